package org.ctmcmc.engine.internal.sampler.likelihood;

import java.util.Objects;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.tree.Cell;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.jspecify.annotations.Nullable;

/** A likelihood whose rows' terms are doubles, computed afresh from eta for each tree. */
abstract class RowTerms implements LeafLikelihood {
  /** Each row's eta without the tree in hand. */
  final double[] eta;

  private final RowPasses passes;
  private final double[] sums;
  private final double[] termsA;
  private final double[] termsB;
  private final double[] paddedA;
  private final double[] paddedB;
  private @Nullable Conditional given;

  RowTerms(int rows, RowPasses passes) {
    this.passes = passes;
    eta = new double[rows];
    termsA = new double[rows];
    termsB = new double[rows];
    sums = new double[RowSets.padded(rows)];
    paddedA = new double[sums.length];
    paddedB = new double[sums.length];
  }

  /** Fills in each row's terms at {@link #eta}. */
  abstract void computeTerms(double[] a, double[] b);

  /** What this iteration is conditional on. */
  final Conditional given() {
    return Objects.requireNonNull(given);
  }

  /** Takes that, and the sum of the forest's trees at each row. */
  final void begin(Conditional conditional, double[] trees) {
    given = conditional;
    System.arraycopy(trees, 0, sums, 0, trees.length);
  }

  @Override
  public final void end(double[] trees) {
    System.arraycopy(sums, 0, trees, 0, trees.length);
  }

  @Override
  public final void withdraw(Node[] leaves, int count) {
    for (int i = 0; i < count; i++) {
      passes.add(leaves[i].rows, leaves[i].count, sums, -leaves[i].value);
    }
    given().fillEta(sums, eta);
    computeTerms(termsA, termsB);
    System.arraycopy(termsA, 0, paddedA, 0, eta.length);
    System.arraycopy(termsB, 0, paddedB, 0, eta.length);
    for (int i = 0; i < count; i++) {
      measure(leaves[i]);
    }
  }

  @Override
  public final void restore(Node[] leaves, int count) {
    for (int i = 0; i < count; i++) {
      passes.add(leaves[i].rows, leaves[i].count, sums, leaves[i].value);
    }
  }

  @Override
  public final void measure(Cell cell) {
    cell.a = passes.sum(cell.rows, cell.count, paddedA);
    cell.b = passes.sum(cell.rows, cell.count, paddedB);
  }

  @Override
  public final void measure(Cell cell, int[] rows, int from, int to) {
    cell.count = to - from;
    cell.a = 0;
    cell.b = 0;
    for (int i = from; i < to; i++) {
      cell.a += termsA[rows[i]];
      cell.b += termsB[rows[i]];
    }
  }

  @Override
  public final double a(int row) {
    return termsA[row];
  }

  @Override
  public final double b(int row) {
    return termsB[row];
  }
}
