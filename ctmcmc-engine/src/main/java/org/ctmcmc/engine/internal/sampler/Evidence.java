package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;

/**
 * What the rows say of one tree's leaf values while the other trees stand still. It holds the sum
 * of the trees during an iteration. Each row has two terms, a and b, which add up over a {@link
 * Cell}.
 */
interface Evidence {
  /**
   * Starts an iteration, and draws any latent variables.
   *
   * @param base each row's centre plus offset
   * @param trees each row's sum of the trees
   */
  void begin(
      Likelihood likelihood,
      Observations observations,
      double[] base,
      double[] trees,
      ChainRandom random);

  /**
   * Raises the likelihood to a power from the next iteration on, where that is cheap. For warm-up
   * only.
   */
  default void temper(double power) {}

  /** Ends an iteration, and reports each row's sum of the trees. */
  void end(double[] trees);

  /** Takes a tree out of the sum, and measures its leaves. */
  void withdraw(Node[] leaves, int count);

  /** Puts a tree back, with its leaves' present values. */
  void restore(Node[] leaves, int count);

  /** Sets a cell's sums from its set of rows and its count. */
  void measure(Cell cell);

  /** Sets a cell's count and sums from a stretch of a list of rows. */
  void measure(Cell cell, int[] rows, int from, int to);

  double a(int row);

  double b(int row);

  /** A cell's log likelihood at a leaf value, less that at 0. Threads may call this at once. */
  double logLikelihood(Cell cell, double value);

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
