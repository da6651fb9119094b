package org.ctmcmc.api.model;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.move.Site;

/**
 * The port for the prior on a rule's variable. A node picks among the variables available there in
 * proportion to their weights, and then uniformly among that variable's available rules. A {@link
 * RulePrior} can change both.
 */
@FunctionalInterface
public interface VariablePrior extends Parametric<VariablePrior> {
  /** The finite log weight of each predictor, up to a constant. */
  double[] logWeights(List<Predictor> predictors);

  /**
   * The prior to use on these predictors, with any parameters at their starting values. Called
   * before sampling.
   */
  default VariablePrior preparedFor(List<Predictor> predictors) {
    return this;
  }

  /**
   * This prior after an update of its parameters that leaves their posterior invariant. Called only
   * when it has parameters.
   *
   * @param splits every node of every tree that has a rule; its region tells which variables it
   *     could choose from
   */
  default VariablePrior refresh(List<Site> splits, RandomGenerator random) {
    return this;
  }

  @Override
  default VariablePrior withParameters(Map<String, Double> values) {
    return this;
  }
}
