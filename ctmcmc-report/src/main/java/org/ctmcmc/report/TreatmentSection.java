package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Effects;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Subgroup;

/** The effects of a causal forest's treatment, at its training rows. */
final class TreatmentSection implements Section {
  private static final int ROWS = 10_000;
  private static final int BARS = 20;

  private final Subject subject;
  private final String treatment;
  private final Table rows;
  private final Effects effects;
  private final Interval average;
  private final List<Subgroup> subgroups;
  private final String y;

  TreatmentSection(Subject subject, String treatment) {
    this.subject = subject;
    this.treatment = treatment;
    rows = subject.findings().sample(subject.training(), ROWS);
    effects = Subject.ofOutcome(subject.posterior()).effects(rows, Subject.LEVEL);
    average = intervals(effects.average()).get(0);
    subgroups =
        Stream.concat(
                Stream.of(
                    new Subgroup(
                        rows.rows() == ROWS ? "rows picked at random" : "all rows",
                        rows.rows(),
                        average)),
                effects.subgroups().stream())
            .toList();
    y = "effect on " + subject.outcome();
  }

  @Override
  public List<String> headlines() {
    double width = average.upper() - average.lower();
    double scale = subject.isOfProbability() ? 100 : 1;
    DoubleFunction<String> format = value -> Digits.rough(scale * value, scale * width);
    String change = average.lower() > 0 ? "raises" : average.upper() < 0 ? "lowers" : "changes";
    Interval shown =
        average.upper() < 0
            ? new Interval(-average.mean(), -average.upper(), -average.lower())
            : average;
    return List.of(
        "Setting %s to %s instead of %s %s %s by %s%s on average%s (95%% interval %s), provided that the predictors hold all that affects both.%s"
            .formatted(
                Words.plain(treatment),
                effects.arms().get(1),
                effects.arms().get(0),
                change,
                subject.outcome(),
                format.apply(shown.mean()),
                subject.isOfProbability() ? " percentage points" : "",
                rows.rows() == ROWS
                    ? " over " + Words.count(ROWS, "row") + " picked at random"
                    : "",
                Digits.range(shown, format),
                average.lower() <= 0 && 0 <= average.upper()
                    ? " That cannot be told from no effect."
                    : ""));
  }

  @Override
  public void addWarnings(Page page) {
    effects
        .overlapMessage()
        .ifPresent(
            warning ->
                page.warning("Some effects are guesses.", warning.reworded(subject.wording())));
  }

  @Override
  public Optional<Chart.Lead> lead() {
    return Optional.of(
        new Chart.Lead(
            IntervalCharts.ranking(
                "The effect, and where it differs most", "average " + y, subgroups),
            "The subgroups were chosen because they differ in this same fit, so they suggest and do not prove."));
  }

  @Override
  public void addTo(Page page) {
    page.section(
        "What does the treatment do?",
        "A row's effect is its mean response with %s at %s, less that at %s. %s"
            .formatted(
                Words.plain(treatment),
                effects.arms().get(1),
                effects.arms().get(0),
                Effects.ASSUMPTIONS));

    page.leads(
        List.of(
            new Chart.Lead(
                IntervalCharts.sorted(
                    "Each row's effect, sorted", "rows", y, intervals(effects.rows())),
                "The band holds each row's 95% interval."),
            new Chart.Lead(
                overlap(), "Where only one arm has rows, the effects are extrapolated.")));
    page.table(Grid.subgroups("rows with", subgroups).lines());
  }

  /** A histogram of each arm's propensities. */
  private Chart overlap() {
    double[] propensity = effects.propensity().orElseThrow();
    Set<Integer> treated = IntStream.of(effects.treated()).boxed().collect(Collectors.toSet());
    List<Chart.Line> lines = new ArrayList<>();
    for (int arm = 0; arm < 2; arm++) {
      int[] counts = new int[BARS];
      for (int row = 0; row < propensity.length; row++) {
        counts[Math.min(BARS - 1, (int) (propensity[row] * BARS))] +=
            treated.contains(row) == (arm == 1) ? 1 : 0;
      }
      lines.add(
          new Chart.Line(
              Words.plain(treatment) + " = " + effects.arms().get(arm),
              IntStream.range(0, 2 * BARS)
                  .mapToObj(
                      end ->
                          new Chart.Point(
                              Math.ceil(end / 2.0) / BARS, "", counts[end / 2], 0, counts[end / 2]))
                  .toList()));
    }
    return new Chart.Lines(
        "Overlap of the arms",
        "propensity: the probability of treatment",
        "rows",
        false,
        false,
        lines);
  }

  private static List<Interval> intervals(Predictions predictions) {
    double[] mean = predictions.mean();
    double[] lower = predictions.lower();
    double[] upper = predictions.upper();
    return IntStream.range(0, mean.length)
        .mapToObj(row -> new Interval(mean[row], lower[row], upper[row]))
        .toList();
  }
}
