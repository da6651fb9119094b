package org.ctmcmc.engine.internal.exactness;

import java.util.List;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/** The checks of a prior on shapes. Any probabilities in range make a normalised prior. */
public final class TreePriorChecks {
  private static final int DEEPEST = 1_000;

  private TreePriorChecks() {}

  /** The probes, in order. */
  public static List<Probe> of(TreePrior prior, Conditions conditions) {
    Assembly parts = new Assembly();
    parts.treePrior = prior;
    return List.of(
        Probe.prerequisite("probabilities", () -> probabilities(prior)),
        JointDistribution.probe(
            "",
            () -> parts,
            conditions,
            "the prior changes between calls, or its refresh() does not leave the posterior invariant."));
  }

  private static String probabilities(TreePrior prior) {
    for (int depth = 0; depth <= DEEPEST; depth++) {
      double split = prior.splitProbability(depth);
      if (!(split >= 0 && split < 1)) {
        throw new Violation(
            "a node at depth " + depth + " splits with probability " + split + ".",
            "the root has depth 0, and every node must be able to be a leaf.");
      }
      if (split != prior.splitProbability(depth)) {
        throw new Violation(
            "two calls at depth " + depth + " differ.", "the prior holds mutable state.");
      }
    }
    return Probe.text("in [0, 1) and the same each time, at depths 0 to %,d", DEEPEST);
  }
}
