package org.ctmcmc.engine.internal.sampler.leaf;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/** Leaf values integrated out by a likelihood's own closed forms. */
final class MarginalLeaves extends LeafValues {
  private final SufficientStatistics.Marginal marginal;
  private final Likelihood owner;

  MarginalLeaves(SufficientStatistics.Marginal marginal, Likelihood owner) {
    this.marginal = marginal;
    this.owner = owner;
  }

  @Override
  public double score(Cell leaf) {
    return Contract.logValue(marginal.logMarginal(leaf.a, leaf.b), "likelihood", owner);
  }

  @Override
  public void redraw(Cell leaf, ChainRandom random) {
    leaf.value =
        Contract.finite(marginal.draw(leaf.a, leaf.b, random), "likelihood", owner, "a leaf value");
  }
}
