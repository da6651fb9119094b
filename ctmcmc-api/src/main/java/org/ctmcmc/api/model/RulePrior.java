package org.ctmcmc.api.model;

import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;

/**
 * The port for a prior on rules that weighs cuts, or that depends on the path from the root. An
 * instance is the prior at one node, and gives those of the node's children.
 *
 * <p>Instances are immutable. The engine keeps tables for those that it has met, so give them
 * {@code equals} and {@code hashCode}, as a record has: equal ones must answer alike, here and
 * below.
 */
public interface RulePrior {
  /**
   * The factor, finite and not negative, on a variable's weight under the {@link VariablePrior}. A
   * node at which every available variable has the factor 0 is a leaf. Beside a variable prior that
   * has parameters, each factor must be 0 or 1.
   */
  default double variableWeight(int variable) {
    return 1;
  }

  /**
   * A positive, finite weight for each cut in an ordered variable's grid, or an empty array for
   * equal ones. A node picks among its available cuts in proportion to them. This is asked often,
   * and the engine never changes the array, so keep it.
   */
  default double[] cutWeights(int variable) {
    return new double[0];
  }

  /** The prior at the left or right child of a node that has this prior and this rule. */
  default RulePrior below(SplitRule rule, boolean left) {
    return this;
  }

  /** The prior at a root, on these predictors. Called before sampling. */
  default RulePrior preparedFor(List<Predictor> predictors) {
    return this;
  }
}
