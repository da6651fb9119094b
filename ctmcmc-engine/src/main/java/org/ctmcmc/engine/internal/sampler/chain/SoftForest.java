package org.ctmcmc.engine.internal.sampler.chain;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.api.term.GroupEffects;
import org.ctmcmc.api.term.GrowingTree;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.term.WorkingProblem;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.rows.SoftEvaluator;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.GrowingCandidates;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.move.Tally;
import org.ctmcmc.engine.internal.sampler.prior.StructurePrior;
import org.ctmcmc.engine.internal.sampler.process.RejectionProcess;
import org.ctmcmc.engine.internal.sampler.process.Subsidy;
import org.ctmcmc.engine.internal.sampler.process.Tempering;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/**
 * A forest of soft rules or linear leaves. A {@link ForestMove} changes its trees, and the rest is
 * done here.
 */
final class SoftForest implements RunningForest {
  /**
   * Rescaling takes about ten passes of the density, and so is done only in one sweep of so many.
   */
  private static final int RESCALE_EVERY = 4;

  private final ForestModel model;
  private final boolean priorOnly;
  private final ChainRandom random;
  private final Tallies tallies;
  private final ForestMove.Sweep sweep;
  private final SoftEvaluator evaluator;
  private final Tempering tempering;
  private final NodePool nodes;
  private final StructurePrior structure;
  private final PresentPriors priors;
  private final double[] sums, eta;
  private final WorkingProblem.Normal residuals;

  /** The trees and their leaf values. Each node has its immutable form, and with it its width. */
  private final TreeList trees;

  private final double centre;
  private List<Regressor> regressors;
  private double[] slopes;

  /** The iterations that came before the last sweep. */
  private long done;

  /** A forest of single leaves of value 0. */
  SoftForest(Problem problem, ForestModel model, ChainRandom random, Tallies tallies) {
    this.model = model;
    this.random = random;
    this.tallies = tallies;
    BinnedData data = model.data();
    ForestSpec spec = problem.model().spec(model);
    priorOnly = problem.model().spec().priorOnly();
    sweep = model.move().orElseThrow().start(data, problem.hardware().compilesVectors());
    evaluator = new SoftEvaluator(data);
    tempering = Tempering.of(problem.model());
    nodes = new NodePool(data.predictors());
    structure = StructurePrior.of(model);
    priors = new PresentPriors(model, structure);
    sums = new double[data.rows()];
    eta = new double[sums.length];
    residuals = new WorkingProblem.Normal(new double[sums.length], new double[sums.length]);
    trees = new TreeList(spec.trees(), nodes);
    centre = spec.centre();
    regressors =
        spec.linearLeaves().stream()
            .map(name -> regressor(name, data, problem.model().observations()))
            .toList();
    slopes = new double[spec.trees() * regressors.size()];
  }

  private static Regressor regressor(String name, BinnedData data, Observations rows) {
    int variable = data.predictors().stream().map(Predictor::name).toList().indexOf(name);
    return Regressor.of(
        variable,
        IntStream.range(0, data.rows())
            .filter(row -> rows.weight(row) > 0)
            .mapToDouble(row -> data.value(row, variable)));
  }

  @Override
  public double[] values() {
    return sums;
  }

  private Forest forest(double level) {
    return new Forest(level, trees.shapes(), trees.values()).withSlopes(regressors, slopes);
  }

  @Override
  public void update(WorkingProblem problem) {
    done = problem.iteration();
    double[] target = residuals.target();
    if (!priorOnly) {
      ((TermProblem) problem)
          .conditional.augment(
              sums, tempering.power(done), random, eta, target, residuals.precision());
    }

    Arrays.setAll(target, row -> target[row] - sums[row]);
    tallies.charge(tallies.named(Tallies.PARAMETERS));
    plant(
        Contract.present(
            sweep.update(forest(centre), new Given()), "forest move", sweep, "update"));
    new LevelShiftMove(trees.roots).run(priors.leaves().sd(), random);
    if (done % RESCALE_EVERY == 0) {
      MathArrays.scaleInPlace(priors.rescale(trees, sums, problem), slopes);
    }
    tallies.charge(tallies.named(Tallies.LEAVES));
  }

  @Override
  public Optional<Consumer<RandomGenerator>> tradeWith(GroupEffects other) {
    if (model.multiplier() != null || !other.areIntercepts()) {
      return Optional.empty();
    }
    SoftInterceptShiftMove move = new SoftInterceptShiftMove(other, model.data());
    return Optional.of(stream -> move.run(trees.roots, priors.leaves().sd(), sums, stream));
  }

  @Override
  public Term.State state() {
    return new Term.State(forest(centre), new double[0], priors.parameters());
  }

  @Override
  public void plant(Forest forest) {
    trees.plant(forest);
    regressors = forest.regressors();
    slopes = forest.slopes();
    System.arraycopy(evaluator.evaluate(forest(0)), 0, sums, 0, sums.length);
  }

  @Override
  public Runnable change(Map<String, Double> values) {
    return priors.change(values);
  }

  @Override
  public void refreshPriors() {
    priors.refreshLeaves(() -> Doubles.concat(trees.values(), slopes), random);
    // Subsidised rules would mislead their priors, and a variable that is dropped early seldom
    // returns.
    if (Subsidy.share(tempering.tuned(), done) == 0) {
      priors.refreshRules(trees, List.of(), random);
    }
  }

  private final class Given implements ForestMove.Problem {
    private final RejectionProcess process = new RejectionProcess(structure.shapes, random);

    @Override
    public RandomGenerator random() {
      return random;
    }

    @Override
    public WorkingProblem.Normal residuals() {
      return residuals;
    }

    @Override
    public double leafSd() {
      return priors.leaves().sd();
    }

    @Override
    public double[] variableShares() {
      return IntStream.range(0, model.data().predictors().size())
          .mapToDouble(structure::shareAtRoot)
          .toArray();
    }

    @Override
    public double logPrior(Tree tree) {
      Node root = nodes.root(tree);
      double logPrior = structure.logDensity(root);
      nodes.giveBack(root);
      return Double.isNaN(logPrior) ? Double.NEGATIVE_INFINITY : logPrior;
    }

    @Override
    public void birthsAndDeaths(GrowingTree tree, double time) {
      Tally leaves = tallies.named(Tallies.LEAVES);
      leaves.record(true);
      tallies.charge(leaves);
      GrowingCandidates candidates = new GrowingCandidates(tree, structure, nodes, random, tallies);
      candidates.subsidy = Subsidy.ofSoftTree(tempering.tuned(), done, tree.tree().leaves());
      process.run(candidates, time);
      candidates.close();
    }

    @Override
    public boolean accepts(String move, double logRatio) {
      Tally tally = tallies.named(move);
      tallies.charge(tally);
      return tally.record(random.accepts(logRatio));
    }
  }
}
