package org.ctmcmc.soft;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * The prior on the widths of rules, for one sweep. The probabilities of the widths have a uniform
 * prior. They are drawn afresh from the trees before each sweep, and so need not be stored. A rule
 * that is no cut, or is the only cut of its predictor, is hard.
 */
final class Widths {
  static final float[] USUAL = {0, 1 / 32f, 1 / 16f, 1 / 8f, 1 / 4f, 1 / 2f, 1, 2};

  private final float[] widths;
  private final List<Predictor> predictors;
  private final double[] chances;

  /** Draws the probabilities of some ascending widths, given the rules of all trees. */
  Widths(float[] widths, List<Predictor> predictors, List<Tree> trees, RandomGenerator random) {
    this.widths = widths;
    this.predictors = predictors;
    chances = new double[widths.length];
    // A sum of exponentials is a gamma variable.
    Arrays.setAll(chances, place -> random.nextExponential());
    trees.forEach(tree -> count(tree, random));
    double total = Arrays.stream(chances).sum();
    Arrays.setAll(chances, place -> chances[place] / total);
  }

  private void count(Tree node, RandomGenerator random) {
    if (!node.isLeaf()) {
      if (canSoften(node.rule())) {
        chances[Arrays.binarySearch(widths, node.width())] += random.nextExponential();
      }
      count(node.left(), random);
      count(node.right(), random);
    }
  }

  boolean canSoften(SplitRule rule) {
    return widths.length > 1
        && rule instanceof SplitRule.Cut
        && predictors.get(rule.variable()).cuts().size() > 1;
  }

  /** A width for a rule, from its prior. */
  float draw(SplitRule rule, RandomGenerator random) {
    return canSoften(rule) ? widths[pick(chances, random)] : 0;
  }

  /** The log prior of a rule's width. */
  double logPrior(SplitRule rule, float width) {
    return canSoften(rule)
        ? Math.log(chances[Arrays.binarySearch(widths, width)])
        : width == 0 ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** The width so many places wider than one; itself where there is none. */
  float beside(float width, int places) {
    int place = Arrays.binarySearch(widths, width) + places;
    return place >= 0 && place < widths.length ? widths[place] : width;
  }

  /** A place, with the probability that it has. */
  static int pick(double[] chances, RandomGenerator random) {
    double rest = random.nextDouble();
    int last = 0;
    for (int place = 0; place < chances.length && rest >= 0; place++) {
      rest -= chances[place];
      last = chances[place] > 0 ? place : last;
    }
    return last;
  }
}
