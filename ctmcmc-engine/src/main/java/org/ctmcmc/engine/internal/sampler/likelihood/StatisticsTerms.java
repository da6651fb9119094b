package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/** A likelihood's own sufficient statistics. */
final class StatisticsTerms extends RowTerms {
  /** The step of numerical derivatives. */
  private final double step;

  StatisticsTerms(int rows, RowPasses passes, double step) {
    super(rows, passes);
    this.step = step;
  }

  private SufficientStatistics likelihood() {
    return given().as(SufficientStatistics.class);
  }

  @Override
  void computeTerms(double[] a, double[] b) {
    likelihood().statistics(given().observations(), eta, a, b);
    for (int row = 0; row < a.length; row++) {
      if (Double.isNaN(a[row]) || Double.isNaN(b[row])) {
        throw Contract.breach(
            "likelihood", likelihood(), "statistics", "gave NaN at eta = " + eta[row]);
      }
    }
  }

  @Override
  public double logLikelihood(Cell cell, double value) {
    SufficientStatistics likelihood = likelihood();
    return Contract.logValue(
        likelihood.logLikelihood(cell.a, cell.b, value), "likelihood", likelihood, "logLikelihood");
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
