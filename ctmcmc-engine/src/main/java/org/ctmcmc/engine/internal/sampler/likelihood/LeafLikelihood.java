package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.engine.internal.sampler.tree.Cell;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/**
 * What the rows say of one tree's leaf values while all else stands still. It holds the sum of a
 * forest's trees while they are updated. Each row has two terms, a and b, which add up over a
 * {@link Cell}.
 */
public interface LeafLikelihood {
  /** Takes a tree out of the sum, and measures its leaves. */
  void withdraw(Node[] leaves, int count);

  /** Puts a tree back, with its leaves' present values. */
  void restore(Node[] leaves, int count);

  /**
   * Puts a tree back, perhaps only during the {@link #withdraw} that must come next. The leaves
   * keep their rows until then.
   */
  default void restoreWithNext(Node[] leaves, int count) {
    restore(leaves, count);
  }

  /** Reports each row's sum of the trees, once all are back. */
  void end(double[] trees);

  /** Sets a cell's sums from its set of rows and its count. */
  void measure(Cell cell);

  /** Sets a cell's count and sums from a stretch of a list of rows. */
  void measure(Cell cell, int[] rows, int from, int to);

  /** A row's first term. */
  double a(int row);

  /** A row's second term. */
  double b(int row);

  /** A cell's log likelihood at a leaf value, less that at 0. Threads may call this at once. */
  default double logLikelihood(Cell cell, double value) {
    return value * (cell.a - cell.b * value / 2);
  }

  /** The first derivative of {@link #logLikelihood} at 0. */
  default double slope(Cell cell) {
    return cell.a;
  }

  /** Minus the second derivative of {@link #logLikelihood} at 0. */
  default double curvature(Cell cell) {
    return cell.b;
  }

  /** Whether {@link #logLikelihood} reads a cell's rows, and not its sums alone. */
  default boolean readsRows() {
    return false;
  }
}
