package org.ctmcmc.engine.internal.sampler.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.term.GrowingTree;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.term.WorkingProblem;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.sampler.likelihood.Conditional;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.move.GrowingCandidates;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.prior.StructurePrior;
import org.ctmcmc.engine.internal.sampler.process.RejectionProcess;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.ctmcmc.engine.internal.spec.Spec;
import org.jspecify.annotations.Nullable;

/** The working problem of one term, for one update. */
final class TermProblem implements WorkingProblem {
  /** The problem as the tuned kernels of a forest read it. */
  final Conditional conditional;

  private final Term.Sampler term;
  private final long iteration;
  private final Chainwide chain;
  private final Map<TreePrior, StructurePrior> structures = new HashMap<>();
  private @Nullable Normal normal;

  /**
   * What all of a chain's problems share.
   *
   * @param gaussian whether the likelihood of the first eta is Gaussian given latent variables
   * @param main the forest on whose predictors a term's trees grow
   */
  record Chainwide(Spec spec, ChainRandom random, boolean gaussian, ForestModel main) {}

  TermProblem(Conditional conditional, Term.Sampler term, long iteration, Chainwide chain) {
    this.conditional = conditional;
    this.term = term;
    this.iteration = iteration;
    this.chain = chain;
  }

  @Override
  public RandomGenerator random() {
    return chain.random;
  }

  @Override
  public long iteration() {
    return iteration;
  }

  @Override
  public boolean mayTune() {
    return iteration < Math.min(chain.spec.warmup(), Model.TUNED_ITERATIONS);
  }

  @Override
  public double logDensity(int row, double value) {
    return chain.spec.priorOnly()
        ? 0
        : conditional.logDensity(row, conditional.base()[row] + value);
  }

  @Override
  public Optional<Normal> normal() {
    if (normal == null && chain.gaussian) {
      double[] values = term.values();
      normal = new Normal(new double[values.length], new double[values.length]);
      if (!chain.spec.priorOnly()) {
        conditional.augment(
            values,
            1,
            chain.random,
            new double[values.length],
            normal.target(),
            normal.precision());
      }
    }
    return Optional.ofNullable(normal);
  }

  @Override
  public void birthsAndDeaths(GrowingTree tree, TreePrior prior, double time) {
    List<Predictor> predictors = chain.main.data().predictors();
    StructurePrior rules =
        structures.computeIfAbsent(prior, absent -> StructurePrior.uniform(predictors, prior));
    new RejectionProcess(rules.shapes, chain.random)
        .run(
            new GrowingCandidates(
                tree, rules, new NodePool(predictors), chain.random, new Tallies()),
            time);
  }
}
