package org.ctmcmc.engine.internal.predict;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.math.WeightedSample;
import org.ctmcmc.engine.internal.sampler.model.Contract;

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

  private final double tail;
  private final double[] quantiles;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  /** Each gives a thread its own way to fill some of the columns at a row. */
  private final List<Supplier<Consumer<RowDraws>>> fillers = new ArrayList<>();

  private Summaries(Forecast forecast, double level, double[] quantiles) {
    this.forecast = forecast;
    this.quantiles = quantiles;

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
      Forecast forecast,
      Response response,
      double level,
      double[] quantiles,
      Optional<Observations> unobserved) {
    Summaries summaries = new Summaries(forecast, level, quantiles);
    summaries.plan(response, unobserved);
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

  private void plan(Response response, Optional<Observations> unobserved) {
    if (response.predictedClasses().isEmpty()) {
      List<double[]> ofMean = addColumns(MEAN, "");
      unobserved.ifPresent(
          data -> planObservations(new NewObservations(forecast, response.additive(), data)));
      response.plan(this);
      ofMean.addAll(addQuantiles(""));
      fill((row, sample) -> describe(row.means(), sample, ofMean, row.row()));
    } else {
      planClasses(response.predictedClasses());
    }
    for (String name : new TreeSet<>(response.family().predictions().keySet())) {
      if (columns.containsKey(name)) {
        throw Contract.breach(
            "likelihood",
            response.family(),
            "predictions",
            "has '" + name + "', a name that is already taken");
      }
      planMean(name, drawn -> Objects.requireNonNull(drawn.predictions().get(name)));
    }
  }

  /** Adds the posterior mean of a function of a row's etas, which each draw's likelihood gives. */
  public void planMean(String name, Function<Likelihood, ToDoubleFunction<double[]>> ofDraw) {
    List<ToDoubleFunction<double[]>> functions =
        forecast.likelihoods().stream().map(ofDraw).toList();
    double[] column = add(name);
    fill((row, sample) -> column[row.row()] = sample.summarise(row.each(functions)).mean());
  }

  /**
   * Adds the mean and the ends of the interval of each of some values, which such a function gives
   * together.
   *
   * @param names each a stem and then brackets, between which the ends' columns have their word
   */
  public void planIntervals(
      List<String> names, Function<Likelihood, UnaryOperator<double[]>> ofDraw) {
    if (names.isEmpty()) {
      return;
    }
    List<UnaryOperator<double[]>> functions = forecast.likelihoods().stream().map(ofDraw).toList();
    List<List<double[]>> triples =
        names.stream()
            .map(
                name ->
                    Stream.of("[", "_" + LOWER + "[", "_" + UPPER + "[")
                        .map(word -> add(name.replaceFirst("\\[", word)))
                        .toList())
            .toList();
    fill(
        (row, sample) -> {
          double[][] values = new double[names.size()][functions.size()];
          for (int draw = 0; draw < functions.size(); draw++) {
            double[] own = functions.get(draw).apply(row.etas().of(draw));
            for (int at = 0; at < own.length; at++) {
              values[at][draw] = own[at];
            }
          }
          for (int at = 0; at < values.length; at++) {
            WeightedSample.Summary summary = sample.summarise(values[at]);
            triples.get(at).get(0)[row.row()] = summary.mean();
            triples.get(at).get(1)[row.row()] = summary.lower();
            triples.get(at).get(2)[row.row()] = summary.upper();
          }
        });
  }

  /**
   * Adds the posterior median of a median time, and its interval, from a function of which that
   * time is an increasing one.
   */
  public void planMedian(
      Function<Likelihood, ToDoubleFunction<double[]>> ofDraw, DoubleUnaryOperator toTime) {
    List<ToDoubleFunction<double[]>> functions =
        forecast.likelihoods().stream().map(ofDraw).toList();
    double[] median = add(MEDIAN);
    double[] lower = add(MEDIAN_LOWER);
    double[] upper = add(MEDIAN_UPPER);
    fill(
        (row, sample) -> {
          double[] values = row.each(functions);
          WeightedSample.Summary summary = sample.summarise(values);
          median[row.row()] = toTime.applyAsDouble(sample.quantile(values, 0.5));
          lower[row.row()] = toTime.applyAsDouble(summary.lower());
          upper[row.row()] = toTime.applyAsDouble(summary.upper());
        });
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

  private void planObservations(NewObservations observations) {
    double[] lower = add(NEW_LOWER);
    double[] upper = add(NEW_UPPER);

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

  /** Adds a way to fill some of the columns at a row. */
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

  /** Adds a column, to be filled. */
  private double[] add(String name) {
    return columns.computeIfAbsent(name, absent -> new double[forecast.rows()]);
  }
}
