package org.ctmcmc.engine.internal.sampler.chain;

import java.util.random.RandomGenerator;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/**
 * Redraws the levels of a forest's trees given their sum, which leaves f as it is. A tree's level
 * is the mean of its leaf values. Under a normal prior of variance v, that of L leaves is N(0, v /
 * L), whatever their differences. A tree's own turn can hardly move it, since the others hold f in
 * place, and yet it decides what a birth in that tree costs.
 */
final class LevelShiftMove {
  private final Node[] roots;
  private final double[] shifts;
  private final double[] variances;

  LevelShiftMove(Node[] roots) {
    this.roots = roots;
    shifts = new double[roots.length];
    variances = new double[roots.length];
  }

  /** Draws levels from the prior, and shares out what their sum lacks by their variances. */
  void run(double leafSd, RandomGenerator random) {
    double excess = 0;
    double total = 0;
    for (int tree = 0; tree < roots.length; tree++) {
      variances[tree] = 1.0 / roots[tree].leafCount();
      shifts[tree] =
          leafSd * Math.sqrt(variances[tree]) * random.nextGaussian()
              - sum(roots[tree]) * variances[tree];
      excess += shifts[tree];
      total += variances[tree];
    }
    for (int tree = 0; tree < roots.length; tree++) {
      shift(roots[tree], shifts[tree] - excess * variances[tree] / total);
    }
  }

  /** The sum of the leaf values from a node down. */
  static double sum(Node node) {
    return node.isLeaf() ? node.value : sum(node.left()) + sum(node.right());
  }

  /** Adds to each of them. */
  static void shift(Node node, double amount) {
    if (node.isLeaf()) {
      node.value += amount;
    } else {
      shift(node.left(), amount);
      shift(node.right(), amount);
    }
  }
}
