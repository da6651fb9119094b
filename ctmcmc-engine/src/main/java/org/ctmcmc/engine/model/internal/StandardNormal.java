package org.ctmcmc.engine.model.internal;

import org.apache.commons.math3.special.Erf;

/** The N(0, 1) distribution. */
public final class StandardNormal {
  private static final double SQRT_2 = Math.sqrt(2);
  private static final double LOG_SQRT_2_PI = Math.log(2 * Math.PI) / 2;

  private StandardNormal() {}

  /** The log density. */
  public static double logDensity(double z) {
    return -z * z / 2 - LOG_SQRT_2_PI;
  }

  /** The inverse of the distribution function. */
  public static double quantile(double probability) {
    return -SQRT_2 * Erf.erfcInv(2 * probability);
  }
}
