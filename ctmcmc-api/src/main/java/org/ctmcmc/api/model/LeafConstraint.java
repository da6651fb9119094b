package org.ctmcmc.api.model;

import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Region;

/**
 * The port for limits on the leaf values of each tree, alone and against one another. A tree whose
 * values break them has posterior 0, and the prior is not renormalised for that. Instances are
 * immutable.
 */
@FunctionalInterface
public interface LeafConstraint {
  /**
   * The most by which one leaf's value may exceed that of another in the same tree: 0 to order
   * them, and infinity to leave them free. The limits of a pair, one each way, must sum to more
   * than 0.
   */
  double mostExcess(Region leaf, Region other);

  /** The least value that a leaf may have. */
  default double lowest(Region leaf) {
    return Double.NEGATIVE_INFINITY;
  }

  /** The greatest value that a leaf may have, which is above the least. */
  default double highest(Region leaf) {
    return Double.POSITIVE_INFINITY;
  }

  /** The constraint to use on these predictors. Called before sampling. */
  default LeafConstraint preparedFor(List<Predictor> predictors) {
    return this;
  }
}
