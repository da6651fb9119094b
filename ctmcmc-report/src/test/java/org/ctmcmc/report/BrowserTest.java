package org.ctmcmc.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.data.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in Chromium. With {@code -Dbrowser.required}, a missing browser is a failure. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserTest {
  private static final String ABSENT = "chromium and chromedriver are not both on the path";

  private Optional<Browser> browser = Optional.empty();
  private Path file;

  @BeforeAll
  void start() {
    browser = Browser.start();
    if (browser.isEmpty()) {
      assertThat(Boolean.getBoolean("browser.required")).withFailMessage(ABSENT).isFalse();
      System.err.println("Skipped the test of the report in a browser: " + ABSENT + ".");
    }
  }

  @BeforeEach
  void open(@TempDir Path folder) {
    assumeTrue(browser.isPresent(), ABSENT);
    file = folder.resolve("page.html");
  }

  @AfterAll
  void stop() {
    browser.ifPresent(Browser::close);
  }

  private static String report(Table train, String... settings) {
    return Report.of(Fits.of(train, settings)).html();
  }

  private List<String> faults(String html) throws IOException {
    return browser.orElseThrow().faults(Files.writeString(file, html));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "family=gaussian weights=years",
        "variance-trees=5 treatment=lift group=years",
        "family=student-t variable-prior=sparse",
        "family=poisson:exposure=years",
        "family=log-normal-survival:event=ended",
        "trees=1 sampler=ct-c",
        "chains=1 draws=1"
      })
  void everyChartOfANumericResponseIsDrawn(String settings) throws IOException {
    assertThat(faults(report(Fits.mixed(y -> 1 + (int) y), settings.split(" ")))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"probit", "multinomial"})
  void everyChartOfATwoValuedResponseIsDrawn(String family) throws IOException {
    Table sizes = Fits.mixed(y -> y);
    Table train = sizes.with(Fits.levels("y", i -> sizes.column("y").value(i) > 7 ? "yes" : "no"));
    assertThat(faults(report(train, "family=" + family))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1e9, 1e-3", "0, 1e-9", "-1e15, 1e9"})
  void scalesStayLegibleInAnyUnits(double origin, double unit) throws IOException {
    assertThat(faults(report(Fits.mixed(y -> origin + unit * y)))).isEmpty();
  }

  @Test
  void aValueThatOverflowedLeavesTheRestOfItsChart() throws IOException {
    List<Chart.Point> points =
        List.of(
            new Chart.Point(1, "a", 2, 1, 3),
            new Chart.Point(2, "b", 3, 2, Double.POSITIVE_INFINITY),
            new Chart.Point(3, "c", Double.NaN, Double.NEGATIVE_INFINITY, 4));
    Page page = new Page("Overflow");
    page.charts(
        List.of(
            new Chart.Traces(
                "traces",
                "x",
                "y",
                List.of(new Chart.Series("a", List.of(1.0, 2.0), List.of(1.0, Double.NaN)))),
            new Chart.Agreement("agreement", "x", "y", points),
            new Chart.Curve("curve", "x", "y", false, points),
            new Chart.Lines("lines", "x", "y", false, false, List.of(new Chart.Line("a", points))),
            new Chart.Ranking("ranking", "y", false, points)));
    assertThat(faults(page.html())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<script>", "</script><img src=x onerror=alert(1)><!--"})
  void markupInNamesAndLevelsStaysText(String name) throws IOException {
    Table train = Fits.step(Fits.levels(name, row -> name + (row >= Fits.ROWS / 2)));
    assertThat(faults(report(train, "trees=1"))).isEmpty();
    Browser page = browser.orElseThrow();
    assertThat(page.texts("main script, img")).isEmpty();
    assertThat(page.texts("td")).contains(name);
    assertThat(page.texts("figcaption")).contains(name);
    assertThat(page.texts("svg text > title")).contains(name, name + true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<script>planted()</script> | on opening: .*planted is not defined",
        "<button onclick=planted()>Go</button> | after control .*planted is not defined",
        "<script>addEventListener('resize', () => planted())</script> | on a phone: .*planted.*",
        "<script>addEventListener('afterprint', () => planted())</script> | after printing: .*planted.*",
        "<script>d3.selectAll('[data-kind=Traces] svg > path').remove()</script> | on opening: 'leaves' is empty",
        "<style>circle, svg > line:not([stroke-dasharray]) { opacity: 0 }</style> | .*'Fitted against.* is empty"
      })
  void aPlantedFaultIsFound(String planted, String fault) throws IOException {
    String html = report(Fits.step(Fits.numbers("x", row -> row)));
    assertThat(faults(html.replace("</body>", planted + "</body>")))
        .anyMatch(found -> found.matches(fault));
  }
}
