package org.ctmcmc.engine.internal.series;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;

/**
 * The autocovariance of chains of one length n, averaged over them, with divisor n. Chains that mix
 * need few lags, which are summed directly; a Fourier transform gives the rest all at once.
 */
final class Autocovariance {
  private static final int DIRECT_LAGS = 64;

  private final double[][] centred;
  private final int length;
  private double @Nullable [] allLags;

  Autocovariance(double[][] chains, double[] means) {
    length = chains[0].length;
    centred = new double[chains.length][length];
    for (int chain = 0; chain < chains.length; chain++) {
      for (int i = 0; i < length; i++) {
        centred[chain][i] = chains[chain][i] - means[chain];
      }
    }
  }

  double at(int lag) {
    double sum = 0;
    if (lag < DIRECT_LAGS) {
      for (double[] chain : centred) {
        sum += products(chain, lag);
      }
    } else {
      if (allLags == null) {
        allLags = transform();
      }
      sum = allLags[lag];
    }
    return sum / length / centred.length;
  }

  private static double products(double[] chain, int lag) {
    double sum = 0;
    for (int i = lag; i < chain.length; i++) {
      sum += chain[i] * chain[i - lag];
    }
    return sum;
  }

  /** Two chains share a transform, as its real and imaginary parts: their products add. */
  private double[] transform() {
    int size = Integer.highestOneBit(2 * length - 1) << 1;
    double[][] power = new double[2][size];
    for (int chain = 0; chain < centred.length; chain += 2) {
      double[][] pair = {
        Arrays.copyOf(centred[chain], size),
        chain + 1 < centred.length ? Arrays.copyOf(centred[chain + 1], size) : new double[size]
      };
      FastFourierTransformer.transformInPlace(
          pair, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int i = 0; i < size; i++) {
        power[0][i] += pair[0][i] * pair[0][i] + pair[1][i] * pair[1][i];
      }
    }
    FastFourierTransformer.transformInPlace(
        power, DftNormalization.STANDARD, TransformType.INVERSE);
    return power[0];
  }
}
