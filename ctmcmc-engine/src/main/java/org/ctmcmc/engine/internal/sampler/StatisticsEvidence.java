package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.rows.RowPasses;

/** Evidence in a likelihood's own sufficient statistics. */
final class StatisticsEvidence extends RowTermEvidence {
  private SufficientStatistics likelihood;
  private Observations observations;

  StatisticsEvidence(Model model, RowPasses passes) {
    super(model.data().rows(), passes, model.leafPrior().sd());
    likelihood = (SufficientStatistics) model.likelihood();
    observations = model.observations();
  }

  @Override
  void use(Likelihood likelihood, Observations observations) {
    this.likelihood = (SufficientStatistics) likelihood;
    this.observations = observations;
  }

  @Override
  void computeTerms(double[] a, double[] b) {
    likelihood.statistics(observations, eta, a, b);
  }

  @Override
  public double logLikelihood(Cell cell, double value) {
    return Checks.logValue(
        likelihood.logLikelihood(cell.a, cell.b, value), "likelihood", likelihood);
  }

  @Override
  public double slope(Cell cell) {
    return (logLikelihood(cell, step) - logLikelihood(cell, -step)) / (2 * step);
  }

  @Override
  public double curvature(Cell cell) {
    return -(logLikelihood(cell, step) + logLikelihood(cell, -step)) / (step * step);
  }
}
