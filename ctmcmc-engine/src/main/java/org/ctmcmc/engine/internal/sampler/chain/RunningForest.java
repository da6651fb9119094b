package org.ctmcmc.engine.internal.sampler.chain;

import java.util.Map;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;

/**
 * One forest of a running chain, with its priors. Its values leave out its centre and any
 * multiplier.
 */
interface RunningForest extends Term.Sampler {
  /** The sum of the trees at each row to the precision of doubles, until the next call. */
  default double[] freshSums() {
    return values();
  }

  /** The trees of a state as a draw holds them. */
  default Forest drawn(Forest held) {
    return held;
  }

  /** Replaces the trees and their leaves. */
  void plant(Forest forest);

  /** Checks other values of the priors' parameters, and gives the action that takes them. */
  Runnable change(Map<String, Double> values);

  /** Updates the parameters of the priors, given the trees. */
  void refreshPriors();

  /** Hears that the response or the predictors have been replaced. */
  default void dataChanged() {}

  @Override
  default void restore(Term.State state) {
    change(state.parameters()).run();
    plant(state.trees());
  }
}
