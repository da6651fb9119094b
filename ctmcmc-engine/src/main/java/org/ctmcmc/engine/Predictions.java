package org.ctmcmc.engine;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.predict.Summaries;

/**
 * The posterior of the mean response (f, a probability or a rate) at some rows, or of each class's
 * probability. Immutable. Each array is a copy, with a value for each row in order. Intervals are
 * central. Asking for what the family does not have gets an {@link IllegalStateException}.
 */
public final class Predictions {
  /** The probability inside an interval, unless another is asked for. */
  public static final double DEFAULT_LEVEL = 0.95;

  private static final String NO_MEAN =
      "several classes have no mean; ask for each one's probability";
  private static final String NO_OBSERVATION = "this family has no interval for a new observation";
  private static final String NO_MEDIAN = "only a survival family has a median time";

  private final double level;
  private final List<String> classes;
  private final Map<String, double[]> columns;
  private final Verdict verdict;

  Predictions(double level, List<String> classes, Map<String, double[]> columns, Verdict verdict) {
    this.verdict = verdict;
    this.level = level;
    this.classes = classes;
    this.columns = columns;
  }

  /** The rows of one or more batches, in order. */
  static Predictions joined(List<Predictions> batches) {
    Predictions first = batches.get(0);
    Map<String, double[]> joined = new LinkedHashMap<>(first.columns);
    joined.replaceAll(
        (name, some) ->
            Doubles.concat(
                batches.stream().map(b -> b.columns.get(name)).toArray(double[][]::new)));
    return new Predictions(first.level, first.classes, joined, first.verdict);
  }

  /** Whether the run that made these predictions had converged, by the default target. */
  public Verdict verdict() {
    return verdict;
  }

  /** The number of rows. */
  public int rows() {
    return columns.values().iterator().next().length;
  }

  /** The probability inside each interval; NaN if only means were predicted. */
  public double level() {
    return level;
  }

  /** All the numbers, in the order and under the names of the command line's columns. */
  public Map<String, double[]> columns() {
    Map<String, double[]> copy = new LinkedHashMap<>(columns);
    copy.replaceAll((name, values) -> values.clone());
    return copy;
  }

  /** The posterior mean. */
  public double[] mean() {
    return column(Summaries.MEAN, NO_MEAN);
  }

  /** The posterior standard deviation. */
  public double[] sd() {
    return column(Summaries.SD, NO_MEAN);
  }

  /** The lower end of the credible interval. */
  public double[] lower() {
    return column(Summaries.LOWER, NO_MEAN);
  }

  /** The upper end of the credible interval. */
  public double[] upper() {
    return column(Summaries.UPPER, NO_MEAN);
  }

  /** One of the quantiles of the mean response that were asked for. */
  public double[] quantile(double probability) {
    return column(Summaries.quantile(probability), "these predictions have no such quantile");
  }

  /**
   * Whether there is an interval for a new observation. It takes a family of numbers that says how
   * they vary, and rows that have any exposure or trials.
   */
  public boolean hasObservationInterval() {
    return columns.containsKey(Summaries.NEW_UPPER);
  }

  /** The lower end of a new observation's interval, at the row's weight or else at weight 1. */
  public double[] observationLower() {
    return column(Summaries.NEW_LOWER, NO_OBSERVATION);
  }

  /** The upper end of a new observation's interval. */
  public double[] observationUpper() {
    return column(Summaries.NEW_UPPER, NO_OBSERVATION);
  }

  /** The posterior mean of the scale of each row's noise at weight 1, where a forest gives it. */
  public double[] sigma() {
    return column(Summaries.SIGMA, "only a model with variance trees has a sigma for each row");
  }

  /** Whether the family is one of survival times, and so has a median time. */
  public boolean hasMedian() {
    return columns.containsKey(Summaries.MEDIAN);
  }

  /**
   * The posterior median of each row's median time. Few events leave it far steadier than the mean.
   */
  public double[] median() {
    return column(Summaries.MEDIAN, NO_MEDIAN);
  }

  /** The lower end of the median time's credible interval. */
  public double[] medianLower() {
    return column(Summaries.MEDIAN_LOWER, NO_MEDIAN);
  }

  /** The upper end of the median time's credible interval. */
  public double[] medianUpper() {
    return column(Summaries.MEDIAN_UPPER, NO_MEDIAN);
  }

  /** The classes of a multinomial or ordinal response; empty for any other. */
  public List<String> classes() {
    return classes;
  }

  /** The posterior mean of one of those classes' probability. */
  public double[] probability(String name) {
    return column(
        Summaries.probability(name), "'" + name + "' is not among the classes " + classes);
  }

  /** The most probable of those classes. */
  public List<String> mostProbable() {
    if (classes.isEmpty()) {
      throw new IllegalStateException("only a multinomial or ordinal family has classes");
    }
    List<double[]> probabilities = classes.stream().map(this::probability).toList();
    return IntStream.range(0, rows())
        .mapToObj(row -> Collections.max(probabilities, Comparator.comparingDouble(p -> p[row])))
        .map(best -> classes.get(probabilities.indexOf(best)))
        .toList();
  }

  private double[] column(String name, String otherwise) {
    double[] values = columns.get(name);
    if (values == null) {
      throw new IllegalStateException(
          Double.isNaN(level) ? "only " + columns.keySet() + " were predicted" : otherwise);
    }
    return values.clone();
  }
}
