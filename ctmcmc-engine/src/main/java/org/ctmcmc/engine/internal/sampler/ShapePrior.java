package org.ctmcmc.engine.internal.sampler;

import java.util.Arrays;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;

/** A tree prior's log probabilities, kept by depth. */
final class ShapePrior {
  private final TreePrior prior;
  private double[] logSplit = new double[0];
  private double[] logStop = new double[0];

  ShapePrior(TreePrior prior) {
    this.prior = prior;
  }

  double logSplit(int depth) {
    reach(depth);
    return logSplit[depth];
  }

  /** The log probability that a node which could split does not. */
  double logStop(int depth) {
    reach(depth);
    return logStop[depth];
  }

  double logLeaf(Region region, int depth) {
    return region.availableVariables() > 0 ? logStop(depth) : 0;
  }

  /** The log prior odds of splitting a leaf into two that could split again. */
  double logOdds(int depth) {
    return logSplit(depth) + 2 * logStop(depth + 1) - logStop(depth);
  }

  /** The log prior ratio of a birth, but for the probability of its rule. */
  double logGrowth(Region region, int depth, SplitRule rule) {
    if (region.availableVariables() > 1) {
      return logOdds(depth);
    }
    return logSplit(depth)
        + logLeaf(region.left(rule), depth + 1)
        + logLeaf(region.right(rule), depth + 1)
        - logStop(depth);
  }

  /** Extends the tables to a depth. After that, threads may read them at once down to it. */
  void reach(int depth) {
    for (int next = logSplit.length; next <= depth; next++) {
      double probability = prior.splitProbability(next);
      if (!(probability >= 0 && probability < 1)) {
        throw Checks.fault(
            "tree prior", prior, "gave the split probability " + probability + " at depth " + next);
      }
      logSplit = Arrays.copyOf(logSplit, next + 1);
      logStop = Arrays.copyOf(logStop, next + 1);
      logSplit[next] = Math.log(probability);
      logStop[next] = Math.log1p(-probability);
    }
  }
}
