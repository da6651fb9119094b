package org.ctmcmc.soft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.term.WorkingProblem;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.Tree;

/**
 * The tree whose turn it is, as a linear model of what the other trees leave. Its leaf values and
 * slopes are integrated out until it is closed.
 */
final class OpenTree {
  /**
   * The correlation of a coefficient's deviate with its last, which speeds trees that pull against
   * each other.
   */
  private static final double OVERRELAXATION = -0.8;

  private final Basis basis;
  private final Kernel kernel;
  private final float[][] group = new float[Kernel.GROUP][];
  private final double[] found = new double[Kernel.GROUP];

  /**
   * The columns of each node, as {@link Basis#grow} lists them, and of the subtree last proposed.
   */
  private final List<float[][]> nodes = new ArrayList<>(), fresh = new ArrayList<>();

  private Regression present = new Regression(), proposed = new Regression();
  private float[][] root = {};
  private float[] residuals = {};

  /**
   * A coefficient of 1 in the regression stands for this. It brings the columns to a size that
   * floats hold.
   */
  private double unit;

  private double priorPrecision;

  private Tree tree = Tree.LEAF, subtree = Tree.LEAF;
  private int firstReplaced, replaced;
  private double[] deviates = {};

  OpenTree(Basis basis, Kernel kernel) {
    this.basis = basis;
    this.kernel = kernel;
  }

  /** Starts a sweep. */
  void begin(WorkingProblem.Normal problem, List<Regressor> regressors, double leafSd) {
    if (root.length > 0) {
      basis.giveBack(root);
      basis.giveBack(residuals);
    }
    double[] precision = problem.precision();
    double most = Arrays.stream(precision).max().orElseThrow();
    unit = most > 0 ? 1 / Math.sqrt(most) : leafSd;
    priorPrecision = Math.pow(unit / leafSd, 2);
    root = basis.root(row -> Math.sqrt(precision[row]) * unit, regressors);
    residuals = basis.column(row -> root[0][row] * (problem.target()[row] / unit));
  }

  /**
   * Takes a tree out of the fit.
   *
   * @param coefficients each leaf's value, and then its slopes
   */
  void open(Tree opened, double[] coefficients) {
    tree = opened;
    basis.grow(tree, root, nodes);
    double[] scaled = times(coefficients, 1 / unit);
    addToResiduals(scaled, 1);
    int size = scaled.length;
    present.resize(size);
    float[][] columns = columns(size, 0, 0, List.of());
    for (int column = 0; column < size; column++) {
      measure(present, columns, column, 0);
    }
    present.solve(priorPrecision);
    deviates = present.deviates(scaled);
  }

  Tree tree() {
    return tree;
  }

  /**
   * The log likelihood with another subtree in the place of the one that has these leaves, over the
   * present one.
   *
   * <p>The new leaves' columns add up to those of their top, as the old ones' did. So the top
   * stands in for the last new leaf, with products that are sums of old ones, and the other new
   * leaves are then taken from it. A death thus needs no pass over the rows, and a birth those of
   * one leaf.
   */
  double propose(int first, int leaves, Tree other) {
    release(fresh, subtree);
    firstReplaced = first;
    replaced = leaves;
    subtree = other;
    int each = root.length;
    float[][] top = nodes.get(place(first, tree.subtree(first, leaves)));
    basis.grow(other, top, fresh);
    int from = first * each;
    int last = from + (other.leaves() - 1) * each;
    int size = present.size() + (other.leaves() - leaves) * each;
    proposed.resize(size);
    carryOver(from, from + leaves * each, last);
    float[][] columns = columns(size, first, leaves, fresh);
    System.arraycopy(top, 0, columns, last, each);
    for (int column = from; column < last; column++) {
      measure(proposed, columns, column, from);
    }
    takeFromLast(from, last);
    proposed.solve(priorPrecision, present, from, last + each);
    return proposed.logMarginal() - present.logMarginal();
  }

  /** Where the top of a subtree with this first leaf is among the nodes. */
  private static int place(int first, Tree top) {
    return 2 * first + (top.isLeaf() ? 0 : 2 * top.left().leaves() - 1);
  }

  /**
   * Keeps the products of the columns outside a stretch, and sums those within it into the top's.
   */
  private void carryOver(int from, int to, int top) {
    int each = root.length;
    int after = present.size() + 1 - to;
    for (int at = 0; at < each; at++) {
      Arrays.fill(proposed.products[top + at], 0, proposed.size() + 1, 0);
    }
    for (int row = 0; row <= present.size(); row++) {
      double[] old = present.products[row];
      boolean inside = from <= row && row < to;
      int place = inside ? top + (row - from) % each : row < from ? row : row - to + top + each;
      double[] next = proposed.products[place];
      if (!inside) {
        System.arraycopy(old, 0, next, 0, from);
        System.arraycopy(old, to, next, top + each, after);
      }
      for (int at = 0; at < each; at++) {
        double sum = inside ? next[top + at] : 0;
        for (int column = from + at; column < to; column += each) {
          sum += old[column];
        }
        next[top + at] = sum;
        if (!inside) {
          proposed.products[top + at][place] = sum;
        }
      }
    }
  }

