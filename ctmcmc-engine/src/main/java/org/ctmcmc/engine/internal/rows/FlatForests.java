package org.ctmcmc.engine.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Many forests of hard rules and constant leaves, laid out in arrays for one row at a time: the
 * tuned twin of {@link Forest#evaluate}, with the same results at a row whose values training saw.
 * One thread adds the forests, and then any number may evaluate them.
 */
public final class FlatForests {
  /** Each distinct rule, with its number. */
  private final Map<SplitRule, Integer> rules = new LinkedHashMap<>();

  private final List<Flat> forests = new ArrayList<>();
  private int mostLeaves;

  /** Adds a forest after the others. */
  public void add(Forest forest) {
    forests.add(new Flat(forest));
    mostLeaves = Math.max(mostLeaves, forest.leaves());
  }

  /** Puts the values at a row of the forests {@code from} to {@code to} at their own places. */
  public void evaluate(BinnedData data, int row, int from, int to, double[] values) {
    byte[] sides = new byte[rules.size()];
    rules.forEach(
        (rule, number) -> {
          int variable = rule.variable();
          boolean left = rule.goesLeft(data.bin(row, variable), data.predictors().get(variable));
          sides[number] = (byte) (left ? 1 : 2);
        });
    int[] reached = new int[2 * mostLeaves];
    Arrays.setAll(reached, node -> node / 2);
    for (int forest = from; forest < to; forest++) {
      values[forest] = forests.get(forest).evaluate(sides, reached);
    }
  }

  /** Leaf k is the node 2k, and rule k the node 2k + 1. A rule comes after those below it. */
  private final class Flat {
    private final double centre;
    private final double[] values;
    private final int[] roots;

    /** For each rule, its number among the distinct ones, and its left and right nodes. */
    private final int[] links;

    private int filled;
    private int leaves;

    Flat(Forest forest) {
      centre = forest.centre();
      values = forest.values();
      roots = new int[forest.trees().size()];
      links = new int[3 * (values.length - roots.length)];
      for (int tree = 0; tree < roots.length; tree++) {
        roots[tree] = node(forest.trees().get(tree));
      }
    }

    private int node(Tree tree) {
      if (tree.isLeaf()) {
        return 2 * leaves++;
      }
      int left = node(tree.left());
      int right = node(tree.right());
      links[3 * filled] = rules.computeIfAbsent(tree.rule(), absent -> rules.size());
      links[3 * filled + 1] = left;
      links[3 * filled + 2] = right;
      return 2 * filled++ + 1;
    }

    /** Finds the leaf that the row reaches from every rule, which takes no unpredictable branch. */
    double evaluate(byte[] sides, int[] reached) {
      for (int rule = 0; rule < filled; rule++) {
        reached[2 * rule + 1] = reached[links[3 * rule + sides[links[3 * rule]]]];
      }
      double sum = 0;
      for (int root : roots) {
        sum += values[reached[root]];
      }
      return centre + sum;
    }
  }
}
