package org.ctmcmc.examples.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Twenty rows on one variable with four cuts: 51 trees, whose posterior with sigma on a fine grid
 * can be written down.
 */
final class TinyProblem {
  static final int SIGMAS = 120;

  private static final int BINS = 5;
  private static final int ROWS_IN_BIN = 4;
  private static final double SIGMA_DF = 3;
  private static final double SIGMA_SCALE = 0.6;

  final List<Tree> trees = trees(0, BINS - 1);

  /** The posterior probability of each tree and sigma. */
  final double[][] posterior = new double[trees.size()][SIGMAS];

  private final double[] y = new double[BINS * ROWS_IN_BIN];

  TinyProblem() {
    Random random = new Random(1);
    Arrays.setAll(y, row -> (row < 2 * ROWS_IN_BIN ? -0.3 : 0.3) + 0.6 * random.nextGaussian());
    for (int tree = 0; tree < trees.size(); tree++) {
      for (int s = 0; s < SIGMAS; s++) {
        double variance = sigma(s) * sigma(s);
        double logSigmaPrior =
            -SIGMA_DF / 2 * (Math.log(variance) + SIGMA_SCALE * SIGMA_SCALE / variance);
        posterior[tree][s] =
            Math.exp(logSigmaPrior + logJoint(trees.get(tree), 0, 0, BINS - 1, variance));
      }
    }
    normalise(posterior);
  }

  /** The grid, even in log sigma. */
  static double sigma(int index) {
    return 0.2 * Math.pow(20, index / (SIGMAS - 1.0));
  }

  static double[][] normalise(double[][] law) {
    double total = Arrays.stream(law).flatMapToDouble(Arrays::stream).sum();
    Arrays.stream(law).forEach(row -> Arrays.setAll(row, s -> row[s] / total));
    return law;
  }

  /** Whether one birth leads from the first tree to the second. */
  static boolean isBirth(Tree from, Tree to) {
    if (from.isLeaf() || to.isLeaf()) {
      return from.isLeaf() && to.leaves() == 2;
    }
    return from.rule().equals(to.rule())
        && ((from.left().equals(to.left()) && isBirth(from.right(), to.right()))
            || (from.right().equals(to.right()) && isBirth(from.left(), to.left())));
  }

  private static List<Tree> trees(int low, int high) {
    List<Tree> trees = new ArrayList<>(List.of(Tree.LEAF));
    for (int cut = low; cut < high; cut++) {
      for (Tree left : trees(low, cut)) {
        for (Tree right : trees(cut + 1, high)) {
          trees.add(Tree.split(new SplitRule.Cut(0, cut), left, right));
        }
      }
    }
    return trees;
  }

  /** A subtree's log prior and log likelihood, with N(0, 1) leaf values integrated out. */
  private double logJoint(Tree tree, int depth, int low, int high, double variance) {
    double split = high > low ? 0.95 / Math.pow(1 + depth, 2) : 0;
    if (!tree.isLeaf()) {
      int cut = ((SplitRule.Cut) tree.rule()).cut();
      return Math.log(split / (high - low))
          + logJoint(tree.left(), depth + 1, low, cut, variance)
          + logJoint(tree.right(), depth + 1, cut + 1, high, variance);
    }
    double[] leaf = Arrays.copyOfRange(y, low * ROWS_IN_BIN, (high + 1) * ROWS_IN_BIN);
    double sum = Arrays.stream(leaf).sum();
    double squares = Arrays.stream(leaf).map(value -> value * value).sum();
    return Math.log(1 - split)
        - (leaf.length * Math.log(variance)
                + Math.log1p(leaf.length / variance)
                + (squares - sum * sum / (leaf.length + variance)) / variance)
            / 2;
  }
}