  private void takeFromLast(int from, int last) {
    double[][] products = proposed.products;
    int size = proposed.size();
    for (int column = from; column < last; column++) {
      int top = last + (column - from) % root.length;
      for (int other = 0; other <= size; other++) {
        products[top][other] -= products[column][other];
      }
      for (int other = 0; other <= size; other++) {
        products[other][top] -= products[other][column];
      }
    }
  }

  /**
   * The columns of the leaves, with those of some other nodes in the place of so many, and then the
   * residuals.
   */
  private float[][] columns(int size, int first, int leaves, List<float[][]> others) {
    float[][] columns = new float[size + 1][];
    int next = list(nodes, 0, 2 * first, columns, 0);
    next = list(others, 0, others.size(), columns, next);
    list(nodes, 2 * (first + leaves), nodes.size(), columns, next);
    columns[size] = residuals;
    return columns;
  }

  private int list(List<float[][]> some, int from, int to, float[][] columns, int start) {
    int next = start;
    for (int leaf = from; leaf < to; leaf += 2) {
      for (float[] column : some.get(leaf)) {
        columns[next++] = column;
      }
    }
    return next;
  }

  /** Fills in a column's products with all but a stretch before it, which has them already. */
  private void measure(Regression into, float[][] columns, int column, int knownFrom) {
    int known = column - knownFrom;
    int count = columns.length - known;
    for (int start = 0; start < count; start += Kernel.GROUP) {
      for (int at = 0; at < Kernel.GROUP; at++) {
        int other = Math.min(start + at, count - 1);
        group[at] = columns[other < knownFrom ? other : other + known];
      }
      kernel.dots(columns[column], group, found);
      for (int at = start; at < Math.min(count, start + Kernel.GROUP); at++) {
        int other = at < knownFrom ? at : at + known;
        into.products[column][other] = into.products[other][column] = found[at - start];
      }
    }
  }

  /** Makes the last proposal the tree. The leaves that it adds have no deviates yet. */
  void accept() {
    int each = root.length;
    List<float[][]> old = nodes.subList(2 * firstReplaced, 2 * (firstReplaced + replaced) - 1);
    old.remove(place(0, tree.subtree(firstReplaced, replaced)));
    old.forEach(basis::giveBack);
    old.clear();
    old.addAll(fresh);
    fresh.clear();
    double[] next = new double[proposed.size()];
    Arrays.fill(next, Double.NaN);
    int after = (tree.leaves() - firstReplaced - replaced) * each;
    System.arraycopy(
        deviates, 0, next, 0, (firstReplaced + Math.min(replaced, subtree.leaves())) * each);
    System.arraycopy(deviates, deviates.length - after, next, next.length - after, after);
    deviates = next;
    tree = tree.replace(firstReplaced, replaced, subtree);
    Regression spare = present;
    present = proposed;
    proposed = spare;
  }

  /**
   * Draws the coefficients, and puts the tree back into the fit. Under the posterior the deviates
   * are independent of the tree, so they may outlast its changes.
   */
  double[] close(RandomGenerator random) {
    double noise = Math.sqrt(1 - OVERRELAXATION * OVERRELAXATION);
    for (int at = 0; at < deviates.length; at++) {
      deviates[at] =
          Double.isNaN(deviates[at])
              ? random.nextGaussian()
              : OVERRELAXATION * deviates[at] + noise * random.nextGaussian();
    }
    double[] drawn = present.coefficients(deviates);
    addToResiduals(drawn, -1);
    release(fresh, subtree);
    release(nodes, tree);
    return times(drawn, unit);
  }

  /** Gives back the columns of a subtree, but for those of its top. */
  private void release(List<float[][]> lent, Tree top) {
    for (int node = 0; node < lent.size(); node++) {
      if (node != place(0, top)) {
        basis.giveBack(lent.get(node));
      }
    }
    lent.clear();
  }

  private void addToResiduals(double[] coefficients, int sign) {
    for (int at = 0; at < coefficients.length; at++) {
      add(
          residuals,
          nodes.get(2 * (at / root.length))[at % root.length],
          (float) (sign * coefficients[at]));
    }
  }

  private static void add(float[] sums, float[] column, float factor) {
    for (int row = 0; row < sums.length; row++) {
      sums[row] += factor * column[row];
    }
  }

  private static double[] times(double[] values, double factor) {
    double[] products = new double[values.length];
    for (int at = 0; at < values.length; at++) {
      products[at] = factor * values[at];
    }
    return products;
  }
}
