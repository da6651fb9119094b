package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ConditionalQuantile;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;

/**
 * What a report is of.
 *
 * @param quick the posterior with fewer draws, for what would look no different with all
 * @param wording puts the library's remedies in a program's own terms
 */
record Subject(
    Posterior posterior,
    Posterior quick,
    Findings findings,
    Table training,
    UnaryOperator<String> wording) {
  static final double LEVEL = 0.95;

  /** Influence reads no more than these of any run. */
  private static final int QUICK_DRAWS = 400;

  static Subject of(Posterior posterior, UnaryOperator<String> wording) {
    // The draws of one tree are cheap, and may differ much in weight.
    Posterior quick =
        posterior.info().settings().get(Settings.TREES) == 1
            ? posterior
            : posterior.thin(QUICK_DRAWS);
    return new Subject(
        posterior, quick, posterior.findings(LEVEL), posterior.run().training(), wording);
  }

  RunInfo info() {
    return posterior.info();
  }

  ResponseKind kind() {
    return posterior.likelihood().responseKind();
  }

  /** What the model has beside its predictors, in words. */
  List<String> otherParts() {
    Settings settings = info().settings();
    List<String> parts = new ArrayList<>();
    settings.find(Settings.OFFSET).ifPresent(any -> parts.add("the offset"));
    if (!info().columns(Term.Role.GROUP).isEmpty()) {
      parts.add("the groups");
    }
    settings.forests().stream()
        .flatMap(name -> settings.forest(name).find(Settings.MULTIPLIER).stream())
        .distinct()
        .forEach(column -> parts.add(Words.plain(column)));
    return parts;
  }

  /**
   * Whether a predictor is a causal forest's estimate of the propensity, and so none of the user's.
   */
  boolean isEstimated(String predictor) {
    Settings settings = info().settings();
    return settings.find(Settings.TREATMENT).isPresent()
        && settings.find(Settings.PROPENSITY).isEmpty()
        && predictor.equals("propensity");
  }

  /**
   * A posterior of the {@link #outcome}. Mean times rest on what lies beyond follow-up, so theirs
   * is restricted.
   */
  static Posterior ofOutcome(Posterior fit) {
    return fit.survival().map(times -> times.restrictedMean(times.horizon())).orElse(fit);
  }

  /** Whether the mean response is a probability. */
  boolean isOfProbability() {
    return List.of(ResponseKind.BINARY, ResponseKind.SUCCESSES).contains(kind());
  }

  /** What the mean response is, in words. */
  String outcome() {
    String response = info().schema().response();
    Optional<String> size = posterior.likelihood().auxiliaryColumn().map(Words::plain);
    return switch (kind()) {
      case BINARY -> Words.probability(info().schema(), info().schema().classes().get(1));
      case SUCCESSES -> "the share of " + response;
      case COUNT -> response + size.map(name -> " per " + name).orElse("");
      case QUANTILE ->
          "the %s quantile of %s"
              .formatted(
                  Digits.figure(((ConditionalQuantile) posterior.likelihood()).p()), response);
      case ORDINAL -> "the rank of " + response;
      case SURVIVAL ->
          "%s up to %s"
              .formatted(response, Digits.figure(posterior.survival().orElseThrow().horizon()));
      case NUMBER, MEASUREMENT, NOMINAL -> response;
    };
  }

  /** The label of an axis that shows its average. */
  String averageOutcome() {
    return "average " + outcome().replaceFirst("^the ", "");
  }
}
