package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurvivalCommandsTest {
  private static final String FAMILY = "--family=log-normal-survival:event=e";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  /** Times with sigma 0.5 and the median e^(1 + x), for x of 0 or 1, censored at the end. */
  private Path times(String file, String column, String event, String censored, double end) {
    SplittableRandom random = new SplittableRandom(1);
    String rows =
        IntStream.range(0, 300)
            .mapToObj(
                row -> {
                  double time = Math.exp(1 + row % 2 + 0.5 * random.nextGaussian());
                  return row % 2
                      + ","
                      + Math.min(time, end)
                      + ","
                      + (time < end ? event : censored);
                })
            .collect(Collectors.joining("\n"));
    return work.write(file, "x,y," + column, rows);
  }

  private Path times(String event, String censored) {
    return times("train.csv", "e", event, censored, 7);
  }

  @Test
  void aFitGoesThroughPredictScoreAndReport() throws IOException {
    Path train = times("TRUE", "FALSE");
    work.fit(train, FAMILY).assertDone();

    Console predicted = work.predict("x", "0", "1").assertDone();
    assertThat(predicted.out())
        .startsWith("mean,sd,lower,upper,new_lower,new_upper,median,median_lower,median_upper\n");
    for (int x = 0; x < 2; x++) {
      double median = predicted.column("median")[x];
      assertThat(Math.log(median)).isCloseTo(1 + x, within(0.15));
      assertThat(Math.log(predicted.column("mean")[x] / median)).isCloseTo(0.125, within(0.04));
      assertThat(median / predicted.column("median_lower")[x]).isBetween(1.04, 1.2);
      assertThat(predicted.column("median_upper")[x] / median).isBetween(1.04, 1.2);
    }

    Console scored = Console.run("score", work.run(), train, "--json").assertDone();
    // The true model's expected log loss, from 400,000 simulated rows.
    assertThat(new ObjectMapper().readTree(scored.out()).get("log_loss").asDouble())
        .isCloseTo(1.54, within(0.15));
    Path coded = times("coded.csv", "e", "1", "0", 7);
    assertThat(Console.run("score", work.run(), coded, "--json").out()).isEqualTo(scored.out());

    Console.run("report", work.run(), "--test", train).assertDone();
    assertThat(
            Jsoup.parse(work.run().resolve("report.html").toFile())
                .select("[data-chart]")
                .eachAttr("data-chart"))
        .anyMatch(
            chart -> chart.contains("Survival, for 300 rows") && chart.contains("Kaplan-Meier"))
        .anyMatch(chart -> chart.contains("Calibration at time"));
  }

  @Test
  void competingRisksHaveIncidencesAndARareCauseAWarning() throws IOException {
    IntFunction<String> cause =
        row -> row == 0 ? "slip" : row % 5 == 0 ? "censored" : row % 2 == 0 ? "ill" : "dead";
    Path train =
        work.write(
            "train.csv",
            "x,e,y",
            IntStream.range(0, 200)
                .mapToObj(row -> row % 2 + "," + cause.apply(row) + "," + (1 + row) / 25.0)
                .collect(Collectors.joining("\n")));
    assertThat(work.fit(train, "--family=hazard:event=e").assertDone().err())
        .contains(
            "the causes are 'dead', 'ill', 'slip'",
            "warning: in 'e', the cause 'slip' has only one row");
    Console.run("resume", work.run(), "--draws=10").assertDone();

    assertThat(
            Console.run("predict", work.run(), "--times=4")
                .assertDone()
                .out()
                .lines()
                .findFirst()
                .orElseThrow())
        .contains("s[4],s_lower[4],s_upper[4],incidence[4][dead],incidence_lower[4][dead]");
    JsonNode effect =
        new ObjectMapper()
            .readTree(
                Console.run(
                        "effect", work.run(), "--treatment=x", "--at=4", "--cause=ill", "--json")
                    .assertDone()
                    .out());
    assertThat(effect.at("/average/upper").asDouble()).isNegative();
    assertThat(Console.run("effect", work.run(), "--treatment=x", "--cause=ill").err())
        .contains("--cause needs --at");
    Console.run("score", work.run(), work.write("test.csv", "x,e,y", "1,moved,2"))
        .assertRefused("no cause 'moved'");
    Console.run("report", work.run()).assertDone();
    assertThat(Files.readString(work.run().resolve("report.html")))
        .contains("Cumulative incidence of cause ill", "Aalen-Johansen");
  }

  @ParameterizedTest
  @CsvSource({
    "2,1",
    "true,false",
    "yes,no",
    "dead,alive",
    "died,survived",
    "Deceased,Living",
    "event,no event",
    "non-survivor,survivor",
    "not surviving,surviving"
  })
  void anyTwoValuesGiveTheSameFitAndAreAnnounced(String event, String censored) throws IOException {
    work.fit(times("1", "0"), FAMILY).assertDone();
    String draws = work.draws();
    Console fit = work.fit(times(event, censored), FAMILY, "--overwrite").assertDone();
    assertThat(fit.err())
        .containsOnlyOnce(
            "note: in column 'e', '%s' is taken for an event and '%s' for a censored time"
                .formatted(event, censored));
    assertThat(work.draws()).isEqualTo(draws);
  }

  @Test
  void aDoubtfulCodingGetsAWarningAndAnOptionSettlesIt() throws IOException {
    work.fit(times("1", "0"), FAMILY).assertDone();
    String draws = work.draws();

    assertThat(work.fit(times("A", "B"), FAMILY, "--overwrite").assertDone().err())
        .contains("warning: in column 'e', 'B' is taken for an event", "--event-value");
    assertThat(
            work.fit(times("metastasis", "no metastasis"), FAMILY, "--overwrite")
                .assertDone()
                .err())
        .contains("warning: in column 'e', 'metastasis' is taken for an event");
    Path inverted = times("train.csv", "os_censored", "0", "1", 7);
    String family = "--family=log-normal-survival:event=os_censored";
    assertThat(work.fit(inverted, family, "--overwrite").assertDone().err())
        .contains("warning: in column 'os_censored', '1' is taken for an event");

    Console settled = work.fit(inverted, family, "--overwrite", "--event-value=0").assertDone();
    assertThat(settled.err()).doesNotContain("is taken for");
    assertThat(work.draws()).isEqualTo(draws);
    Console.run("resume", work.run(), "--draws=1").assertDone();
  }

  @Test
  void aTestFileInAnotherCodingIsRefused() {
    work.fit(times("1", "0"), FAMILY).assertDone();
    Console.run("score", work.run(), times("test.csv", "e", "2", "1", 7))
        .assertRefused("test.csv, row", "column 'e'", "'0' or '1'");
  }

  @Test
  void eventColumnsThatCannotBeUsedAreRefused() {
    work.fit(times("2", "1"), FAMILY, "--event-value=3").assertRefused("'1' or '2'", "not '3'");
    work.fit(work.train(), "--event-value=1").assertRefused("needs a family with an event column");
    work.fit(times("0", "0"), FAMILY, "--event-value=1").assertRefused("every time is censored");
    work.fit(work.write("three.csv", "x,y,e", "1,1,0", "2,2,1", "3,3,2"), FAMILY)
        .assertRefused("row 4, column 'e'", "'2' is a third");
  }

  @Test
  void crossValidationSettlesTheCodingOnce() {
    Console validated =
        Console.run(
                "cross-validate",
                times("2", "1"),
                "--response=y",
                FAMILY,
                "--folds=3",
                "--trees=5",
                "--warmup=20",
                "--draws=20",
                "--thin=1",
                "--seed=1")
            .assertDone();
    assertThat(validated.err()).containsOnlyOnce("'2' is taken for an event");
    assertThat(validated.out()).contains("log loss");
  }
}
