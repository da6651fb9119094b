package org.ctmcmc.engine.internal.sampler.model;

import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.LearnedTreePrior;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;

/**
 * The priors of one forest, prepared for its predictors and at their starting values.
 *
 * @param trees the prior on shapes
 * @param variables the prior on rules' variables
 * @param rules any prior on rules given the path above
 * @param leaves the prior on leaf values
 * @param constraint any limits on those values
 * @param monotone the variables that the constraint orders, whose rules have a sampled weight
 * @param widest how many times as wide as usual the prior of a leaf may be, below a cut on one of
 *     those
 */
public record ForestPriors(
    TreePrior trees,
    VariablePrior variables,
    Optional<RulePrior> rules,
    LeafPrior leaves,
    Optional<LeafConstraint> constraint,
    List<Integer> monotone,
    double widest) {
  /** The prior on shapes, if it has parameters. */
  public Optional<LearnedTreePrior> learnedTrees() {
    return trees instanceof LearnedTreePrior learned ? Optional.of(learned) : Optional.empty();
  }

  /** These priors, with another on shapes. */
  public ForestPriors with(TreePrior other) {
    return new ForestPriors(other, variables, rules, leaves, constraint, monotone, widest);
  }
}
