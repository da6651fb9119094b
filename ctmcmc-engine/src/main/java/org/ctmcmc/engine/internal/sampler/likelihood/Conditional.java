package org.ctmcmc.engine.internal.sampler.likelihood;

import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.ConditionallyGaussian;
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

  /**
   * Draws any latent variables, and fills in the target and precision of the trees' sum at each
   * row. A row that says nothing has the present sum for its target.
   *
   * @param power what the likelihood is raised to
   * @param eta working space
   */
  public void augment(
      double[] sums,
      double power,
      RandomGenerator random,
      double[] eta,
      double[] target,
      double[] precision) {
    fillEta(sums, eta);
    as(ConditionallyGaussian.class).augment(observations, eta, random, target, precision);
    for (int row = 0; row < target.length; row++) {
      if (precision[row] > 0 && Double.isFinite(precision[row] + target[row])) {
        target[row] -= base[row];
        precision[row] *= power;
      } else {
        requireSilent(target[row], precision[row]);
        target[row] = sums[row];
      }
    }
    for (int row = 0; multiplier != null && row < target.length; row++) {
      precision[row] *= multiplier[row] * multiplier[row];
      target[row] = precision[row] > 0 ? target[row] / multiplier[row] : sums[row];
    }
  }

  /** A row that has no positive precision and finite target must be one of precision 0. */
  private void requireSilent(double target, double precision) {
    if (precision < 0) {
      throw Contract.breach(
          "likelihood", likelihood, "augment", "gave a row the precision " + precision);
    }
    Contract.finite(precision, "likelihood", likelihood, "augment", "a row's precision");
    Contract.finite(target, "likelihood", likelihood, "augment", "a row's target");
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
