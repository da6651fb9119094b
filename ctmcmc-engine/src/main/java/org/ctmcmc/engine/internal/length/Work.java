package org.ctmcmc.engine.internal.length;

import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.sampler.likelihood.WorkingProblem;
import org.ctmcmc.engine.internal.sampler.model.Model;

/**
 * The cost of the default sampler's iterations, counted and never timed. The unit is what a row
 * adds to a leaf's share of an iteration on the fast path.
 */
final class Work {

  /** What a leaf costs beside its rows, with its value integrated out and with it kept. */
  private static final double LEAF = 1800, KEPT_LEAF = 5000;

  /** What a row costs a leaf under sufficient statistics, and under a density alone. */
  private static final double STATISTICS = 25, DENSITY = 500;

  /** What a row costs once in an iteration, for its latent variable and the parameters' update. */
  private static final double ROW = 100;

  private Work() {}

  /** The work of one iteration of a chain that has so many leaves in all. */
  static double ofIteration(Model model, double leaves) {
    double rows = model.data().rows();
    double perRow =
        WorkingProblem.isGaussian(model)
            ? 1
            : model.likelihood() instanceof SufficientStatistics ? STATISTICS : DENSITY;
    double perLeaf = model.keepsLeaves() ? KEPT_LEAF : LEAF;
    return leaves * (perLeaf + perRow * rows) + ROW * rows;
  }
}
