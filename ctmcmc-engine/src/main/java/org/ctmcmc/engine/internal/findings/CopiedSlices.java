package org.ctmcmc.engine.internal.findings;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.NewRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.prepare.Propensities;

/**
 * The mean response of any model at the points of a grid, from a copy of each row for each point.
 * It is the plain twin of {@link ProductSlices}.
 */
final class CopiedSlices {
  private final ModelRows copies;
  private final int points;
  private final int each;

  CopiedSlices(OpenRun run, Table rows, Table grid) {
    points = grid.rows();
    each = rows.rows();
    copies = copies(run, rows, grid);
  }

  /** Some complete rows with the values of each point, point after point. */
  static ModelRows copies(OpenRun run, Table rows, Table grid) {
    int each = rows.rows();
    Table copies = rows.select(IntStream.range(0, grid.rows() * each).map(i -> i % each).toArray());
    for (Column column :
        grid.select(IntStream.range(0, copies.rows()).map(i -> i / each).toArray()).columns()) {
      copies = copies.with(column);
    }
    return run.atTraining(
        movesPropensity(run, grid) ? new NewRows(run.info()).complete(copies) : copies);
  }

  /** An estimated propensity follows the predictors, unless it is one of them. */
  static boolean movesPropensity(OpenRun run, Table grid) {
    return !grid.has(Propensities.ESTIMATED)
        && run.info().schema().predictors().stream()
            .anyMatch(
                each -> each.bins() > 1 && Propensities.isEstimated(each.name(), run.settings()));
  }

  /** Gives a draw's mean at each point, or each class's curve in turn, for one thread at a time. */
  Function<Draw, double[]> reader(Likelihood family) {
    ModelRows.Evaluator evaluator = copies.evaluator();
    return draw -> {
      double[] values =
          evaluator.etas(draw).meansOrProbabilities(family.withParameters(draw.values()));
      int curves = values.length / (points * each);
      double[] means = new double[curves * points];
      for (int i = 0; i < values.length; i++) {
        means[i % curves * points + i / curves / each] += values[i] / each;
      }
      return means;
    };
  }
}
