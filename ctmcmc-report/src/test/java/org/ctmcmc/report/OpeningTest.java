package org.ctmcmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.ctmcmc.api.data.Table;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** What a reader sees first. */
class OpeningTest {
  private final SplittableRandom random = new SplittableRandom(2);
  private final Table step =
      Fits.step(Fits.numbers("x", row -> row))
          .with(Fits.numbers("idle", row -> random.nextDouble()));

  private static Document page(Report report) {
    return Jsoup.parse(report.html());
  }

  private static List<String> sentences(Table train, String... settings) {
    return page(Report.of(Fits.of(train, settings))).select("li").eachText();
  }

  @Test
  void findingsComeFirstAndTracesLast() {
    Document page =
        page(Report.of(Fits.of(step)).withTitle("<Sales>").withTestRows(step.select(0, 59)));

    assertThat(page.title()).isEqualTo("<Sales>");
    assertThat(page.select("h2").eachText())
        .startsWith("What was found")
        .endsWith("Do the chains agree?");
    assertThat(page.select("li").eachText())
        .satisfiesExactly(
            fit ->
                assertThat(fit)
                    .matches(
                        "On 2 test rows, .* off by 0[.]\\d+ .* is 9\\d% less than the [45][.\\d]+ of always predicting the mean."),
            matter ->
                assertThat(matter).startsWith("Of 2 predictors, one has").endsWith("goes with x."),
            how ->
                assertThat(how)
                    .matches(
                        "As x goes from \\d to 5\\d, y rises on average from -?0[.\\d]* to (9[.]|10).*"));
    assertThat(page.expectFirst("[data-kind=Agreement]").attr("data-chart"))
        .contains("\"x\":\"fitted y\"");
  }

  @Test
  void noiseIsCalledNoise() {
    assertThat(sentences(step.with(Fits.numbers("y", row -> random.nextGaussian())), "trees=50"))
        .satisfiesExactly(
            fit ->
                assertThat(fit)
                    .contains("leave-one-out")
                    .containsPattern("is (no|\\d[.]\\d+%) less than"),
            matter ->
                assertThat(matter)
                    .isEqualTo("No predictor has an effect that stands clear of noise."));
  }

  @Test
  void aHarmIsNoGain() {
    Table trial =
        step.with(Fits.numbers("z", row -> row % 2))
            .with(Fits.numbers("y", row -> step.column("y").value(row) - 3 * (row % 2)));
    Document page = page(Report.of(Fits.of(trial, "treatment=z")));

    assertThat(page.expectFirst("li").text())
        .matches("Setting z to 1 instead of 0 lowers y by [23].*");
    assertThat(page.select("figcaption").text()).contains("Overlap of the arms");
    assertThat(page.expectFirst("main").html()).doesNotContain("gains most", "not x");
  }

  @Test
  void classesGoByTheirOwnNames() {
    Table train = step.with(Fits.levels("y", row -> List.of("low", "mid", "top").get(row / 20)));
    Document page =
        page(
            Report.of(Fits.of(train, "family=multinomial", "leaf-prior=hierarchical"))
                .withPredictors(List.of("idle", "x")));

    assertThat(page.expectFirst("li").text())
        .contains("against 33.3% for always picking the commonest");
    assertThat(page.select("[data-kind=Lines] figcaption").eachText()).containsExactly("idle", "x");
    assertThat(page.expectFirst("main").html())
        .contains("accuracy", "class mid/leaf_sd")
        .doesNotContain("class2", "class3");
  }

  @Test
  void anAxisNamesTheQuantile() {
    Document page = page(Report.of(Fits.of(step, "family=quantile:p=0.9")));

    assertThat(page.select("[data-chart]").eachAttr("data-chart"))
        .anyMatch(chart -> chart.contains("average 0.9 quantile of y"));
  }

  @Test
  void aColumnThatTheUserNeverNamedIsNotShown() {
    Table train =
        step.with(Fits.numbers("y", row -> 1 + row))
            .with(Fits.numbers("(event)", row -> Math.min(1, row % 5)))
            .with(Fits.numbers("(entry)", row -> row / 2.0));
    Document page =
        page(
            Report.of(
                Fits.of(
                    train.without(List.of("(entry)")),
                    "family=log-normal-survival:event=(event)")));

    assertThat(page.expectFirst("li").text())
        .containsPattern("first (9\\d|100)[.]\\d+% of the time");
    assertThat(page.expectFirst("main").html())
        .contains("log-normal-survival")
        .doesNotContain("(event)");
    assertThat(Words.model(Fits.of(train, "family=hazard:event=(event),entry=(entry)").info()))
        .contains("(hazard, ");
  }

  @Test
  void whatAnOffsetExplainsIsNotCreditedToNoise() {
    Table train = step.with(Fits.numbers("base", row -> 20 * random.nextDouble()));
    Table noisy =
        train.with(
            Fits.numbers("y", row -> train.column("base").value(row) + random.nextGaussian()));

    assertThat(sentences(noisy, "offset=base"))
        .satisfiesExactly(
            fit -> assertThat(fit).contains("has the use of the offset"),
            matter ->
                assertThat(matter)
                    .isEqualTo("No predictor has an effect that stands clear of noise."));
  }

  @Test
  void poorOverlapStandsAboveWhatWasFound() {
    Document page =
        page(
            Report.of(
                Fits.of(step.with(Fits.numbers("z", row -> row < 30 ? 0 : 1)), "treatment=z")));

    assertThat(page.expectFirst("main").text())
        .containsSubsequence("Poor overlap", "What was found");
  }
}
