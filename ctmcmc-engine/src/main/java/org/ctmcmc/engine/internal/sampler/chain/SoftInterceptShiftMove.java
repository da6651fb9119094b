package org.ctmcmc.engine.internal.sampler.chain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.term.GroupEffects;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/**
 * The {@link InterceptShiftMove} of soft trees. Each group reaches a node by some share, and its
 * intercept falls by that share of what the node's leaves rise.
 */
final class SoftInterceptShiftMove {
  private final GroupEffects groups;
  private final BinnedData data;

  /** A row of each group. */
  private final int[] rows;

  /** By variable, whether it is constant within groups. */
  private final BitSet ofGroups = new BitSet();

  SoftInterceptShiftMove(GroupEffects groups, BinnedData data) {
    this.groups = groups;
    this.data = data;
    rows = new int[groups.effects().length];
    IntStream.range(0, data.rows()).forEach(row -> rows[groups.groups()[row]] = row);
    IntStream.range(0, data.predictors().size())
        .filter(
            variable ->
                IntStream.range(0, data.rows())
                    .allMatch(
                        row ->
                            Double.compare(
                                    data.value(row, variable),
                                    data.value(rows[groups.groups()[row]], variable))
                                == 0))
        .forEach(ofGroups::set);
  }

  /** Makes each trade that each tree offers, and keeps the trees' sums at the rows up to date. */
  void run(Node[] trees, double leafSd, double[] sums, RandomGenerator random) {
    double[] before = groups.effects().clone();
    double[] whole = new double[rows.length];
    Arrays.fill(whole, 1);
    for (Node tree : trees) {
      visit(tree, whole, leafSd, random);
    }
    Arrays.setAll(
        sums,
        row -> sums[row] + before[groups.groups()[row]] - groups.effects()[groups.groups()[row]]);
  }

  private void visit(Node node, double[] shares, double leafSd, RandomGenerator random) {
    if (node.isLeaf() || !ofGroups.get(node.variable())) {
      trade(node, shares, leafSd, random);
      return;
    }
    double[] right = new double[shares.length];
    Arrays.setAll(right, group -> shares[group] * node.tree().shareRight(data, rows[group]));
    visit(node.left(), MathArrays.ebeSubtract(shares, right), leafSd, random);
    visit(node.right(), right, leafSd, random);
  }

  private void trade(Node node, double[] shares, double leafSd, RandomGenerator random) {
    double[] effects = groups.effects();
    double ofGroup = Math.pow(groups.sd().getAsDouble(), -2);
    double precision = node.leafCount() / (leafSd * leafSd);
    double pull = -LevelShiftMove.sum(node) / (leafSd * leafSd);
    for (int group = 0; group < shares.length; group++) {
      precision += ofGroup * shares[group] * shares[group];
      pull += ofGroup * shares[group] * effects[group];
    }
    double amount = random.nextGaussian(pull / precision, 1 / Math.sqrt(precision));
    LevelShiftMove.shift(node, amount);
    Arrays.setAll(effects, group -> effects[group] - amount * shares[group]);
  }
}
