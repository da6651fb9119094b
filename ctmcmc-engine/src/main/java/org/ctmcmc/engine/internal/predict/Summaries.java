package org.ctmcmc.engine.internal.predict;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;

/** What is predicted at each row of a {@link Forecast}, as columns by name. */
public final class Summaries {
  /** The names of the columns. */
  public static final String MEAN = "mean",
      SD = "sd",
      LOWER = "lower",
      UPPER = "upper",
      NEW_LOWER = "new_lower",
      NEW_UPPER = "new_upper",
      MEDIAN = "median",
      MEDIAN_LOWER = "median_lower",
      MEDIAN_UPPER = "median_upper",
      SIGMA = AdditiveNoise.SIGMA;

  private final Forecast forecast;
  private final Likelihood family;
  private final double tail;
  private final double[] quantiles;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  /** Each gives a thread its own way to fill some of the columns at a row. */
  private final List<Supplier<Consumer<RowDraws>>> fillers = new ArrayList<>();

  private Summaries(Forecast forecast, double level, double[] quantiles) {
    this.forecast = forecast;
    this.quantiles = quantiles;
    family = forecast.likelihoods().get(0);
    tail = (1 - level) / 2;
  }

  /**
   * Every column that the family has, in order.
   *
   * @param level the probability inside an interval
   * @param quantiles further ones to give of the mean response
   * @param unobserved the weights and auxiliary values of new observations, if those are predicted
   */
  public static Map<String, double[]> of(
      Forecast forecast, double level, double[] quantiles, Optional<Observations> unobserved) {
    Summaries summaries = new Summaries(forecast, level, quantiles);
    summaries.plan(unobserved);
    forecast.forEachRow(
        () -> summaries.fillers.stream().map(Supplier::get).reduce(row -> {}, Consumer::andThen));
    return summaries.columns;
  }

  /** The first four columns, of one row that has these values in draws of these weights. */
  public static Map<String, double[]> of(double[] values, double[] weights, double level) {
    WeightedSample.Summary summary = new WeightedSample(weights, (1 - level) / 2).summarise(values);
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put(MEAN, new double[] {summary.mean()});
    columns.put(SD, new double[] {summary.sd()});
    columns.put(LOWER, new double[] {summary.lower()});
    columns.put(UPPER, new double[] {summary.upper()});
    return columns;
  }

  /** The name of the column of a class's probability. */
  public static String probability(String name) {
    return "p[" + name + "]";
  }

  /** The name of the column of a quantile. */
  public static String quantile(double probability) {
    return "q[" + BigDecimal.valueOf(probability).stripTrailingZeros().toPlainString() + "]";
  }

  private void plan(Optional<Observations> unobserved) {
    if (family instanceof Classification classification) {
      planClasses(classification.classes());
      return;
    }
    List<double[]> ofMean = addColumns(MEAN, "");
    unobserved.ifPresent(this::planObservations);
    if (family instanceof Survival && !(family instanceof VectorLikelihood)) {
      planMedian();
    }
    if (NewObservations.hasSigmaOfEachRow(family)) {
      double[] sigma = add(SIGMA);
      fill((row, sample) -> sigma[row.row()] = sample.summarise(row.sigmas()).mean());
    }
    ofMean.addAll(addQuantiles(""));
    fill((row, sample) -> describe(row.means(), sample, ofMean, row.row()));
  }

  private void planClasses(List<String> classes) {
    classes.forEach(name -> add(probability(name)));
    List<List<double[]>> byClass = new ArrayList<>();
    for (String name : classes) {
      List<double[]> ofClass = addColumns(probability(name), "[" + name + "]");
      ofClass.addAll(addQuantiles("[" + name + "]"));
      byClass.add(ofClass);
    }
    fill(
        (row, sample) -> {
          double[][] probabilities = row.probabilities(classes.size());
          for (int code = 0; code < probabilities.length; code++) {
            describe(probabilities[code], sample, byClass.get(code), row.row());
          }
        });
  }

  private void planObservations(Observations data) {
    double[] lower = add(NEW_LOWER);
    double[] upper = add(NEW_UPPER);
    NewObservations observations = new NewObservations(forecast, data);
    fillers.add(
        () -> {
          WeightedSample sample = new WeightedSample(observations.weights(), tail);
          return row -> {
            double[] ends = observations.interval(row, sample);
            lower[row.row()] = ends[0];
            upper[row.row()] = ends[1];
          };
        });
  }

  private void planMedian() {
    Survival link = (Survival) family;
    double[] ofNoise =
        forecast.likelihoods().stream()
            .mapToDouble(l -> ((Survival) l).noiseQuantile(0.5))
            .toArray();
    double[] median = add(MEDIAN);
    double[] lower = add(MEDIAN_LOWER);
    double[] upper = add(MEDIAN_UPPER);
    fill(
        (row, sample) -> {
          double[] medians = MathArrays.ebeAdd(row.etas().first(), ofNoise);
          WeightedSample.Summary summary = sample.summarise(medians);
          median[row.row()] = link.unlink(sample.quantile(medians, 0.5));
          lower[row.row()] = link.unlink(summary.lower());
          upper[row.row()] = link.unlink(summary.upper());
        });
  }

  private void fill(BiConsumer<RowDraws, WeightedSample> filler) {
    fillers.add(
        () -> {
          WeightedSample sample = new WeightedSample(forecast.weights(), tail);
          return row -> filler.accept(row, sample);
        });
  }

  /** Fills a mean, an sd, the ends of an interval, and then the quantiles. */
  private void describe(double[] values, WeightedSample sample, List<double[]> into, int row) {
    WeightedSample.Summary summary = sample.summarise(values);
    Iterator<double[]> column = into.iterator();
    column.next()[row] = summary.mean();
    column.next()[row] = summary.sd();
    column.next()[row] = summary.lower();
    column.next()[row] = summary.upper();
    for (double probability : quantiles) {
      column.next()[row] = sample.quantile(values, probability);
    }
  }

  private List<double[]> addColumns(String mean, String suffix) {
    return new ArrayList<>(
        List.of(add(mean), add(SD + suffix), add(LOWER + suffix), add(UPPER + suffix)));
  }

  private List<double[]> addQuantiles(String suffix) {
    return Arrays.stream(quantiles).mapToObj(p -> add(quantile(p) + suffix)).toList();
  }

  private double[] add(String name) {
    return columns.computeIfAbsent(name, absent -> new double[forecast.rows()]);
  }
}
