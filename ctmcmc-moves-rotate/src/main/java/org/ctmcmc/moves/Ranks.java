package org.ctmcmc.moves;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;

/**
 * How the ordered predictors' ranks relate: their Spearman correlations, and the share of rows
 * below each cut.
 */
final class Ranks {
  private static final int MOST_ROWS = 1000;

  /** With more predictors the correlations would take too long, and all count as 0. */
  private static final int MOST_VARIABLES = 600;

  private final double[][] shares;
  private final double[][] correlations;

  Ranks(BinnedData data) {
    int variables = data.predictors().size();
    int size = Math.min(MOST_ROWS, data.rows());
    int[] rows = IntStream.range(0, size).map(i -> (int) ((long) i * data.rows() / size)).toArray();
    shares = new double[variables][];
    double[][] scores = new double[variables <= MOST_VARIABLES ? variables : 0][];
    for (int variable = 0; variable < variables; variable++) {
      shares[variable] = shares(data, variable, rows);
      if (variable < scores.length) {
        scores[variable] = scores(data, variable, rows, shares[variable]);
      }
    }
    correlations = new double[scores.length][scores.length];
    for (int first = 0; first < scores.length; first++) {
      for (int second = 0; second < first; second++) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
          sum += scores[first][i] * scores[second][i];
        }
        correlations[first][second] = sum;
        correlations[second][first] = sum;
      }
    }
  }

  boolean hasCorrelations() {
    return correlations.length > 0;
  }

  double correlation(int first, int second) {
    return hasCorrelations() ? correlations[first][second] : 0;
  }

  /** The share of a variable's values that lie below a cut. */
  double share(int variable, int cut) {
    return shares[variable][cut];
  }

  /** The number of a variable's cuts that have less than this share of its values below them. */
  int cutsBelow(int variable, double share) {
    int low = 0;
    int high = shares[variable].length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (shares[variable][middle] < share) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double[] shares(BinnedData data, int variable, int[] rows) {
    int cuts = data.predictors().get(variable).cuts().size();
    int[] counts = new int[cuts + 2];
    for (int row : rows) {
      counts[Math.min(data.bin(row, variable), cuts + 1)]++;
    }
    double present = Math.max(1, rows.length - counts[cuts + 1]);
    double[] shares = new double[cuts];
    int below = 0;
    for (int cut = 0; cut < cuts; cut++) {
      below += counts[cut];
      shares[cut] = below / present;
    }
    return shares;
  }

  /**
   * Centred mid-ranks of unit length, which are 0 for a missing value and for a variable without
   * cuts.
   */
  private static double[] scores(BinnedData data, int variable, int[] rows, double[] shares) {
    double[] scores = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int bin = data.bin(rows[i], variable);
      scores[i] =
          bin > shares.length
              ? 0
              : (bin == 0 ? 0 : shares[bin - 1]) + (bin == shares.length ? 1 : shares[bin]) - 1;
    }
    double length = Math.sqrt(Arrays.stream(scores).map(score -> score * score).sum());
    return length == 0 ? scores : Arrays.stream(scores).map(score -> score / length).toArray();
  }
}
