package org.ctmcmc.engine.internal.findings;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.JointDependence;
import org.ctmcmc.engine.internal.attribution.Players;
import org.ctmcmc.engine.internal.attribution.Products;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.predict.Forecast;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.prepare.Forests;

/**
 * The mean response as one predictor or two run over a grid: averaged over the training rows, or in
 * single rows.
 */
public final class PartialDependence {
  private static final int POINTS = 30, POINTS_OF_TWO = 15;

  /**
   * A link costs time for each row, point and draw. These are the most rows times points, and that
   * times draws.
   */
  private static final long MOST_CELLS = 3_000_000, MOST_WORK = 600_000_000;

  private static final int FEWEST_DRAWS = 1000;

  /**
   * What a model gets that is more than one forest of hard rules: with no link, and with one or by
   * copies.
   */
  private static final int SAMPLED_DRAWS = 400,
      SAMPLED_ROWS = 10_000,
      LINKED_ROWS = 1000,
      LINKED_CELLS = 100_000;

  /** Each copy has every column, so a wide table gives fewer rows. */
  private static final int COPIED_CELLS = 6_000_000, FEWEST_ROWS = 20;

  private final OpenRun run;
  private final double level;
  private final Table training;
  private final int curves;

  /** With intervals that hold this probability. */
  public PartialDependence(OpenRun run, double level) {
    this.run = run;
    this.level = level;
    training = run.fitted();
    curves = Math.max(1, run.response().predictedClasses().size());
  }

  /** One predictor's curve, or that of each class. Any missing value is the last point. */
  public List<List<Dependence>> of(String name) {
    Axis axis = Axis.of(run, training, name, POINTS);
    return Lists.partition(averages(Table.of(axis.values())), axis.size()).stream()
        .map(axis::curve)
        .toList();
  }

  /** That on two predictors, of which the first varies faster. */
  public List<JointDependence> of(String firstName, String secondName) {
    if (firstName.equals(secondName)) {
      throw new BadInputException(
          "the dependence on two predictors needs two, but has '" + firstName + "' twice");
    }
    Axis first = Axis.of(run, training, firstName, POINTS_OF_TWO);
    Axis second = Axis.of(run, training, secondName, POINTS_OF_TWO);
    int[] ofFirst =
        IntStream.range(0, first.size() * second.size()).map(at -> at % first.size()).toArray();
    int[] ofSecond = IntStream.range(0, ofFirst.length).map(at -> at / first.size()).toArray();
    Table grid =
        Table.of(first.values())
            .select(ofFirst)
            .with(Table.of(second.values()).select(ofSecond).column(secondName));
    List<Interval> averages = averages(grid);
    return IntStream.range(0, ofFirst.length)
        .mapToObj(
            at ->
                new JointDependence(
                    first.values().value(ofFirst[at]),
                    first.labels().get(ofFirst[at]),
                    second.values().value(ofSecond[at]),
                    second.labels().get(ofSecond[at]),
                    averages.get(at)))
        .toList();
  }

  /** The curve of each of some rows, which need not have that predictor. */
  public List<List<Dependence>> ofRows(String name, Table rows, Predicting encoder) {
    Axis axis = Axis.of(run, training, name, POINTS);
    Table grid = Table.of(axis.values());
    List<List<Dependence>> all = new ArrayList<>();
    for (int[] batch : Forecast.batches(rows.rows(), encoder.numbersInRow() * axis.size())) {
      Table some =
          encoder.complete(
              rows.select(batch).with(grid.select(new int[batch.length]).column(name)));
      Forecast forecast = new Forecast(run, CopiedSlices.copies(run, some, grid));
      Interval[] responses = new Interval[forecast.rows()];
      double[] weights = MathArrays.normalizeArray(forecast.weights(), 1);
      forecast.forEachRow(
          () -> row -> responses[row.row()] = new Weighted(row.means(), weights).interval(level));
      for (int row = 0; row < batch.length; row++) {
        all.add(
            axis.curve(
                IntStream.iterate(row, at -> at + batch.length)
                    .limit(axis.size())
                    .mapToObj(at -> responses[at])
                    .toList()));
      }
    }
    return List.copyOf(all);
  }

  private List<Interval> averages(Table grid) {
    int points = grid.rows();
    ModelRows atPoints = CopiedSlices.copies(run, training.select(0), grid);
    Players players = new Players(run, atPoints);
    List<String> varied = grid.columns().stream().map(Column::name).toList();
    long linkedRows = Math.min(LINKED_ROWS, LINKED_CELLS / run.response().linkCost() / points);
    if (CopiedSlices.movesPropensity(run, grid) || varied.stream().anyMatch(players::hides)) {
      long room = Math.max(FEWEST_ROWS, COPIED_CELLS / points / training.columns().size());
      CopiedSlices slices = new CopiedSlices(run, sample(Math.min(linkedRows, room)), grid);
      return describe(SAMPLED_DRAWS, points, () -> slices.reader(run.family()));
    }
    boolean linked = run.response().isLinked();
    boolean plain = curves == 1 && Forests.isPlain(run.settings());
    Table rows =
        plain
            ? sample(linked ? MOST_CELLS / points : training.rows())
            : sample(linked ? linkedRows : SAMPLED_ROWS);
    long draws =
        !plain
            ? SAMPLED_DRAWS
            : linked && run.settings().get(Settings.TREES) > 1
                ? Math.max(FEWEST_DRAWS, MOST_WORK / Math.max(POINTS, points) / rows.rows())
                : run.draws();
    Supplier<Products> ofPoints = Products.at(atPoints, players, 0);
    Supplier<Products> ofRows =
        Products.at(run.atTraining(rows), players, Math.min(draws, run.draws()));
    int first = players.of(varied.get(0));
    int last = players.of(varied.get(varied.size() - 1));
    return describe(
        draws,
        points,
        () -> {
          ProductSlices slices =
              new ProductSlices(
                  ofPoints.get(),
                  points,
                  ofRows.get(),
                  rows.rows(),
                  player -> player == first || player == last);
          return draw ->
              linked
                  ? slices.means(draw, run.family().withParameters(draw.values()), curves)
                  : slices.means(draw);
        });
  }

  private Table sample(long most) {
    return most >= training.rows()
        ? training
        : training.select(Subsample.of(training.rows(), (int) most));
  }

  private List<Interval> describe(
      long draws, int points, Supplier<Function<Draw, double[]>> readers) {
    return Traces.describe(
        run.stored(),
        run.threads(),
        draws,
        curves * points,
        readers,
        traces -> point -> traces.interval(point, level));
  }
}
