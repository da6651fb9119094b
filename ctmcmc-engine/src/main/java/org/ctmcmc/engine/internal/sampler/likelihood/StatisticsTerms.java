package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/** A likelihood's own sufficient statistics. */
final class StatisticsTerms extends RowTerms {
  /** The step of numerical derivatives. */
  private final double step;

  private SufficientStatistics likelihood;
  private Observations observations;

  StatisticsTerms(Model model, RowPasses passes, double step) {
    super(model.data().rows(), passes);
    this.step = step;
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
    return Contract.logValue(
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
