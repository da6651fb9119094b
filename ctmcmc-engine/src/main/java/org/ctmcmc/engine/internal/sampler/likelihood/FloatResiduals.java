package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.engine.internal.rows.FloatPasses;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.tree.Cell;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * The fast path, and the tuned twin of {@link GaussianTerms}: a is a row's precision times its
 * residual, and b is its precision. Both are kept as floats, in units of the leaf prior's sd.
 *
 * <p>A tree's largest leaf costs no pass over the rows. Its value goes into a constant that is
 * added to every residual, and its sums are what the other leaves leave of the totals.
 */
final class FloatResiduals implements LeafLikelihood {
  /**
   * The most that a leaf value or the residuals may be, in units of the least posterior sd that a
   * leaf can have. A float's rounding is then at most a thousandth of that sd.
   */
  private static final double MOST_SDS = 1 << 14;

  /** The most that any one residual may be, in the leaf prior's units. */
  private static final double MOST_RESIDUAL = 1e4;

  /** However little a row counts, its weight must not vanish from a float. */
  private static final double LEAST_RELEVANCE = 1e-10;

  /** A row is light when it has less than this share of the greatest precision. */
  private static final double LIGHT = 0.01;

  private final FloatPasses passes;
  private final float[] residuals;
  private final float[] weights;
  private final double[] target;
  private final double[] precision;
  private final double @Nullable [] relevance;

  /** Whether all rows have the precision of the first, so that a count gives b. */
  private boolean even;

  private double commonPrecision;
  private double unit;
  private double perUnit;
  private double constant;
  private double totalA;
  private double totalB;

  /**
   * Residuals from a target and precisions, which the caller fills before each {@link #begin}.
   *
   * @param relevance how much an error in each row counts, from 0 to 1; null for 1 in all
   */
  FloatResiduals(
      FloatPasses passes, double[] target, double[] precision, double @Nullable [] relevance) {
    this.passes = passes;
    this.target = target;
    this.precision = precision;
    this.relevance = relevance;
    residuals = passes.values;
    weights = passes.weights;
  }

  /**
   * Takes the residuals of a forest's sums, and says whether floats hold them well enough.
   *
   * @param trees the number of trees
   */
  boolean begin(double[] sums, int trees, double leafSd) {
    unit = leafSd;
    perUnit = 1 / leafSd;
    commonPrecision = precision[0];
    constant = 0;
    double sumA = 0;
    double sumB = 0;
    double squares = 0;
    double largestSum = 0;
    double bound = MOST_RESIDUAL * unit;
    boolean same = true;
    boolean bounded = true;
    for (int row = 0; row < sums.length; row++) {
      double residual = target[row] - sums[row];
      residuals[RowSets.slot(row)] = (float) (residual * perUnit);
      sumA += precision[row] * residual;
      sumB += precision[row];
      squares += precision[row] * residual * residual;
      double counts = relevance == null ? 1 : Math.max(LEAST_RELEVANCE, relevance[row]);
      if (counts * Math.abs(sums[row]) > largestSum) {
        largestSum = counts * Math.abs(sums[row]);
      }
      same &= precision[row] == commonPrecision;
      bounded &= counts * Math.abs(residual) < bound;
    }
    totalA = sumA;
    totalB = sumB;
    even = same;
    double leafValue = unit + largestSum / Math.sqrt(trees);
    double sds = Math.sqrt(squares) + leafValue * Math.sqrt(sumB);
    if (!even) {
      // A leaf of light rows has the prior's sd, and may get the rounding of as many heavy ones.
      sds += leafValue * unit * takeWeights();
    }
    return bounded && sds < MOST_SDS;
  }

  /** Returns the greatest precision times the number of light rows. */
  private double takeWeights() {
    double greatest = 0;
    for (int row = 0; row < precision.length; row++) {
      weights[RowSets.slot(row)] = (float) (precision[row] * unit * unit);
      if (precision[row] > greatest) {
        greatest = precision[row];
      }
    }
    int light = 0;
    for (double ofRow : precision) {
      light += ofRow < LIGHT * greatest ? 1 : 0;
    }
    return greatest * light;
  }

  @Override
  public void end(double[] trees) {
    for (int row = 0; row < trees.length; row++) {
      trees[row] = target[row] - residual(row);
    }
  }

  @Override
  public void withdraw(Node[] leaves, int count) {
    Node largest = queueAllButLargest(leaves, count, perUnit);
    passes.run(even ? FloatPasses.Pass.ADD_AND_SUM : FloatPasses.Pass.ADD_AND_WEIGH);
    constant += largest.value;
    double othersA = 0;
    double restB = totalB;
    for (int i = 0, nth = 0; i < count; i++) {
      Node leaf = leaves[i];
      if (leaf != largest) {
        takeSums(leaf, nth++);
        totalA += leaf.b * leaf.value;
        othersA += leaf.a;
        restB -= leaf.b;
      }
    }
    totalA += restB * largest.value;
    largest.a = totalA - othersA;
    largest.b = restB;
  }

  @Override
  public void restore(Node[] leaves, int count) {
    restoreWithNext(leaves, count);
    passes.run(FloatPasses.Pass.SUM);
  }

  @Override
  public void restoreWithNext(Node[] leaves, int count) {
    constant -= queueAllButLargest(leaves, count, -perUnit).value;
    passes.deferAdding();
    for (int i = 0; i < count; i++) {
      totalA -= leaves[i].b * leaves[i].value;
    }
  }

  /** Queues each other leaf with its value's excess over that of the largest, which is returned. */
  private Node queueAllButLargest(Node[] leaves, int count, double factor) {
    Node largest = leaves[0];
    for (int i = 1; i < count; i++) {
      largest = leaves[i].count > largest.count ? leaves[i] : largest;
    }
    for (int i = 0; i < count; i++) {
      Node leaf = leaves[i];
      if (leaf != largest) {
        passes.queue(leaf.rows, leaf.count, (float) ((leaf.value - largest.value) * factor));
      }
    }
    return largest;
  }

  @Override
  public void measure(Cell cell) {
    passes.queue(cell.rows, cell.count, 0);
    passes.run(even ? FloatPasses.Pass.SUM : FloatPasses.Pass.ADD_AND_WEIGH);
    takeSums(cell, 0);
  }

  private void takeSums(Cell cell, int nth) {
    if (even) {
      cell.b = commonPrecision * cell.count;
      cell.a = commonPrecision * unit * passes.sum(nth) + constant * cell.b;
    } else {
      cell.b = passes.weight(nth) * perUnit * perUnit;
      cell.a = passes.sum(nth) * perUnit + constant * cell.b;
    }
  }

  @Override
  public void measure(Cell cell, int[] list, int from, int to) {
    double a = 0;
    double b = 0;
    if (even) {
      for (int i = from; i < to; i++) {
        a += residuals[RowSets.slot(list[i])];
      }
      a *= commonPrecision;
      b = commonPrecision * (to - from);
    } else {
      for (int i = from; i < to; i++) {
        a += precision[list[i]] * residuals[RowSets.slot(list[i])];
        b += precision[list[i]];
      }
    }
    cell.count = to - from;
    cell.a = a * unit + constant * b;
    cell.b = b;
  }

  @Override
  public double a(int row) {
    return precision[row] * residual(row);
  }

  @Override
  public double b(int row) {
    return precision[row];
  }

  private double residual(int row) {
    return residuals[RowSets.slot(row)] * unit + constant;
  }
}
