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
  private static final int DIRECT_LAGS = 256;

  private final double[][] centred;
  private final int length;
  private final double[] directLags = new double[DIRECT_LAGS];
  private int summed;
  private double @Nullable [] allLags;

  Autocovariance(double[][] chains, double[] means) {
    length = chains[0].length;
    centred = new double[chains.length][];
    for (int chain = 0; chain < chains.length; chain++) {
      centred[chain] = less(chains[chain], means[chain]);
    }
  }

  private static double[] less(double[] values, double mean) {
    double[] centred = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }

  double at(int lag) {
    if (lag >= DIRECT_LAGS) {
      if (allLags == null) {
        allLags = transform();
      }
      return allLags[lag] / length / centred.length;
    }
    for (; summed <= lag; summed += 4) {
      for (double[] chain : centred) {
        addFourLags(chain, summed);
      }
    }
    return directLags[lag] / length / centred.length;
  }

  /** Four sums take no longer than one, whose every addition waits for the last. */
  private void addFourLags(double[] chain, int lag) {
    double sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
    double back1 = 0, back2 = 0, back3 = 0;
    for (int i = lag; i < chain.length; i++) {
      double back0 = chain[i - lag];
      sum0 += chain[i] * back0;
      sum1 += chain[i] * back1;
      sum2 += chain[i] * back2;
      sum3 += chain[i] * back3;
      back3 = back2;
      back2 = back1;
      back1 = back0;
    }
    directLags[lag] += sum0;
    directLags[lag + 1] += sum1;
    directLags[lag + 2] += sum2;
    directLags[lag + 3] += sum3;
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
