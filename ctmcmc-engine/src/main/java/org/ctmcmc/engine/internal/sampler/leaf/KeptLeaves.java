package org.ctmcmc.engine.internal.sampler.leaf;

import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafLikelihood;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/**
 * Leaf values in the state, as in the paper's Algorithm 1. A new leaf draws its value from a
 * Student-t with 4 degrees of freedom about its Laplace approximation, and a leaf's score is the
 * log of likelihood times prior over that proposal's density. The approximation depends on the
 * leaf's rows alone, never on its value, and any error in it costs speed but not exactness.
 */
public final class KeptLeaves extends LeafValues {
  private static final double LOG_T4_CONSTANT = Math.log(3.0 / 8);
  private static final double TOLERATED_NATS = 0.25;
  private static final int MOST_NEWTON_STEPS = 40;

  private final LeafLikelihood likelihood;
  private final LeafPrior prior;
  private final double priorPrecision;

  /** Values under a prior, in one iteration. */
  public KeptLeaves(LeafLikelihood likelihood, LeafPrior prior) {
    this.likelihood = likelihood;
    this.prior = prior;
    this.priorPrecision =
        Contract.finite(1 / (prior.sd() * prior.sd()), "leaf prior", prior, "1 / sd^2");
  }

  @Override
  public boolean areKept() {
    return true;
  }

  @Override
  public void adopt(Cell leaf) {
    leaf.score = score(leaf, leaf.value, approximate(leaf));
  }

  @Override
  public void propose(Cell leaf, ChainRandom random) {
    Bell bell = approximate(leaf);
    double t =
        random.nextGaussian()
            / Math.sqrt((random.nextExponential() + random.nextExponential()) / 2);
    leaf.value = bell.mode() + bell.sd() * t;
    leaf.score = score(leaf, leaf.value, bell);
  }

  @Override
  public double score(Cell leaf) {
    return leaf.score;
  }

  /** An independence Metropolis-Hastings step. */
  @Override
  public void redraw(Cell leaf, ChainRandom random) {
    double value = leaf.value;
    double score = leaf.score;
    propose(leaf, random);
    if (!random.accepts(leaf.score - score)) {
      leaf.value = value;
      leaf.score = score;
    }
  }

  private double score(Cell leaf, double value, Bell bell) {
    double t = (value - bell.mode()) / bell.sd();
    double spread = 1 + t * t / 4;
    double logProposal =
        LOG_T4_CONSTANT - Math.log(bell.sd() * spread * spread * Math.sqrt(spread));
    return likelihood.logLikelihood(leaf, value)
        + Contract.logValue(prior.logDensity(value), "leaf prior", prior)
        - logProposal;
  }

  /**
   * One Newton step from 0 where the log likelihood proves near enough quadratic, else as many as
   * it takes.
   */
  private Bell approximate(Cell leaf) {
    double slope = likelihood.slope(leaf);
    double curvature = Math.max(0, likelihood.curvature(leaf));
    double precision = curvature + priorPrecision;
    double mode = slope / precision;
    double expected = mode * (slope - curvature * mode / 2);
    if (Double.isFinite(expected)
        && Math.abs(likelihood.logLikelihood(leaf, mode) - expected)
            < TOLERATED_NATS + 1e-9 * expected) {
      return new Bell(mode, 1 / Math.sqrt(precision));
    }
    return climb(leaf, Double.isFinite(precision) ? 1 / Math.sqrt(precision) : prior.sd());
  }

  private Bell climb(Cell leaf, double firstSd) {
    double mode = 0;
    double sd = firstSd;
    double height = height(leaf, mode);
    for (int steps = 0; steps < MOST_NEWTON_STEPS; steps++) {
      double h = sd / 4;
      double above = height(leaf, mode + h);
      double below = height(leaf, mode - h);
      if (!Double.isFinite(above + below + height)) {
        break;
      }
      double precision = Math.max(priorPrecision, (2 * height - above - below) / (h * h));
      double step = (above - below) / (2 * h) / precision;
      sd = 1 / Math.sqrt(precision);
      if (Math.abs(step) < sd / 2) {
        return new Bell(mode + step, sd);
      }
      double next = height(leaf, mode + step);
      for (int halvings = 0; next < height && halvings < MOST_NEWTON_STEPS; halvings++) {
        step /= 2;
        next = height(leaf, mode + step);
      }
      mode += step;
      height = next;
    }
    return new Bell(mode, sd);
  }

  /** The log posterior under a normal stand-in for the prior, which need not be smooth. */
  private double height(Cell leaf, double value) {
    return likelihood.logLikelihood(leaf, value) - priorPrecision * value * value / 2;
  }

  private record Bell(double mode, double sd) {}
}
