package org.ctmcmc.engine.internal.rows;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The mean of some forests of hard rules and constant leaves, in which a rule that several trees
 * reach by the same path is held once. To rounding, it gives the mean of {@link Forest#evaluate} at
 * rows whose values training saw. Immutable.
 *
 * <p>Call a subtree's last leaf its base. A tree is its base plus a step for each rule that sends
 * the row left: the base of the left subtree less that of the right. So a leaf costs no pass over
 * the rows, and the steps of equal paths add up. The roots that cut one predictor add up to one
 * {@link StepFunction}.
 */
public final class MergedForest {
  /** Looking up a row's bin costs about as much as passes for so many rules. */
  private static final int LOOKUP = 4;

  private final double base;

  /** Each rule comes before those below it. */
  private final SplitRule[] rules;

  private final double[] steps;

  /** Which rows reach each rule: those left (2d) or right (2d + 1) of the last at depth d - 1. */
  private final int[] sides;

  /** The rules whose steps are in these have a step of 0. */
  private final List<StepFunction> functions = new ArrayList<>();

  private int count;
  private int lastSide;

  private MergedForest(Builder merged) {
    base = merged.bases / merged.forests;
    rules = new SplitRule[merged.rules];
    steps = new double[merged.rules];
    sides = new int[merged.rules];
    list(merged.root, 0, merged.forests, new HashMap<>());
    tabulateRoots();
  }

  /** That of one forest. */
  public static MergedForest of(Forest forest) {
    Builder merged = new Builder();
    merged.add(forest);
    return merged.build();
  }

  /** The mean of f at one row, as an {@link Evaluator} gives it. */
  public double evaluate(BinnedData data, int row) {
    boolean[] reached = new boolean[leftBelow(lastSide) + 2];
    reached[0] = true;
    double sum = 0;
    for (int at = 0; at < count; at++) {
      boolean here = reached[sides[at]];
      int variable = rules[at].variable();
      boolean left =
          here && rules[at].goesLeft(data.bin(row, variable), data.predictors().get(variable));
      sum += left ? steps[at] : 0;
      reached[leftBelow(sides[at])] = left;
      reached[leftBelow(sides[at]) + 1] = here && !left;
    }
    double f = base + sum;
    for (StepFunction function : functions) {
      f += function.at(data, row);
    }
    return f;
  }

  private void tabulateRoots() {
    Map<Integer, SortedMap<Integer, Integer>> roots = new TreeMap<>();
    for (int at = 0; at < count; at++) {
      if (sides[at] == 0 && rules[at] instanceof SplitRule.Cut cut && !cut.missingLeft()) {
        roots.computeIfAbsent(cut.variable(), absent -> new TreeMap<>()).put(cut.cut(), at);
      }
    }
    roots.forEach(
        (variable, places) -> {
          if (places.size() >= LOOKUP) {
            functions.add(
                new StepFunction(variable, Maps.transformValues(places, at -> steps[at])));
            places.values().forEach(at -> steps[at] = 0);
          }
        });
  }

  /** Equal rules become one object, so that all stay in the processor's cache. */
  private void list(
      @Nullable Map<SplitRule, Node> nodes, int side, int forests, Map<SplitRule, SplitRule> same) {
    if (nodes != null) {
      nodes.forEach(
          (rule, node) -> {
            rules[count] = same.computeIfAbsent(rule, first -> first);
            steps[count] = node.steps / forests;
            sides[count++] = side;
            lastSide = Math.max(lastSide, side);
            list(node.left, leftBelow(side), forests, same);
            list(node.right, leftBelow(side) + 1, forests, same);
          });
    }
  }

  private static int leftBelow(int side) {
    return (side | 1) + 1;
  }

  /** A rule after some path, with the rules that trees have on each side of it. */
  private static final class Node {
    double steps;
    @Nullable Map<SplitRule, Node> left;
    @Nullable Map<SplitRule, Node> right;
  }

  /** Merges forests one after another. */
  public static final class Builder {
    private final Map<SplitRule, Node> root = new LinkedHashMap<>();
    private double bases;
    private int forests;
    private int rules;

    /** Takes one more forest into the mean. */
    public void add(Forest forest) {
      double sum = 0;
      for (int tree = 0; tree < forest.trees().size(); tree++) {
        Tree shape = forest.trees().get(tree);
        sum += forest.value(tree, shape.leaves() - 1);
        add(root, forest, tree, shape, 0);
      }
      bases += forest.centre() + sum;
      forests++;
    }

    private @Nullable Map<SplitRule, Node> add(
        @Nullable Map<SplitRule, Node> known, Forest forest, int tree, Tree shape, int firstLeaf) {
      if (shape.isLeaf()) {
        return known;
      }
      Map<SplitRule, Node> nodes = known == null ? new LinkedHashMap<>(2) : known;
      rules -= nodes.size();
      Node node = nodes.computeIfAbsent(shape.rule(), absent -> new Node());
      rules += nodes.size();
      int firstRight = firstLeaf + shape.left().leaves();
      node.steps +=
          forest.value(tree, firstRight - 1) - forest.value(tree, firstLeaf + shape.leaves() - 1);
      node.left = add(node.left, forest, tree, shape.left(), firstLeaf);
      node.right = add(node.right, forest, tree, shape.right(), firstRight);
      return nodes;
    }

    /** The number of rules that it holds. */
    public int rules() {
      return rules;
    }

    /** The mean of the forests so far. */
    public MergedForest build() {
      return new MergedForest(this);
    }
  }

  /** Evaluates merged forests at some rows. One thread at a time. */
  public static final class Evaluator {
    private final BinnedData data;
    private final RowIndex index;
    private final RowKernel kernel = RowKernel.best();
    private final double[] sums;
    private final long[][] scratches;
    private final long[][] pending;
    private final double[] amounts = new double[RowKernel.AT_ONCE];
    private long[][] reaching;

    /** An evaluator for these rows. */
    public Evaluator(BinnedData data) {
      this.data = data;
      index = RowIndex.compact(data);
      sums = new double[RowSets.padded(data.rows())];
      scratches = new long[RowKernel.AT_ONCE][RowSets.words(data.rows())];
      pending = scratches.clone();
      reaching = new long[][] {index.all()};
    }

    /** The mean of f at each row. */
    public double[] evaluate(MergedForest forest) {
      Arrays.fill(sums, 0);
      for (int at = 0; at < forest.count; ) {
        Arrays.fill(amounts, 0);
        for (int set = 0; set < RowKernel.AT_ONCE && at < forest.count; at++) {
          pending[set] = left(forest, at, scratches[set]);
          if (forest.steps[at] != 0) {
            amounts[set++] = forest.steps[at];
          }
        }
        kernel.addEach(pending, sums, amounts);
      }
      double[] f = new double[data.rows()];
      for (int row = 0; row < f.length; row++) {
        f[row] = forest.base + sums[row];
      }
      forest.functions.forEach(function -> function.addTo(f, data));
      return f;
    }

    /** The rows that reach a rule and go left, in a stored set or else the scratch one. */
    private long[] left(MergedForest forest, int at, long[] scratch) {
      SplitRule rule = forest.rules[at];
      int side = forest.sides[at];
      int below = leftBelow(side);
      long[] left = index.column(rule.variable()).left(rule, scratch);
      if (at + 1 < forest.count && forest.sides[at + 1] >= below) {
        if (reaching.length < below + 2) {
          reaching = Arrays.copyOf(reaching, below + 2);
          reaching[below] = new long[left.length];
          reaching[below + 1] = new long[left.length];
        }
        RowSets.split(reaching[side], left, reaching[below], reaching[below + 1]);
        System.arraycopy(reaching[below], 0, scratch, 0, left.length);
      } else if (side == 0) {
        return left;
      } else {
        long[] set = reaching[side];
        for (int word = 0; word < scratch.length; word++) {
          scratch[word] = set[word] & left[word];
        }
      }
      return scratch;
    }
  }
}
