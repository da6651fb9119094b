package org.ctmcmc.engine.internal.misfit;

import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Counts that vary more than their family allows.
 *
 * @param family its name, as in "Poisson counts"
 * @param remedy what a user of this family can do
 * @param plainRatio the excess that matters
 */
record Dispersion(String family, String remedy, double plainRatio) implements Discrepancy {
  @Override
  public String name() {
    return "dispersion";
  }

  @Override
  public String statistic() {
    return "mean squared Pearson residual";
  }

  @Override
  public Function<double[], Measure> at(double[] eta) {
    return residuals -> new Measure(StatUtils.sumSq(residuals) / residuals.length, "");
  }

  @Override
  public String warning(Measure observed, double replicated) {
    return String.format(
        Locale.ROOT,
        "the counts are overdispersed: even about the fitted rates they have %.1f times the variance of %s counts, so the fit follows noise and its intervals are too narrow; add the predictors that explain the excess, or %s",
        observed.value() / replicated,
        family,
        remedy);
  }
}
