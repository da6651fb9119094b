package org.ctmcmc.engine.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** Noise that is a mixture of normals. Immutable, and callers must not change its arrays. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NormalMixture(double[] shares, double[] means, double[] sds) {
  static final int COMPONENTS = 8;
  private static final double ROOT_HALF = Math.sqrt(0.5), PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final int MOST_STEPS = 200;
  private static final double NEAR = 300;

  /** No normal has any chance beyond so many sds. */
  private static final double REACH = 40;

  /** The log of the density of an error or, for a lower bound, of the chance of a greater one. */
  double logLikelihood(double error, boolean isBound) {
    double[] terms = new double[COMPONENTS];
    return fill(error, isBound, terms) + Math.log(StatUtils.sum(terms));
  }

  /** Fills in each component's part in that likelihood, over a factor whose log is returned. */
  double fill(double error, boolean isBound, double[] terms) {
    double least = Double.MAX_VALUE;
    for (int k = 0; k < COMPONENTS; k++) {
      terms[k] = ROOT_HALF * (error - means[k]) / sds[k];
      least = Math.min(least, isBound && terms[k] < 0 ? 0 : terms[k] * terms[k]);
    }
    // The factor is 1 unless all terms might underflow.
    double excess = least < NEAR ? 0 : least;
    for (int k = 0; k < COMPONENTS; k++) {
      double x = terms[k];
      terms[k] =
          shares[k]
              * (isBound && excess == 0
                  ? Erfc.value(x) / 2
                  : Math.exp(excess - x * x) * (isBound ? Erfcx.value(x) / 2 : PEAK / sds[k]));
    }
    return -excess;
  }

  /** A component, with chances in proportion to some terms. */
  static int pick(double[] terms, RandomGenerator random) {
    double left = random.nextDouble() * StatUtils.sum(terms);
    int k = 0;
    for (; k < COMPONENTS - 1 && left >= terms[k]; k++) {
      left -= terms[k];
    }
    return k;
  }

  double draw(RandomGenerator random) {
    int k = pick(shares, random);
    return means[k] + sds[k] * random.nextGaussian();
  }

  /** The mean, over the components, of a value of each. */
  double average(IntToDoubleFunction value) {
    double sum = 0;
    for (int k = 0; k < COMPONENTS; k++) {
      sum += shares[k] * value.applyAsDouble(k);
    }
    return sum;
  }

  double mean() {
    return average(k -> means[k]);
  }

  double sd() {
    double mean = mean();
    return Math.sqrt(average(k -> sds[k] * sds[k] + (means[k] - mean) * (means[k] - mean)));
  }

  NormalMixture less(double shift) {
    double[] shifted = new double[COMPONENTS];
    Arrays.setAll(shifted, k -> means[k] - shift);
    return new NormalMixture(shares, shifted, sds);
  }

  /** By Newton's method from a guess, or by bisection where that would leave the bracket. */
  double quantile(double probability, double guess) {
    double reach = REACH * StatUtils.max(sds);
    double low = StatUtils.min(means) - reach;
    double high = StatUtils.max(means) + reach;
    double x = guess;
    for (int step = 0; step < MOST_STEPS; step++) {
      double excess = -probability;
      double density = 0;
      for (int k = 0; k < COMPONENTS; k++) {
        double z = (x - means[k]) / sds[k];
        excess += shares[k] * Erfc.value(-ROOT_HALF * z) / 2;
        density += shares[k] * PEAK * Math.exp(-z * z / 2) / sds[k];
      }
      low = excess < 0 ? x : low;
      high = excess < 0 ? high : x;
      double next = x - excess / density;
      // The error of a step is about the square of the last.
      if (Math.abs(next - x) < 1e-9 * reach) {
        return next;
      }
      x = next > low && next < high ? next : low / 2 + high / 2;
    }
    return x;
  }
}
