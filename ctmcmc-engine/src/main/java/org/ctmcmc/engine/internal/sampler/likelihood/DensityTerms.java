package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/**
 * What a row's log density alone says. The terms are its slope and curvature in the leaf's value,
 * numerical unless the author gives them, which only guide proposals.
 */
final class DensityTerms extends RowTerms {
  /** The step of numerical derivatives. */
  private final double step;

  private final double[] atZero;

  DensityTerms(int rows, RowPasses passes, double step) {
    super(rows, passes);
    this.step = step;
    atZero = new double[rows];
  }

  @Override
  void computeTerms(double[] a, double[] b) {
    Conditional given = given();
    boolean exact = given.differentiate(eta, a, b);
    for (int row = 0; row < eta.length; row++) {
      double at = given.logDensity(row, eta[row]);
      double multiplier = given.multiplier(row);
      if (exact) {
        a[row] *= multiplier;
        b[row] *= multiplier * multiplier;
      } else {
        double below = given.logDensity(row, eta[row] - multiplier * step);
        double above = given.logDensity(row, eta[row] + multiplier * step);
        a[row] = (above - below) / (2 * step);
        b[row] = (2 * at - above - below) / (step * step);
      }
      boolean smooth = Double.isFinite(at + a[row] + b[row]);
      atZero[row] = smooth ? at : 0;
      a[row] = smooth ? a[row] : 0;
      b[row] = smooth ? b[row] : 0;
    }
  }

  @Override
  public double logLikelihood(Cell cell, double value) {
    Conditional given = given();
    return RowSets.sum(
        cell.rows,
        row -> given.logDensity(row, eta[row] + given.multiplier(row) * value) - atZero[row]);
  }

  @Override
  public boolean readsRows() {
    return true;
  }
}
