package org.ctmcmc.engine.internal.sampler.chain;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.edit.TreeEditor;
import org.ctmcmc.engine.internal.sampler.leaf.Conjugacy;
import org.ctmcmc.engine.internal.sampler.leaf.KeptLeaves;
import org.ctmcmc.engine.internal.sampler.leaf.LeafValues;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafLikelihood;
import org.ctmcmc.engine.internal.sampler.likelihood.WorkingProblem;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.process.TreeKernel;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/**
 * One forest of a running chain: its trees, their sum at each row, and its priors as they now are.
 */
final class ForestTerm {
  /**
   * The correlation of a leaf's deviate with its last, where many trees pull against each other.
   */
  private static final double OVERRELAXATION = -0.99;

  /** Fewer trees get more noise in proportion, as little else renews their deviates. */
  private static final double MANY_TREES = 50;

  final Node[] trees;
  final TreeEditor editor;
  final TreeKernel kernel;

  /**
   * The sum of the trees at each row, as of the last {@link #end} and to the precision of floats.
   */
  final double[] sums;

  private final Region root;
  private final WorkingProblem working;
  private final RowPasses passes;
  private final double[] padded;
  private final boolean gaussian;
  private final boolean keepsLeaves;
  private final double persistence;
  private LeafPrior leafPrior;
  private VariablePrior variablePrior;

  /** A forest of single leaves of value 0. */
  ForestTerm(
      Problem problem, ForestModel forest, ChainRandom random, Tallies tallies, Workers workers) {
    Model model = problem.model();
    int rows = model.data().rows();
    root = problem.root();
    editor = new TreeEditor(problem, forest, random);
    kernel = TreeKernel.of(problem, forest, editor, tallies, workers);
    working = new WorkingProblem(problem, forest, workers);
    passes = problem.hardware().doublePasses(rows, workers);
    sums = new double[rows];
    padded = new double[RowSets.padded(rows)];
    gaussian = WorkingProblem.isGaussian(model);
    keepsLeaves = model.keepsLeaves();
    persistence =
        model.settings().get(Settings.SAMPLER) == SamplerKind.AUTO && model.trees() > 1
            ? -1 + (1 + OVERRELAXATION) * Math.max(1, MANY_TREES / model.trees())
            : 0;
    leafPrior = forest.leafPrior();
    variablePrior = forest.variablePrior();
    trees = new Node[forest.trees()];
    for (int tree = 0; tree < trees.length; tree++) {
      trees[tree] = editor.nodes.root(Tree.LEAF);
      trees[tree].count = rows;
    }
  }

  /** Gets the trees ready to be edited, given each row's eta without them. */
  void begin(Likelihood likelihood, Observations observations, double[] base) {
    LeafLikelihood rows =
        working.begin(
            likelihood, observations, base, sums, leafPrior.sd(), kernel.power(), editor.random);
    LeafValues values =
        keepsLeaves
            ? new KeptLeaves(rows, leafPrior)
            : Conjugacy.integrated(likelihood, leafPrior, gaussian, persistence)
                .orElseThrow(
                    () -> Contract.breach("leaf prior", leafPrior, "ceased to be conjugate"));
    editor.use(rows, values);
  }

  /** Takes the sums that the edits have left. */
  void end() {
    editor.likelihood().end(sums);
  }

  /** Computes the sums afresh from the trees. */
  void resum() {
    Arrays.fill(sums, 0);
    addTo(sums);
  }

  /** Adds the trees to each row's total, to the precision of doubles. */
  void addTo(double[] totals) {
    Arrays.fill(padded, 0);
    double common = 0;
    for (Node tree : trees) {
      common += editor.rows.add(tree, padded, passes);
    }
    for (int row = 0; row < totals.length; row++) {
      totals[row] += common + padded[row];
    }
  }

  /** Updates the parameters of the priors, given the trees. */
  void refreshPriors() {
    if (!leafPrior.parameters().isEmpty()) {
      leafPrior =
          Contract.refreshed(leafPrior, leafPrior.refresh(values(), editor.random), "leaf prior");
    }
    if (!variablePrior.parameters().isEmpty()) {
      List<Site> splits = new ArrayList<>();
      forEachNode(
          node -> {
            if (!node.isLeaf()) {
              splits.add(node.site(root));
            }
          });
      VariablePrior next = variablePrior.refresh(splits, editor.random);
      setPriors(leafPrior, Contract.refreshed(variablePrior, next, "variable prior"));
    }
  }

  LeafPrior leafPrior() {
    return leafPrior;
  }

  VariablePrior variablePrior() {
    return variablePrior;
  }

  void setPriors(LeafPrior ofLeaves, VariablePrior ofVariables) {
    editor.prior.use(ofVariables);
    leafPrior = ofLeaves;
    variablePrior = ofVariables;
  }

  /** The trees' shapes and rules. */
  List<Tree> shapes() {
    Tree[] shapes = new Tree[trees.length];
    Arrays.setAll(shapes, tree -> trees[tree].tree());
    return List.of(shapes);
  }

  /** The heading of every node, tree by tree in preorder. */
  byte[] headings() {
    ByteBuffer headings = ByteBuffer.allocate(2 * leafCount() - trees.length);
    forEachNode(node -> headings.put((byte) node.heading));
    return headings.array();
  }

  void setHeadings(byte[] saved) {
    ByteBuffer headings = ByteBuffer.wrap(saved);
    forEachNode(node -> node.heading = headings.hasRemaining() ? headings.get() : 0);
  }

  private void forEachNode(Consumer<Node> visitor) {
    for (Node tree : trees) {
      tree.forEach(visitor);
    }
  }

  int leafCount() {
    int leaves = 0;
    for (Node tree : trees) {
      leaves += tree.leafCount();
    }
    return leaves;
  }

  /** The value of every leaf, tree by tree and from left to right. */
  double[] values() {
    double[] values = new double[leafCount()];
    int next = 0;
    for (Node tree : trees) {
      next = list(tree, values, next);
    }
    return values;
  }

  private static int list(Node node, double[] values, int next) {
    if (node.isLeaf()) {
      values[next] = node.value;
      return next + 1;
    }
    return list(node.right(), values, list(node.left(), values, next));
  }

  /** Replaces the trees by some of a forest's, from this one on. The caller sees to the sums. */
  void plant(Forest forest, int first) {
    for (int tree = 0; tree < trees.length; tree++) {
      editor.nodes.giveBack(trees[tree]);
      trees[tree] = editor.nodes.root(forest.trees().get(first + tree));
      editor.rows.count(trees[tree]);
      giveValues(trees[tree], forest, first + tree, 0);
    }
  }

  private static int giveValues(Node node, Forest forest, int tree, int leaf) {
    if (node.isLeaf()) {
      node.value = forest.value(tree, leaf);
      return leaf + 1;
    }
    return giveValues(node.right(), forest, tree, giveValues(node.left(), forest, tree, leaf));
  }
}
