package org.ctmcmc.engine.internal.sampler.chain;

import java.util.List;
import java.util.SplittableRandom;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;

/**
 * Makes a constraint hold at values that training never saw. Each node sends those by a coin of its
 * own, {@link Forest#unseenGoesLeft}, so a row could reach two leaves that no real value joins. The
 * last bits of the leaf values are therefore set so that all of a tree's nodes on one variable
 * treat such a value as the same bin, picked at random.
 */
final class UnseenRoutes {
  private UnseenRoutes() {}

  /** Changes the values of these trees' leaves, each by at most its last bit. */
  static void align(List<Tree> trees, double[] values, List<Predictor> predictors) {
    int first = 0;
    for (Tree tree : trees) {
      align(tree, first, Double.doubleToLongBits(values[first]), values, predictors);
      first += tree.leaves();
    }
  }

  private static void align(
      Tree node, int firstLeaf, long seed, double[] values, List<Predictor> predictors) {
    if (node.isLeaf()) {
      return;
    }
    int variable = node.rule().variable();
    Predictor predictor = predictors.get(variable);
    int bin = Math.floorMod(new SplittableRandom(seed + variable).nextLong(), predictor.bins());
    int firstRight = firstLeaf + node.left().leaves();
    long bits = Double.doubleToLongBits(values[firstRight]);
    if ((Long.bitCount(bits) % 2 == 0) != node.rule().goesLeft(bin, predictor)) {
      values[firstRight] = Double.longBitsToDouble(bits ^ 1);
    }
    align(node.left(), firstLeaf, seed, values, predictors);
    align(node.right(), firstRight, seed, values, predictors);
  }
}
