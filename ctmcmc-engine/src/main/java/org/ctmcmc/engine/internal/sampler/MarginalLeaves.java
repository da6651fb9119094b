package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.SufficientStatistics;

/** Leaf values integrated out by a likelihood's own closed forms. */
final class MarginalLeaves implements LeafValues {
  private final SufficientStatistics.Marginal marginal;
  private final Likelihood owner;

  MarginalLeaves(SufficientStatistics.Marginal marginal, Likelihood owner) {
    this.marginal = marginal;
    this.owner = owner;
  }

  @Override
  public void adopt(Cell leaf) {
    leaf.score = Checks.logValue(marginal.logMarginal(leaf.a, leaf.b), "likelihood", owner);
  }

  @Override
  public void propose(Cell leaf, ChainRandom random) {
    adopt(leaf);
  }

  @Override
  public void redraw(Cell leaf, ChainRandom random) {
    leaf.value =
        Checks.finite(marginal.draw(leaf.a, leaf.b, random), "likelihood", owner, "a leaf value");
  }
}
