package org.ctmcmc.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.LeaveOneOut;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.findings.Score;

/** How well the model predicts test rows, or else its training rows. */
final class PerformanceSection implements Section {
  private static final int TRAINING_ROWS = 2000;

  private static final double CLEAR_GAIN = 0.2;

  private final Subject subject;
  private final boolean isTest;
  private final Table rows;
  private final Posterior posterior;

  /** Empty, as are the charts, if the rows cannot be set against the fit. */
  private final Optional<Score> score;

  private final List<Chart> charts;
  private final Optional<Baseline.Gain> gain;

  PerformanceSection(Subject subject, Optional<Table> test) {
    this.subject = subject;
    isTest = test.isPresent();
    rows = test.orElseGet(() -> subject.findings().sample(subject.training(), TRAINING_ROWS));
    posterior = isTest ? subject.posterior() : subject.quick();
    // A score refuses rows that will not do, in the clearest words.
    score =
        isTest || subject.info().settings().find(Settings.STEPPED).isEmpty()
            ? Optional.of(posterior.score(rows, Subject.LEVEL))
            : Optional.empty();
    charts = score.isEmpty() ? List.of() : FitChart.of(posterior, rows);
    gain =
        isTest
            ? onTestRows()
            : score.isEmpty() || subject.info().settings().get(Settings.PRIOR_ONLY)
                ? Optional.empty()
                : leftOut();
  }

  /** Whether the predictors, and nothing else, make the model clearly better than its baseline. */
  boolean hasSkill() {
    return subject.otherParts().isEmpty()
        && gain.filter(found -> found.share() > CLEAR_GAIN).isPresent();
  }

  private Optional<Baseline.Gain> onTestRows() {
    Table counted = subject.findings().sample(rows, Integer.MAX_VALUE);
    // The score has ranked survival times already, by their medians.
    if (subject.kind() == ResponseKind.SURVIVAL) {
      return Baseline.ofTimes(score.orElseThrow().concordance()).map(own -> onRows(counted, own));
    }
    Predictions found = posterior.predictMeans(counted);
    List<double[]> predicted =
        found.classes().isEmpty()
            ? List.of(found.mean())
            : found.classes().stream().map(found::probability).toList();
    return new Baseline(subject, counted, predicted).gain().map(own -> onRows(counted, own));
  }

  private static Baseline.Gain onRows(Table test, Baseline.Gain own) {
    return new Baseline.Gain(
        "On %s, %s".formatted(Words.count(test.rows(), "test row"), own.words()), own.share());
  }

  private Optional<Baseline.Gain> leftOut() {
    LeaveOneOut loo = posterior.leaveOneOut(TRAINING_ROWS);
    String doubt =
        loo.isReliable()
            ? ""
            : " That estimate tends to flatter the model; test rows would tell more.";
    return new Baseline(subject, rows, loo.predictions())
        .gain()
        .map(
            own ->
                new Baseline.Gain(
                    "On new rows, as estimated by leave-one-out, " + own.words() + doubt,
                    own.share()));
  }

  @Override
  public List<String> headlines() {
    List<String> others = subject.otherParts();
    String credit =
        others.isEmpty()
            ? ""
            : " The model has the use of " + Words.list(others) + " too, and the baseline has not.";
    return gain.map(own -> own.words() + credit).stream().toList();
  }

  @Override
  public Optional<Chart.Lead> lead() {
    return charts.stream()
        .findFirst()
        .map(
            chart ->
                new Chart.Lead(
                    chart,
                    (isTest
                            ? "These are test rows. "
                            : "These are training rows, so new ones will fare worse. ")
                        + FitChart.explanation(posterior)));
  }

  @Override
  public void addTo(Page page) {
    if (score.isEmpty()) {
      page.section(
          "How well does it predict?",
          "A program stepped these chains as part of a larger model, and may have changed their"
              + " data. This page therefore does not set them against the training responses, and describes the trees alone.");
      return;
    }
    page.section(
        "How well does it predict?",
        (isTest
                ? "These are test rows."
                : "These are %s, so new rows will fare worse."
                    .formatted(
                        rows.rows() == TRAINING_ROWS
                            ? Words.count(TRAINING_ROWS, "training row") + ", picked at random"
                            : "training rows"))
            + FitChart.ofTheRest(posterior));
    page.table(Grid.scores(Map.of(isTest ? "test" : "training", score.get())).lines());
    page.charts(charts.subList(1, charts.size()));
  }
}
