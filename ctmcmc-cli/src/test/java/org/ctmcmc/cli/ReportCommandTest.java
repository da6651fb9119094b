package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)>\"'&amp;<!--%s";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  private Document report(Object... options) throws IOException {
    Console.run("report", work.run(), List.of(options)).assertDone();
    return Jsoup.parse(work.run().resolve("report.html"));
  }

  private static JsonNode chart(Document page, String kind) throws IOException {
    return new ObjectMapper()
        .readTree(page.expectFirst("[data-kind=" + kind + "]").attr("data-chart"));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  @Test
  void theVerdictComesFirstAndNothingIsLoaded() throws IOException {
    work.fit(work.train(), "--draws=25").assertDone();
    Document page = report();
    assertThat(page.expectFirst("h1 + .verdict.bad").text()).startsWith("Not converged");
    assertThat(page.expectFirst("pre").text()).contains("ctmcmc resume");
    assertThat(page.select("figure").eachAttr("data-kind"))
        .containsSubsequence("Agreement", "Ranking", "Curve", "Traces");
    assertThat(chart(page, "Traces").get("series")).hasSize(2);
    assertThat(chart(page, "Agreement").get("points")).hasSize(Workspace.ROWS);
    assertThat(page.select("tr").eachText()).contains("seed 1", "trees 10");
    assertThat(page.select("[src], [href]:not([href^=data:])")).isEmpty();
    assertThat(report("--target-ess=1", "--target-rhat=99").select(".verdict.good")).hasSize(1);
  }

  @Test
  void aTwoValuedResponseGetsACalibration() throws IOException {
    List<String> rows =
        IntStream.range(0, 100).mapToObj(i -> i + "," + (i < 50 ? "no" : "yes")).toList();
    Path train = work.write("train.csv", "x,y", String.join("\n", rows));
    work.fit(train).assertDone();
    Document page = report("--test", train);
    JsonNode points = chart(page, "Agreement").get("points");
    assertThat(points.at("/0/y").asDouble()).isZero();
    assertThat(points.at("/0/upper").asDouble()).isBetween(0.277, 0.278);
    assertThat(points.at("/9/x").asDouble()).isGreaterThan(0.8);
    assertThat(page.text()).contains("P(y = yes)", "log loss", "test rows");
  }

  @Test
  void namesAndLevelsStayText() throws IOException {
    Path train = work.train(quoted(MARKUP), row -> quoted(MARKUP + Workspace.high(row)));
    work.fit(train, "--trees=1").assertDone();
    Document page = report();
    assertThat(page.select("img")).isEmpty();
    assertThat(page.select("script")).hasSize(2).noneMatch(s -> s.data().contains("alert(1)"));
    assertThat(page.select("td, figcaption").eachText()).contains(MARKUP);
    assertThat(chart(page, "Drawing").at("/root/label").asText())
        .startsWith(MARKUP + " in {" + MARKUP);
  }

  @Test
  void theRunItselfIsNeverOverwritten() {
    work.fit(work.train()).assertDone();
    Console.run("report", work.run(), "--out", work.run().resolve("draws.csv"))
        .assertRefused("--out");
  }
}
