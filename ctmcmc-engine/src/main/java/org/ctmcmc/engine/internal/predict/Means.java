package org.ctmcmc.engine.internal.predict;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.rows.MergedForest;
import org.ctmcmc.engine.internal.store.FirstDraw;

/**
 * The posterior mean of each row's mean response, or of each class's probability.
 *
 * <p>A small job takes it from all of each row's draws, to the last bit as {@link Summaries} does.
 * So do soft trees, and rows with a value that training never saw. Any other is for {@link
 * RunningMeans}.
 */
final class Means {
  /**
   * Under so many rows times draws, or trees times draws for lone rows, merging the trees takes
   * longer than it saves.
   */
  private static final int FEW = 1 << 19;

  /** So few rows are quickest one by one, by means that only a run that is used again repays. */
  private static final int LONE = 8;

  private final OpenRun run;
  private final Table table;
  private final List<String> classes;

  /** By class, if there are several, and then row. */
  private final double[][] means;

  private Means(OpenRun run, Table table) {
    this.run = run;
    this.table = table;
    classes = run.response().predictedClasses();
    means = new double[Math.max(1, classes.size())][table.rows()];
  }

  /** The columns at some rows, which the model reads as these data. */
  static Map<String, double[]> of(OpenRun run, Table table, ModelRows data) {
    Means found = new Means(run, table);
    found.fill(data);
    Map<String, double[]> columns = new LinkedHashMap<>();
    names(found.classes).forEach(name -> columns.put(name, found.means[columns.size()]));
    return columns;
  }

  /** The names of the columns, where these classes are predicted. */
  private static List<String> names(List<String> classes) {
    return classes.isEmpty()
        ? List.of(Summaries.MEAN)
        : classes.stream().map(Summaries::probability).toList();
  }

  /** The rows in batches of this size, of which the last may be smaller. */
  static List<int[]> parted(int[] rows, int size) {
    return Lists.partition(Ints.asList(rows), size).stream().map(Ints::toArray).toList();
  }

  private static boolean isSeen(BinnedData bins, int row) {
    return IntStream.range(0, bins.predictors().size())
        .noneMatch(variable -> bins.bin(row, variable) == Predictor.UNSEEN);
  }

  /** The caller has counted what is to be warned of in these rows. */
  private ModelRows encode(int[] rows) {
    return new Predicting(run).encode(table.select(rows));
  }

  private void fill(ModelRows data) {
    int[] all = IntStream.range(0, data.rows()).toArray();
    int[] seen = Arrays.stream(all).filter(row -> isSeen(data.bins(), row)).toArray();
    if (all.length <= LONE && seen.length == all.length && fillLone(data)) {
      return;
    }
    Optional<FlatDraws> flat =
        seen.length > 0 && all.length <= LONE ? run.flatDraws() : Optional.empty();
    if (flat.isPresent()) {
      Consumer<RowDraws> average = averaging(flat.get().weights(), all);
      Arrays.stream(seen).forEach(row -> average.accept(flat.get().at(data, row)));
    } else if (seen.length * run.draws() >= FEW && run.info().isStepwise()) {
      new RunningMeans(run, this::encode, means).fill(seen);
    } else {
      plain(all);
      return;
    }
    plain(Arrays.stream(all).filter(row -> Arrays.binarySearch(seen, row) < 0).toArray());
  }

  /** Fills a few rows from the mean forests, if the run is large and they are all that it needs. */
  private boolean fillLone(ModelRows data) {
    boolean suits =
        run.draws() * run.settings().get(Settings.TREES) >= FEW
            && run.info().isStepwise()
            && run.terms().isEmpty()
            && !run.response().isLinked();
    Optional<List<MergedForest>> merged = suits ? run.reusedMeanForests() : Optional.empty();
    if (merged.isPresent()) {
      List<double[]> forests = merged.get().stream().map(each -> atEachRow(each, data)).toList();
      Draw any = FirstDraw.of(run.stored()).orElseThrow();
      means[0] = data.plainEvaluator().etas(any, forests, data.offset()).first();
    }
    return merged.isPresent();
  }

  private static double[] atEachRow(MergedForest forest, ModelRows data) {
    return IntStream.range(0, data.rows())
        .mapToDouble(row -> forest.evaluate(data.bins(), row))
        .toArray();
  }

  private void plain(int[] rows) {
    if (rows.length > 0) {
      for (int[] batch : parted(rows, Forecast.batchSize(new Predicting(run).numbersInRow()))) {
        Forecast forecast = new Forecast(run, encode(batch));
        forecast.forEachRow(() -> averaging(forecast.weights(), batch));
      }
    }
  }

  /** Fills the means of a batch of these rows, from draws of these weights. */
  private Consumer<RowDraws> averaging(double[] weights, int[] batch) {
    double total = Arrays.stream(weights).sum();
    double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
    return row -> {
      double[][] values =
          classes.isEmpty() ? new double[][] {row.means()} : row.probabilities(classes.size());
      for (int column = 0; column < means.length; column++) {
        means[column][batch[row.row()]] = new Weighted(values[column], shares).mean();
      }
    };
  }
}
