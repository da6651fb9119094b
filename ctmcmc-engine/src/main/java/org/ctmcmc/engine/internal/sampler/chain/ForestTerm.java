package org.ctmcmc.engine.internal.sampler.chain;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.move.PairMove;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.term.GroupEffects;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.term.WorkingProblem;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.edit.TreeEditor;
import org.ctmcmc.engine.internal.sampler.leaf.Conjugacy;
import org.ctmcmc.engine.internal.sampler.leaf.ConstrainedLeaves;
import org.ctmcmc.engine.internal.sampler.leaf.KeptLeaves;
import org.ctmcmc.engine.internal.sampler.leaf.LeafPosterior;
import org.ctmcmc.engine.internal.sampler.leaf.LeafValues;
import org.ctmcmc.engine.internal.sampler.likelihood.Conditional;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafLikelihood;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafProblem;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.ParameterNames;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.PluginPairMove;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.move.Tally;
import org.ctmcmc.engine.internal.sampler.process.SurrogateTransitions;
import org.ctmcmc.engine.internal.sampler.process.TreeKernel;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.Rule;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/** A forest of hard rules and constant leaves, whose trees are edited in place. */
final class ForestTerm implements RunningForest {
  /**
   * The correlation of a leaf's deviate with its last, where many trees pull against each other.
   */
  private static final double OVERRELAXATION = -0.99;

  /** Fewer trees get more noise in proportion, as little else renews their deviates. */
  private static final double MANY_TREES = 50;

  /**
   * The iterations after which the trees' sums are computed afresh, before rounding can build up.
   */
  private static final int RESUM_EVERY = 64;

  /** Among the tuning's names, which are otherwise those of the kernels. */
  static final String HEADINGS = "headings of nodes";

  final ForestModel model;
  final ForestSpec spec;
  final TreeList trees;
  final TreeEditor editor;
  final TreeKernel kernel;
  final Optional<SurrogateTransitions> surrogate;

  /** The sum of the trees at each row, as of the last update and to the precision of floats. */
  final double[] sums;

  private final List<PluginPairMove> pairMoves = new ArrayList<>();
  private final Tallies tallies;

  private final LeafProblem exact;
  private final Supplier<LeafProblem> approximate;
  private final RowPasses passes;
  private final double[] padded;
  private final boolean keepsLeaves;
  private final double persistence;
  private final Optional<LevelShiftMove> levels;
  private final PresentPriors priors;

  /** A forest of single leaves of value 0. */
  ForestTerm(
      Problem problem, ForestModel forest, ChainRandom random, Tallies tallies, Workers workers) {
    Model whole = problem.model();
    spec = whole.spec(forest);
    this.tallies = tallies;
    int rows = whole.data().rows();
    model = forest;
    editor = new TreeEditor(problem, forest, random);
    trees = new TreeList(spec.trees(), editor.nodes);
    Stream.of(trees.roots).forEach(root -> root.count = rows);
    kernel = TreeKernel.of(problem, editor, tallies, workers);
    surrogate = SurrogateTransitions.of(problem, kernel, editor, tallies, workers);
    new TreeMap<>(forest.moves())
        .forEach(
            (name, move) -> {
              if (move instanceof PairMove pair) {
                pairMoves.add(new PluginPairMove(pair, tallies.named(name), editor));
              }
            });

    exact = new LeafProblem(problem, forest, LeafProblem.Kind.of(whole, forest), workers);
    approximate =
        Suppliers.memoize(
            () -> new LeafProblem(problem, forest, LeafProblem.Kind.GAUSSIAN, workers));
    passes = problem.hardware().doublePasses(rows, workers);
    sums = new double[rows];
    padded = new double[RowSets.padded(rows)];
    keepsLeaves = whole.keepsLeaves(forest);
    persistence =
        whole.spec().sampler() == SamplerKind.AUTO && whole.spec().trees() > 1
            ? -1 + (1 + OVERRELAXATION) * Math.max(1, MANY_TREES / whole.spec().trees())
            : 0;
    levels =
        whole.spec().sampler() == SamplerKind.AUTO
                && spec.trees() >= MANY_TREES
                && forest.priors().constraint().isEmpty()
            ? Optional.of(new LevelShiftMove(trees.roots))
            : Optional.empty();
    priors = new PresentPriors(forest, editor.prior);
  }

  @Override
  public double[] values() {
    return sums;
  }

  /** Gives each tree its turn, and then runs any moves of two trees. */
  @Override
  public void update(WorkingProblem problem) {
    Conditional given = ((TermProblem) problem).conditional;
    long done = problem.iteration();
    LeafPrior leafPrior = priors.leaves();
    Tally parameters = tallies.named(Tallies.PARAMETERS);
    kernel.startIteration(done);
    if (done % RESUM_EVERY == 0) {
      resum();
    }
    Optional<Conditional> standIn = surrogate.flatMap(route -> route.begin(done, given, sums));
    if (standIn.isPresent()) {
      // Under a Gaussian surrogate, normal leaf values integrate out.
      begin(approximate.get(), standIn.get(), !leafPrior.isNormal());
      tallies.charge(parameters);
      surrogate.orElseThrow().update(trees.roots);
    } else {
      begin(given);
      tallies.charge(parameters);
      updateInTurn();
    }
    editor.likelihood().end(sums);
    for (PluginPairMove move : pairMoves) {
      begin(given);
      move.run(trees.roots);
      editor.likelihood().end(sums);
      tallies.charge(move.tally);
    }
    if (levels.isPresent() && leafPrior.isNormal()) {
      levels.get().run(leafPrior.sd(), editor.random);
    }
    if (model.priors().constraint().isEmpty()) {
      priors.rescale(trees, sums, problem);
    }
  }

