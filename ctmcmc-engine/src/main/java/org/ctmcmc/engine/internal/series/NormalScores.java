package org.ctmcmc.engine.internal.series;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErf;

/**
 * Rank normalisation: of S pooled draws, the one of rank r becomes the normal quantile of (r - 3/8)
 * / (S + 1/4). Ties share their mean rank. Immutable.
 */
final class NormalScores {
  private final double[] untied;

  /** Scores for so many draws. */
  NormalScores(int draws) {
    untied = new double[draws];
    for (int i = 0; i < (draws + 1) / 2; i++) {
      untied[i] = score(i + 1, draws);
      untied[draws - 1 - i] = -untied[i];
    }
  }

  double[][] of(double[][] chains) {
    double[] distinct = Doubles.concat(chains);
    Arrays.sort(distinct);
    double[] scores = new double[distinct.length];
    int count = 0;
    int end;
    for (int start = 0; start < distinct.length; start = end) {
      end = start + 1;
      while (end < distinct.length && distinct[end] == distinct[start]) {
        end++;
      }
      scores[count] =
          end == start + 1 ? untied[start] : score((start + 1 + end) / 2.0, distinct.length);
      distinct[count++] = distinct[start];
    }
    double[][] normal = new double[chains.length][chains[0].length];
    for (int chain = 0; chain < chains.length; chain++) {
      for (int i = 0; i < chains[chain].length; i++) {
        normal[chain][i] = scores[position(distinct, count, chains[chain][i])];
      }
    }
    return normal;
  }

  private static int position(double[] sorted, int count, double value) {
    int low = 0;
    for (int size = count; size > 1; size -= size / 2) {
      int middle = low + size / 2;
      low = sorted[middle] <= value ? middle : low;
    }
    return low;
  }

  private static double score(double rank, int draws) {
    return Math.sqrt(2) * InverseErf.value(2 * (rank - 0.375) / (draws + 0.25) - 1);
  }
}
