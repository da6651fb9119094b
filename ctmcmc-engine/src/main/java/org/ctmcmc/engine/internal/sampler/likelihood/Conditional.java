package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.api.model.Differentiable;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.jspecify.annotations.Nullable;

/**
 * What the update of one forest is conditional on.
 *
 * @param likelihood that of the eta which the forest adds to, given any others
 * @param observations the response
 * @param base that eta at each row, without the forest's trees
 * @param multiplier what the trees are multiplied by in each row; null for 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Conditional(
    Likelihood likelihood,
    Observations observations,
    double[] base,
    double @Nullable [] multiplier) {
  /** Fills in each row's eta when the trees have these sums. */
  void fillEta(double[] sums, double[] eta) {
    if (multiplier == null) {
      for (int row = 0; row < eta.length; row++) {
        eta[row] = base[row] + sums[row];
      }
    } else {
      for (int row = 0; row < eta.length; row++) {
        eta[row] = base[row] + multiplier[row] * sums[row];
      }
    }
  }

  double multiplier(int row) {
    return multiplier == null ? 1 : multiplier[row];
  }

  /** A row's log density. */
  public double logDensity(int row, double eta) {
    return Contract.logValue(
        likelihood.logDensity(observations, row, eta), "likelihood", likelihood, "logDensity");
  }

  /** The likelihood as the kind that it was at the start. */
  public <T> T as(Class<T> kind) {
    if (!kind.isInstance(likelihood)) {
      throw Contract.breach(
          "likelihood",
          likelihood,
          "refresh() or given",
          "ceased to give a " + kind.getSimpleName());
    }
    return kind.cast(likelihood);
  }

  /** The author's derivatives, which may overflow but are never NaN; false if there are none. */
  boolean differentiate(double[] eta, double[] slope, double[] curvature) {
    if (!(likelihood instanceof Differentiable smooth)) {
      return false;
    }
    smooth.derivatives(observations, eta, slope, curvature);
    for (int row = 0; row < eta.length; row++) {
      if ((Double.isNaN(slope[row]) || Double.isNaN(curvature[row]))
          && Double.isFinite(logDensity(row, eta[row]))) {
        throw Contract.breach("likelihood", smooth, "derivatives", "gave NaN at eta = " + eta[row]);
      }
    }
    return true;
  }
}