  private void updateInTurn() {
    Tally leaves = tallies.named(Tallies.LEAVES);
    editor.open(trees.roots[0]);
    for (int next = 1; next <= trees.roots.length; next++) {
      tallies.charge(leaves);
      kernel.update();
      leaves.record(true);
      if (next < trees.roots.length) {
        editor.turnTo(trees.roots[next]);
      }
    }
    editor.close();
  }

  /** A multiplier, or bounds on the leaves, rule the trade out. */
  @Override
  public Optional<Consumer<RandomGenerator>> tradeWith(GroupEffects other) {
    if (model.multiplier() != null || spec.boundsLeaves() || !other.areIntercepts()) {
      return Optional.empty();
    }
    InterceptShiftMove move = new InterceptShiftMove(other, this);
    return Optional.of(random -> move.run());
  }

  /** Gets the trees ready to be edited. */
  void begin(Conditional given) {
    begin(exact, given, keepsLeaves);
  }

  private void begin(LeafProblem working, Conditional given, boolean keeps) {
    LeafPrior leafPrior = priors.leaves();
    LeafLikelihood rows = working.begin(given, sums, leafPrior.sd(), kernel.power(), editor.random);
    LeafPosterior posterior = new LeafPosterior(rows, leafPrior);
    Optional<LeafConstraint> constraint = model.priors().constraint();
    LeafValues values;
    if (constraint.isPresent()) {
      values =
          new ConstrainedLeaves(
              posterior, editor.monotone, constraint.get(), editor.rootRegion, persistence);
    } else if (keeps) {
      values = new KeptLeaves(posterior);
    } else {
      values =
          Conjugacy.integrated(given.likelihood(), leafPrior, working.kind, persistence)
              .orElseThrow(
                  () ->
                      Contract.breach(
                          "leaf prior", leafPrior, "refresh", "gave one that is not conjugate"));
    }
    editor.use(rows, posterior, values);
  }

  /** Computes the sums afresh from the trees. */
  void resum() {
    System.arraycopy(freshSums(), 0, sums, 0, sums.length);
  }

  @Override
  public double[] freshSums() {
    Arrays.fill(padded, 0);
    double common = 0;
    for (Node tree : trees.roots) {
      common += editor.rows.add(tree, padded, passes);
    }
    for (int row = 0; row < sums.length; row++) {
      padded[row] += common;
    }
    return padded;
  }

  @Override
  public Term.State state() {
    Map<String, Double> own = priors.parameters();
    String prefix = ForestSpec.prefix(model.name());
    editor.monotone.parameters().forEach((name, weight) -> own.put(prefix + name, weight));
    return new Term.State(
        new Forest(spec.centre(), trees.shapes(), trees.values()), new double[0], own);
  }

  @Override
  public Forest drawn(Forest held) {
    if (model.priors().constraint().isEmpty()) {
      return held;
    }
    double[] values = held.values();
    UnseenRoutes.align(held.trees(), values, model.data().predictors());
    return new Forest(held.centre(), held.trees(), values);
  }

  @Override
  public void plant(Forest forest) {
    trees.plant(forest);
    Stream.of(trees.roots).forEach(editor.rows::count);
    resum();
  }

  @Override
  public void dataChanged() {
    surrogate.ifPresent(SurrogateTransitions::dataChanged);
  }

  @Override
  public Runnable change(Map<String, Double> values) {
    Runnable ofPriors = priors.change(values);
    Runnable ofOrder = editor.monotone.change(ParameterNames.seenBy(model, values));
    return () -> {
      ofPriors.run();
      ofOrder.run();
    };
  }

  @Override
  public void refreshPriors() {
    priors.refreshLeaves(
        () -> trees.ofLeaves(leaf -> leaf.value / editor.monotone.width(leaf)), editor.random);
    editor.monotone.refreshWidening(trees.roots, priors.leaves(), editor.random);
    List<Site> refused = new ArrayList<>();
    editor.monotone.refresh(
        trees.roots,
        editor.random,
        (leaf, variable) -> {
          if (priors.learnsRules()) {
            refused.add(refusedSplit(leaf, variable));
          }
        });
    priors.refreshRules(trees, refused, editor.random);
  }

  /** A leaf as it would be, had it kept the rule that it picked on a variable. */
  private Site refusedSplit(Node leaf, int variable) {
    Rule rule = editor.nodes.rule();
    editor.prior.drawOn(variable, leaf, rule, editor.random);
    Tree twig = Tree.split(rule.toSplitRule(), Tree.LEAF, Tree.LEAF);
    return new Site(twig, editor.prior.siteOfChoice(leaf).region(), leaf.depth());
  }

  LeafPrior leafPrior() {
    return priors.leaves();
  }

  @Override
  public Map<String, double[]> tuning() {
    Map<String, double[]> tuning = new HashMap<>(kernel.tuning());
    surrogate.ifPresent(route -> tuning.putAll(route.tuning()));
    tuning.put(HEADINGS, trees.headings());
    return tuning;
  }

  @Override
  public void retune(Map<String, double[]> tuning) {
    trees.setHeadings(tuning.getOrDefault(HEADINGS, new double[0]));
    kernel.restore(tuning);
    surrogate.ifPresent(route -> route.restore(tuning));
  }
}
