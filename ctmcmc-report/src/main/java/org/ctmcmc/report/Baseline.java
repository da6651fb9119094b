package org.ctmcmc.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ConditionalQuantile;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.engine.SurvivalFit;

/**
 * How some predictions fare beside the same one for every row, in a sentence. Rows count by any
 * case weights.
 */
final class Baseline {
  private final Subject subject;
  private final Observations training;
  private final Observations data;

  /** One array of mean responses, or one of probabilities for each class. */
  private final List<double[]> predicted;

  Baseline(Subject subject, Table rows, List<double[]> predicted) {
    this.subject = subject;
    training =
        subject
            .posterior()
            .observations(subject.findings().sample(subject.training(), Integer.MAX_VALUE));
    data = subject.posterior().observations(rows);
    this.predicted =
        subject.kind() == ResponseKind.BINARY
            ? List.of(Arrays.stream(predicted.get(0)).map(p -> 1 - p).toArray(), predicted.get(0))
            : predicted;
  }

  /**
   * What the predictions gain.
   *
   * @param words a sentence without its opening
   * @param share that of the baseline's error which they save
   */
  record Gain(String words, double share) {}

  /** None for a family whose responses cannot be set beside its means. */
  Optional<Gain> gain() {
    return switch (subject.kind()) {
      case BINARY, ORDINAL, NOMINAL -> Optional.of(ofClasses());
      case QUANTILE ->
          Optional.of(ofQuantile(((ConditionalQuantile) subject.posterior().likelihood()).p()));
      case SURVIVAL -> ofTimes(SurvivalFit.concordance(data, predicted.get(0)));
      case COUNT, SUCCESSES -> Optional.of(ofNumbers());
      case NUMBER, MEASUREMENT ->
          subject.posterior().likelihood().auxiliaryColumn().isEmpty()
              ? Optional.of(ofNumbers())
              : Optional.empty();
    };
  }

  private double mean(Observations rows, IntToDoubleFunction value) {
    IntToDoubleFunction cases =
        row -> subject.posterior().likelihood().hasCaseWeights() ? rows.weight(row) : 1;
    return IntStream.range(0, rows.rows())
            .mapToDouble(row -> cases.applyAsDouble(row) * value.applyAsDouble(row))
            .sum()
        / IntStream.range(0, rows.rows()).mapToDouble(cases).sum();
  }

  private Gain ofNumbers() {
    double rate = mean(training, training::response) / mean(training, training::auxiliary);
    double own =
        Math.sqrt(
            mean(
                data,
                row ->
                    Math.pow(data.response(row) - data.auxiliary(row) * predicted.get(0)[row], 2)));
    double flat =
        Math.sqrt(mean(data, row -> Math.pow(data.response(row) - data.auxiliary(row) * rate, 2)));
    return new Gain(
        "its predictions of %s are typically off by %s (RMSE). That is %s the %s of always predicting the mean."
            .formatted(
                subject.info().schema().response(),
                Digits.rough(own, own),
                beside(own, flat),
                Digits.rough(flat, flat)),
        1 - own / flat);
  }

  private Gain ofClasses() {
    double[] shares =
        IntStream.range(0, predicted.size())
            .mapToDouble(code -> mean(training, row -> training.response(row) == code ? 1 : 0))
            .toArray();
    int commonest = likeliest(code -> shares[code]);
    double own = mean(data, row -> brier(row, code -> predicted.get(code)[row]));
    double flat = mean(data, row -> brier(row, code -> shares[code]));
    return new Gain(
        "it picks the right class %s of the time, against %s for always picking the commonest, %s. The error of its probabilities (Brier score) is %s that of the classes' overall shares."
            .formatted(
                Digits.percent(
                    mean(
                        data,
                        row ->
                            likeliest(code -> predicted.get(code)[row]) == data.response(row)
                                ? 1
                                : 0)),
                Digits.percent(mean(data, row -> commonest == data.response(row) ? 1 : 0)),
                subject.info().schema().classes().get(commonest),
                beside(own, flat)),
        1 - own / flat);
  }

  private int likeliest(IntToDoubleFunction probability) {
    return IntStream.range(0, predicted.size())
        .reduce(
            (best, code) ->
                probability.applyAsDouble(code) > probability.applyAsDouble(best) ? code : best)
        .orElseThrow();
  }

  private double brier(int row, IntToDoubleFunction probability) {
    return IntStream.range(0, predicted.size())
        .mapToDouble(
            code ->
                Math.pow(probability.applyAsDouble(code) - (code == data.response(row) ? 1 : 0), 2))
        .sum();
  }

  private Gain ofQuantile(double p) {
    double[] sorted =
        IntStream.range(0, training.rows()).mapToDouble(training::response).sorted().toArray();
    DoubleUnaryOperator loss = excess -> excess * (excess < 0 ? p - 1 : p);
    double own = mean(data, row -> loss.applyAsDouble(data.response(row) - predicted.get(0)[row]));
    double flat =
        mean(
            data,
            row ->
                loss.applyAsDouble(data.response(row) - sorted[(int) (p * (sorted.length - 1))]));
    return new Gain(
        "%s of the responses lie below the predicted quantile, where %s should. Its pinball loss is %s that of one quantile for all rows."
            .formatted(
                Digits.percent(
                    mean(data, row -> data.response(row) < predicted.get(0)[row] ? 1 : 0)),
                Digits.roughPercent(p),
                beside(own, flat)),
        1 - own / flat);
  }

  /** That of a concordance; none where the order of no pair is known. */
  static Optional<Gain> ofTimes(double concordance) {
    return Double.isNaN(concordance)
        ? Optional.empty()
        : Optional.of(
            new Gain(
                "it tells which of two rows has its event first %s of the time (concordance), against 50%% for a guess."
                    .formatted(Digits.percent(concordance)),
                2 * concordance - 1));
  }

  private static String beside(double own, double flat) {
    return own < 0.995 * flat ? Digits.roughPercent(1 - own / flat) + " less than" : "no less than";
  }
}
