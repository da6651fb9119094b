package org.ctmcmc.engine.internal.sampler.prior;

import java.util.Arrays;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.engine.internal.sampler.model.Contract;

/** A tree prior's log probabilities, kept by depth. */
public final class ShapePrior {
  private TreePrior prior;
  private double[] logSplit = new double[0];
  private double[] logStop = new double[0];

  /** Asks the prior of each depth when it is first reached. */
  public ShapePrior(TreePrior prior) {
    this.prior = prior;
  }

  /** Takes another prior. */
  public void use(TreePrior other) {
    prior = other;
    logSplit = new double[0];
    logStop = new double[0];
  }

  /** The log probability that a node which could split does. */
  public double logSplit(int depth) {
    reach(depth);
    return logSplit[depth];
  }

  /** The log probability that a node which could split does not. */
  public double logStop(int depth) {
    reach(depth);
    return logStop[depth];
  }

  /** The log prior odds of splitting a leaf into two that could split again. */
  public double logOdds(int depth) {
    return logGrowth(depth, 2);
  }

  /** The log prior odds of splitting a leaf into two, of which so many could split again. */
  public double logGrowth(int depth, int splittable) {
    reach(depth + 1);
    return logSplit[depth] + splittable * logStop[depth + 1] - logStop[depth];
  }

  /** Extends the tables to a depth. After that, threads may read them at once down to it. */
  public void reach(int depth) {
    if (depth >= logSplit.length) {
      extend(depth);
    }
  }

  private void extend(int depth) {
    for (int next = logSplit.length; next <= depth; next++) {
      double probability = prior.splitProbability(next);
      if (!(probability >= 0 && probability < 1)) {
        throw Contract.breach(
            "tree prior", prior, "splitProbability", "gave " + probability + " at depth " + next);
      }
      logSplit = Arrays.copyOf(logSplit, next + 1);
      logStop = Arrays.copyOf(logStop, next + 1);
      logSplit[next] = Math.log(probability);
      logStop[next] = Math.log1p(-probability);
    }
  }
}
