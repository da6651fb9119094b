package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/**
 * What a row's log density alone says. The terms are its numerical slope and curvature, which only
 * guide proposals.
 */
final class DensityTerms extends RowTerms {
  /** The step of numerical derivatives. */
  private final double step;

  private final double[] atZero;
  private Likelihood likelihood;
  private Observations observations;

  DensityTerms(Model model, RowPasses passes, double step) {
    super(model.data().rows(), passes);
    this.step = step;
    atZero = new double[eta.length];
    likelihood = model.likelihood();
    observations = model.observations();
  }

  @Override
  void use(Likelihood likelihood, Observations observations) {
    this.likelihood = likelihood;
    this.observations = observations;
  }

  @Override
  void computeTerms(double[] a, double[] b) {
    for (int row = 0; row < eta.length; row++) {
      double below = logDensity(row, -step);
      double at = logDensity(row, 0);
      double above = logDensity(row, step);
      boolean smooth = Double.isFinite(below + at + above);
      atZero[row] = smooth ? at : 0;
      a[row] = smooth ? (above - below) / (2 * step) : 0;
      b[row] = smooth ? (2 * at - above - below) / (step * step) : 0;
    }
  }

  @Override
  public double logLikelihood(Cell cell, double value) {
    return RowSets.sum(cell.rows, row -> logDensity(row, value) - atZero[row]);
  }

  @Override
  public boolean readsRows() {
    return true;
  }

  private double logDensity(int row, double value) {
    return Contract.logValue(
        likelihood.logDensity(observations, row, eta[row] + value), "likelihood", likelihood);
  }
}
