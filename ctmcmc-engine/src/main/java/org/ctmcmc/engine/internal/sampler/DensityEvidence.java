package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * Evidence from a row's log density alone. The terms are its numerical slope and curvature, which
 * only guide proposals.
 */
final class DensityEvidence extends RowTermEvidence {
  private final double[] atZero;
  private Likelihood likelihood;
  private Observations observations;

  DensityEvidence(Model model, RowPasses passes) {
    super(model.data().rows(), passes, model.leafPrior().sd());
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
    return Checks.logValue(
        likelihood.logDensity(observations, row, eta[row] + value), "likelihood", likelihood);
  }
}
