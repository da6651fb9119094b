package org.ctmcmc.examples.extend;

import org.ctmcmc.api.model.TreePrior;

/**
 * Lets no leaf lie under more than so many rules, and so no more variables than that interact. A
 * limit of 1 gives an additive model.
 *
 * @param limit the most rules above a leaf
 * @param within the prior above that depth
 */
public record DepthLimit(int limit, TreePrior within) implements TreePrior {
  @Override
  public double splitProbability(int depth) {
    return depth < limit ? within.splitProbability(depth) : 0;
  }
}
