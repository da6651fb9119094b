package org.ctmcmc.engine.internal.series;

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

  /** The scores of ranked draws in their places, cut into so many chains of one length. */
  double[][] of(Ranking draws, int chains) {
    double[] scores = new double[draws.size()];
    int end;
    for (int start = 0; start < scores.length; start = end) {
      end = start + 1;
      while (end < scores.length && draws.value(end) == draws.value(start)) {
        end++;
      }
      double score =
          end == start + 1 ? untied[start] : score((start + 1 + end) / 2.0, scores.length);
      for (int rank = start; rank < end; rank++) {
        scores[draws.place(rank)] = score;
      }
    }
    int length = scores.length / chains;
    double[][] normal = new double[chains][];
    for (int chain = 0; chain < chains; chain++) {
      normal[chain] = Arrays.copyOfRange(scores, chain * length, (chain + 1) * length);
    }
    return normal;
  }

  private static double score(double rank, int draws) {
    return Math.sqrt(2) * InverseErf.value(2 * (rank - 0.375) / (draws + 0.25) - 1);
  }
}
