package org.ctmcmc.engine.internal.sampler.chain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.term.GroupEffects;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/**
 * Passes amounts between a forest and the random intercepts, with no change in any row's eta.
 *
 * <p>The data cannot tell the intercepts from f's level, nor from the effect of a column that is
 * constant within groups, so each would hold the other still. Wherever rules on such columns alone
 * lead to a node, whole groups reach it. Its leaves may then rise by any amount as those groups'
 * intercepts fall, and the priors alone say by how much.
 */
final class InterceptShiftMove {
  private final GroupEffects groups;
  private final ForestTerm forest;

  /** Each group's bin, in the columns on whose rules a tree may be parted. */
  private final Map<Integer, int[]> bins = new HashMap<>();

  private final int[] order;

  /** What every intercept has yet to give up, and their sum before that. */
  private double common, total;

  InterceptShiftMove(GroupEffects groups, ForestTerm forest) {
    this.groups = groups;
    this.forest = forest;
    order = new int[groups.effects().length];
    BinnedData data = forest.model.data();
    // An order among a tree's leaves survives only a rise of them all.
    boolean parts = forest.model.priors().constraint().isEmpty();
    for (int each = 0; parts && each < data.predictors().size(); each++) {
      int variable = each;
      int[] ofGroup = new int[order.length];
      IntStream.range(0, data.rows())
          .forEach(row -> ofGroup[groups.groups()[row]] = data.bin(row, variable));
      if (IntStream.range(0, data.rows())
          .allMatch(row -> ofGroup[groups.groups()[row]] == data.bin(row, variable))) {
        bins.put(variable, ofGroup);
      }
    }
  }

  /** Makes each trade that each tree offers. */
  void run() {
    double[] effects = groups.effects();
    double[] before = effects.clone();
    Arrays.setAll(order, group -> group);
    common = 0;
    total = StatUtils.sum(effects);
    for (Node tree : forest.trees.roots) {
      visit(tree, 0, order.length);
    }
    Arrays.setAll(effects, group -> effects[group] - common);
    for (int row = 0; row < forest.sums.length; row++) {
      forest.sums[row] += before[groups.groups()[row]] - effects[groups.groups()[row]];
    }
  }

  /** Takes a node that the groups in a stretch of the order reach. */
  private void visit(Node node, int from, int to) {
    int[] ofGroup = node.isLeaf() ? null : bins.get(node.variable());
    if (ofGroup == null) {
      trade(node, from, to);
      return;
    }
    SplitRule rule = node.rule.toSplitRule();
    Predictor predictor = forest.model.data().predictors().get(rule.variable());
    int middle = from;
    for (int at = from; at < to; at++) {
      int group = order[at];
      if (rule.goesLeft(ofGroup[group], predictor)) {
        order[at] = order[middle];
        order[middle++] = group;
      }
    }
    visit(node.left(), from, middle);
    visit(node.right(), middle, to);
  }

  /** Draws the amount as if the leaves' prior were normal, and then corrects for that. */
  private void trade(Node node, int from, int to) {
    int count = to - from;
    boolean all = count == order.length;
    double held = (all ? total : 0) - count * common;
    for (int at = from; !all && at < to; at++) {
      held += groups.effects()[order[at]];
    }
    LeafPrior prior = forest.leafPrior();
    double ofLeaf = 1 / (prior.sd() * prior.sd());
    double sd = groups.sd().getAsDouble();
    double ofGroup = 1 / (sd * sd);
    double precision = count * ofGroup + sum(node, (value, width) -> 1 / (width * width)) * ofLeaf;
    double pull = sum(node, (value, width) -> value / (width * width)) * ofLeaf;
    double amount =
        forest.editor.random.nextGaussian(
            (held * ofGroup - pull) / precision, 1 / Math.sqrt(precision));
    DoubleUnaryOperator excess = value -> prior.logDensity(value) + ofLeaf * value * value / 2;
    if (!prior.isNormal()
        && !forest.editor.random.accepts(
            sum(node, (value, width) -> excess.applyAsDouble((value + amount) / width))
                - sum(node, (value, width) -> excess.applyAsDouble(value / width)))) {
      return;
    }
    LevelShiftMove.shift(node, amount);
    if (all) {
      common += amount;
      return;
    }
    total -= count * amount;
    for (int at = from; at < to; at++) {
      groups.effects()[order[at]] -= amount;
    }
  }

  /** Over the leaves from a node down, of their values and the widths of their priors. */
  private double sum(Node node, DoubleBinaryOperator ofLeaf) {
    return node.isLeaf()
        ? ofLeaf.applyAsDouble(node.value, forest.editor.monotone.width(node))
        : sum(node.left(), ofLeaf) + sum(node.right(), ofLeaf);
  }
}
