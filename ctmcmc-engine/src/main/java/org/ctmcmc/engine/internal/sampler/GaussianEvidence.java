package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * The fast path: a is a row's precision times its residual, and b is its precision.
 *
 * <p>A tree's largest leaf costs no pass over the rows. Its value goes into a constant that is
 * added to every residual, and its sums are what the other leaves leave of the totals.
 */
final class GaussianEvidence implements Evidence {
  private final int rows;
  private final RowPasses passes;
  private final boolean priorOnly;
  private final double[] eta;
  private final double[] target;
  private final double[] precision;
  private final double[] residuals;
  private final double[] weights;

  /** Whether all rows have the precision of the first, so that a count gives b. */
  private boolean even;

  private double power = 1;
  private double commonPrecision;
  private double constant;
  private double totalA;
  private double totalB;

  GaussianEvidence(int rows, RowPasses passes, boolean priorOnly) {
    this.rows = rows;
    this.passes = passes;
    this.priorOnly = priorOnly;
    eta = new double[rows];
    target = new double[rows];
    precision = new double[rows];
    residuals = new double[RowSets.padded(rows)];
    weights = new double[residuals.length];
  }

  @Override
  public void begin(
      Likelihood likelihood,
      Observations observations,
      double[] base,
      double[] trees,
      ChainRandom random) {
    for (int row = 0; row < rows; row++) {
      eta[row] = base[row] + trees[row];
    }
    if (priorOnly) {
      System.arraycopy(base, 0, target, 0, rows);
    } else {
      ((ConditionallyGaussian) likelihood).augment(observations, eta, random, target, precision);
    }
    for (int row = 0; power < 1 && row < rows; row++) {
      precision[row] *= power;
    }
    commonPrecision = precision[0];
    constant = 0;
    double sumA = 0;
    double sumB = 0;
    boolean same = true;
    for (int row = 0; row < rows; row++) {
      if (precision[row] < 0) {
        throw Checks.fault("likelihood", likelihood, "gave a row the precision " + precision[row]);
      }
      target[row] -= base[row];
      residuals[row] = target[row] - trees[row];
      sumA += precision[row] * residuals[row];
      sumB += precision[row];
      same &= precision[row] == commonPrecision;
    }
    totalB = Checks.finite(sumB, "likelihood", likelihood, "a row's precision");
    totalA = Checks.finite(sumA, "likelihood", likelihood, "a row's target");
    even = same;
    if (!even) {
      System.arraycopy(precision, 0, weights, 0, rows);
    }
  }

  @Override
  public void temper(double power) {
    this.power = power;
  }

  @Override
  public void end(double[] trees) {
    for (int row = 0; row < rows; row++) {
      trees[row] = target[row] - residuals[row] - constant;
    }
  }

  @Override
  public void withdraw(Node[] leaves, int count) {
    Node largest = largest(leaves, count);
    constant += largest.value;
    double restA = 0;
    double restB = totalB;
    for (int i = 0; i < count; i++) {
      Node leaf = leaves[i];
      if (leaf != largest) {
        addAndMeasure(leaf, leaf.value - largest.value);
        totalA += leaf.b * leaf.value;
        restA += leaf.a;
        restB -= leaf.b;
      }
    }
    totalA += restB * largest.value;
    largest.a = totalA - restA;
    largest.b = restB;
  }

  @Override
  public void restore(Node[] leaves, int count) {
    Node largest = largest(leaves, count);
    constant -= largest.value;
    for (int i = 0; i < count; i++) {
      Node leaf = leaves[i];
      totalA -= leaf.b * leaf.value;
      if (leaf != largest) {
        passes.add(leaf.rows, leaf.count, residuals, largest.value - leaf.value);
      }
    }
  }

  private static Node largest(Node[] leaves, int count) {
    Node largest = leaves[0];
    for (int i = 1; i < count; i++) {
      largest = leaves[i].count > largest.count ? leaves[i] : largest;
    }
    return largest;
  }

  private void addAndMeasure(Cell cell, double amount) {
    if (even) {
      setEvenSums(cell, passes.addAndSum(cell.rows, cell.count, residuals, amount));
    } else {
      passes.add(cell.rows, cell.count, residuals, amount);
      measure(cell);
    }
  }

  @Override
  public void measure(Cell cell) {
    if (even) {
      setEvenSums(cell, passes.sum(cell.rows, cell.count, residuals));
    } else {
      cell.b = passes.sum(cell.rows, cell.count, weights);
      cell.a = passes.dot(cell.rows, cell.count, residuals, weights) + constant * cell.b;
    }
  }

  private void setEvenSums(Cell cell, double sumOfResiduals) {
    cell.b = commonPrecision * cell.count;
    cell.a = commonPrecision * sumOfResiduals + constant * cell.b;
  }

  @Override
  public void measure(Cell cell, int[] list, int from, int to) {
    double a = 0;
    double b = 0;
    if (even) {
      for (int i = from; i < to; i++) {
        a += residuals[list[i]];
      }
      a *= commonPrecision;
      b = commonPrecision * (to - from);
    } else {
      for (int i = from; i < to; i++) {
        a += precision[list[i]] * residuals[list[i]];
        b += precision[list[i]];
      }
    }
    cell.count = to - from;
    cell.a = a + constant * b;
    cell.b = b;
  }

  @Override
  public double a(int row) {
    return precision[row] * (residuals[row] + constant);
  }

  @Override
  public double b(int row) {
    return precision[row];
  }

  @Override
  public double logLikelihood(Cell cell, double value) {
    return value * (cell.a - cell.b * value / 2);
  }
}
