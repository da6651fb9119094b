package org.ctmcmc.engine.internal.length;

import org.ctmcmc.engine.internal.sampler.likelihood.LeafProblem;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;

/**
 * The cost of the default sampler's iterations, counted and never timed. The unit is what a row
 * adds to a leaf's share of an iteration on the fast path.
 */
final class Work {

  /** What a leaf costs beside its rows, with its value integrated out and with it kept. */
  private static final double LEAF = 1800, KEPT_LEAF = 5000;

  /**
   * What a row costs a leaf under sufficient statistics, and under a density with a surrogate and
   * without.
   */
  private static final double STATISTICS = 25, SURROGATE = 40, DENSITY = 500;

  /** What a row costs once in an iteration, for its latent variable and the parameters' update. */
  private static final double ROW = 100;

  /**
   * What a soft or linear leaf costs beside its rows, what a row costs it, and what more for each
   * other leaf of its tree.
   */
  private static final double SOFT_LEAF = 8000, SOFT_ROW = 4, SOFT_PAIR = 1;

  private Work() {}

  /** The work of one iteration of a chain that has so many leaves in all. */
  static double ofIteration(Model model, double leaves) {
    double rows = model.data().rows();
    double work = 0;
    for (ForestModel forest : model.forests()) {
      double perRow =
          switch (LeafProblem.Kind.of(model, forest)) {
            case GAUSSIAN -> 1;
            case STATISTICS -> STATISTICS;
            case DENSITY -> model.spec().trees() > 1 ? SURROGATE : DENSITY;
          };
      double perLeaf = model.keepsLeaves(forest) ? KEPT_LEAF : LEAF;
      double share = model.spec(forest).trees() / (double) model.spec().trees();
      if (forest.move().isPresent()) {
        double columns = (1 + model.spec(forest).linearLeaves().size());
        perLeaf = SOFT_LEAF * columns;
        perRow = columns * (SOFT_ROW + SOFT_PAIR * columns * leaves / model.spec().trees());
      }
      work += share * leaves * (perLeaf + perRow * rows) + ROW * rows;
    }
    return work;
  }
}
