package org.ctmcmc.engine.internal.misfit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.model.Observations;

/**
 * What to do about noise that does not suit its family, given what the responses are.
 *
 * @param counts whether they look like counts
 * @param positive whether they have logarithms
 */
public record NoiseRemedies(boolean counts, boolean positive) {
  /** Counts vary about as much as their mean, or more. Ratings vary less. */
  private static final double LEAST_DISPERSION = 0.8;

  /**
   * Whole numbers that are larger, or that keep well clear of 0, are mostly rounded measurements.
   */
  private static final double GREATEST_MEDIAN = 200;

  /** Those that suit these responses. */
  public static NoiseRemedies of(Observations data) {
    double[] y = IntStream.range(0, data.rows()).mapToDouble(data::response).toArray();
    return new NoiseRemedies(
        Arrays.stream(y).allMatch(value -> value >= 0 && value == Math.rint(value))
            && StatUtils.variance(y) >= LEAST_DISPERSION * StatUtils.mean(y)
            && StatUtils.percentile(y, 50) <= GREATEST_MEDIAN
            && StatUtils.min(y) <= Math.sqrt(StatUtils.variance(y)) / 2,
        StatUtils.min(y) > 0);
  }

  /** For far residuals on both sides, or just a few, given the family that would allow them. */
  public String ofOutliers(String heavierTails) {
    return unlessCounts("look for wrong values, or " + heavierTails);
  }

  /** Heavier tails would discount the long side, and so move f from the mean towards the mode. */
  public String ofSkew() {
    return unlessCounts(
        "fit with `family=mixture`, as the noise is skewed and heavier tails would miss its mean"
            + (positive ? ", or fit the response's logarithm" : ""));
  }

  /** For noise of unequal size, given the settings that would follow it. */
  public String ofUnequalNoise(String settings) {
    return unlessCounts(settings + (positive ? ", or fit the response's logarithm" : ""));
  }

  private String unlessCounts(String remedy) {
    return counts
        ? "if the responses are counts, fit with `family=negative-binomial`, and otherwise "
            + remedy
        : remedy;
  }
}
