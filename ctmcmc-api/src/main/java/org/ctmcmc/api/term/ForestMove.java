package org.ctmcmc.api.term;

import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;

/**
 * The port for the sampler of a forest whose rules may be soft or whose leaves have slopes. The
 * engine uses the plug-in named {@code soft} for every such forest. It keeps the trees and their
 * priors itself, and evaluates, stores and resumes them. Instances are immutable.
 */
public interface ForestMove {
  /** The settings that {@link Settings#SOFT} brings, where the user gives none of their own. */
  Settings defaults();

  /**
   * The move in one chain, on these training rows.
   *
   * @param vectors whether this JVM compiles the Vector API well. Draws must not depend on it
   */
  Sweep start(BinnedData training, boolean vectors);

  /**
   * The move in one chain. Its result depends on its arguments alone, so a checkpoint needs nothing
   * of it.
   */
  @FunctionalInterface
  interface Sweep {
    /** The forest after any change that leaves its posterior invariant. */
    Forest update(Forest forest, Problem given);
  }

  /** What the rest of the model says of a forest, for one sweep. */
  interface Problem {
    /** The chain's random stream, which is the only one to use. */
    RandomGenerator random();

    /**
     * The likelihood given latent variables. Its targets are what the forest, as it was before the
     * sweep, leaves to be fitted.
     */
    WorkingProblem.Normal residuals();

    /** The sd of the normal prior on each leaf value and slope. */
    double leafSd();

    /** The prior probability that the rule at a root is on each variable. */
    double[] variableShares();

    /**
     * The log prior of a tree's shape and rules, but for their widths; minus infinity if a rule is
     * not available where it stands.
     */
    double logPrior(Tree tree);

    /**
     * Runs the engine's continuous-time birth-death process on a tree, under that prior.
     *
     * @param time in which a leaf is offered about one birth
     */
    void birthsAndDeaths(GrowingTree tree, double time);

    /** Decides a Metropolis-Hastings step, and counts it under the name of its move. */
    boolean accepts(String move, double logRatio);
  }
}
