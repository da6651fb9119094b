package org.ctmcmc.engine.internal.predict;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * The tuned twin of {@link Etas#means}, for a family whose mean is one smooth function of eta in
 * every draw. It takes the cubic through the four nearest points of a grid. Immutable.
 */
final class MeanTable {
  /** The grid has so many points to a unit, and reaches so far each way. */
  private static final int POINTS = 2048, REACH = 6;

  /** A cubic's error is greatest halfway between points, where it may be this share of the mean. */
  private static final double TOLERANCE = 1e-11;

  private final Likelihood family;
  private final double[] grid = new double[2 * REACH * POINTS + 1];

  private MeanTable(Likelihood family) {
    this.family = family;
    Arrays.setAll(grid, point -> family.mean(eta(point)));
  }

  /** Empty if the family has parameters or several etas, or its mean is not smooth enough. */
  static Optional<MeanTable> of(Likelihood family) {
    return family instanceof VectorLikelihood || !family.parameters().isEmpty()
        ? Optional.empty()
        : Optional.of(new MeanTable(family)).filter(MeanTable::isAccurate);
  }

  /** The mean response of each row, in a new array. */
  double[] means(Etas etas) {
    double[] eta = etas.first();
    double[] means = new double[eta.length];
    for (int row = 0; row < eta.length; row++) {
      double place = (eta[row] + REACH) * POINTS;
      means[row] = place >= 1 && place < grid.length - 2 ? at(place) : etas.mean(family, row);
    }
    return means;
  }

  private boolean isAccurate() {
    return IntStream.range(1, grid.length - 2)
        .allMatch(
            point -> Math.abs(at(point + 0.5) / family.mean(eta(point + 0.5)) - 1) < TOLERANCE);
  }

  private static double eta(double place) {
    return place / POINTS - REACH;
  }

  /** Everett's formula, from the second differences at the points on each side. */
  private double at(double place) {
    int point = (int) place;
    double t = place - Math.floor(place);
    double rise = grid[point + 1] - grid[point];
    double before = rise - (grid[point] - grid[point - 1]);
    double after = (grid[point + 2] - grid[point + 1]) - rise;
    return grid[point] + t * (rise + (t - 1) * ((2 - t) * before + (1 + t) * after) * (1.0 / 6));
  }
}
