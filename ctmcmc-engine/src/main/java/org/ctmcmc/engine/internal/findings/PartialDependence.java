package org.ctmcmc.engine.internal.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.Spelling;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.rows.ForestEvaluator;
import org.ctmcmc.engine.internal.run.Threads;

/** The mean response as one predictor runs over a grid, averaged over a sample of training rows. */
public final class PartialDependence {
  private static final int ROWS = 256;
  private static final int POINTS = 30;
  private static final int DRAWS = 1000;

  private final Predictor predictor;
  private final double[] grid;
  private final int rows;
  private final BinnedData data;
  private final double[] offset;

  private PartialDependence(StoredRun run, Predictor predictor) {
    this.predictor = predictor;
    Table training = run.training();
    Column column = training.column(predictor.name());
    grid = grid(column);
    int[] sample = Rows.sample(training.rows(), ROWS);
    rows = sample.length;
    int[] copies = new int[grid.length * rows];
    double[] values = new double[copies.length];
    Arrays.setAll(copies, i -> sample[i % rows]);
    Arrays.setAll(values, i -> grid[i / rows]);
    Table table =
        training
            .select(copies)
            .with(Column.of(column.name(), column.type(), values, column.levels()));
    data = BinnedData.of(run.info().schema().predictors(), table);
    offset = Training.offset(table, run.info().settings());
  }

  /** The points of one predictor's curve, with any missing value last. */
  public static List<Dependence> of(
      StoredRun run, Likelihood likelihood, Threads threads, String variable, double level) {
    List<Predictor> predictors = run.info().schema().predictors();
    List<String> names = predictors.stream().map(Predictor::name).toList();
    if (!names.contains(variable)) {
      throw new BadInputException(
          "the fit has no predictor '" + variable + "'" + Spelling.suggest(variable, names));
    }
    PartialDependence curve = new PartialDependence(run, predictors.get(names.indexOf(variable)));
    Traces traces =
        Traces.read(
            run,
            threads,
            DRAWS,
            () -> {
              ForestEvaluator evaluator = new ForestEvaluator(curve.data);
              return draw -> curve.averages(draw, likelihood, evaluator);
            });
    return IntStream.range(0, curve.grid.length)
        .mapToObj(i -> new Dependence(curve.grid[i], curve.label(i), traces.interval(i, level)))
        .toList();
  }

  private double[] averages(Draw draw, Likelihood family, ForestEvaluator evaluator) {
    Likelihood likelihood = family.withParameters(draw.values());
    double[] f = evaluator.evaluate(draw.forest());
    double[] averages = new double[grid.length];
    for (int i = 0; i < f.length; i++) {
      averages[i / rows] += likelihood.mean(f[i] + offset[i]) / rows;
    }
    return averages;
  }

  private String label(int point) {
    if (Double.isNaN(grid[point])) {
      return Wording.MISSING;
    }
    int variable = data.predictors().indexOf(predictor);
    return Wording.value(
        predictor, predictor.isCategorical() ? data.bin(point * rows, variable) : grid[point]);
  }

  /** All the values if they are few; else the commonest levels, or the middles of equal shares. */
  private double[] grid(Column column) {
    double[] sorted =
        Arrays.stream(column.values()).filter(x -> !Double.isNaN(x)).sorted().toArray();
    DoubleStream points;
    if (predictor.isCategorical()
        || Arrays.stream(sorted).distinct().limit(POINTS).count() < POINTS) {
      Map<Double, Integer> counts = new TreeMap<>();
      Arrays.stream(sorted).forEach(value -> counts.merge(value, 1, Integer::sum));
      points =
          counts.entrySet().stream()
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .limit(POINTS)
              .mapToDouble(Map.Entry::getKey)
              .sorted();
    } else {
      points =
          IntStream.range(0, POINTS)
              .mapToDouble(i -> sorted[(int) ((i + 0.5) * sorted.length / POINTS)])
              .distinct();
    }
    return DoubleStream.concat(
            points,
            sorted.length < column.size() ? DoubleStream.of(Double.NaN) : DoubleStream.empty())
        .toArray();
  }
}
