package org.ctmcmc.soft;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.api.term.GrowingTree;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Gives each tree of a forest its turn: births and deaths, changes of its rules, and new leaves.
 */
final class SoftMove implements ForestMove {
  private static final int TREES = 50;

  /** The process time of births and deaths in a turn. */
  private static final double TIME = 1;

  private final float[] widths;

  /** For rules that may have these widths, of which the first is 0. */
  SoftMove(float[] widths) {
    this.widths = widths;
  }

  /**
   * A tree costs the square of its leaves, so without a limit on depth a few would take most of the
   * time.
   */
  @Override
  public Settings defaults() {
    return Settings.defaults()
        .with(Settings.TREES, TREES)
        .with(Settings.TREE_PRIOR, "hierarchical:depth=7")
        .with(Settings.SPLIT_POWER, 1.0)
        .with(Settings.LEAF_PRIOR, "hierarchical")
        .with(Settings.VARIABLE_PRIOR, "sparse");
  }

  @Override
  public Sweep start(BinnedData training, boolean vectors) {
    Kernel kernel = Kernel.of(vectors);
    OpenTree open = new OpenTree(new Basis(training, kernel), kernel);
    return (forest, given) -> sweep(forest, given, training, open);
  }

  private Forest sweep(Forest forest, Problem given, BinnedData data, OpenTree open) {
    Widths prior = new Widths(widths, data.predictors(), forest.trees(), given.random());
    RuleMoves moves = new RuleMoves(data.predictors(), prior, given);
    int slopes = forest.regressors().size();
    open.begin(given.residuals(), forest.regressors(), given.leafSd());
    List<Tree> trees = new ArrayList<>();
    DoubleStream.Builder newValues = DoubleStream.builder();
    DoubleStream.Builder newSlopes = DoubleStream.builder();
    for (int tree = 0; tree < forest.trees().size(); tree++) {
      open.open(forest.trees().get(tree), coefficients(forest, tree));
      given.birthsAndDeaths(new Growth(open, prior, given.random()), TIME);
      moves.run(open);
      trees.add(open.tree());
      double[] drawn = open.close(given.random());
      for (int at = 0; at < drawn.length; at++) {
        (at % (1 + slopes) == 0 ? newValues : newSlopes).add(drawn[at]);
      }
    }
    return new Forest(forest.centre(), trees, newValues.build().toArray())
        .withSlopes(forest.regressors(), newSlopes.build().toArray());
  }

  /** Each leaf's value, and then its slopes. */
  private static double[] coefficients(Forest forest, int tree) {
    int each = 1 + forest.regressors().size();
    double[] all = new double[each * forest.trees().get(tree).leaves()];
    for (int at = 0; at < all.length; at++) {
      all[at] =
          at % each == 0
              ? forest.value(tree, at / each)
              : forest.slope(tree, at / each, at % each - 1);
    }
    return all;
  }

  /** The open tree as the birth-death process sees it. A new rule gets a width from its prior. */
  private record Growth(OpenTree open, Widths widths, RandomGenerator random)
      implements GrowingTree {
    @Override
    public Tree tree() {
      return open.tree();
    }

    @Override
    public double propose(Tree proposed, int leaf) {
      if (proposed.leaves() < open.tree().leaves()) {
        return open.propose(leaf, 2, Tree.LEAF);
      }
      SplitRule rule = proposed.subtree(leaf, 2).rule();
      return open.propose(
          leaf, 1, Tree.split(rule, widths.draw(rule, random), Tree.LEAF, Tree.LEAF));
    }

    @Override
    public void accept() {
      open.accept();
    }
  }
}
