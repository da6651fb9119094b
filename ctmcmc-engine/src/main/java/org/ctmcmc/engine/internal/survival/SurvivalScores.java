package org.ctmcmc.engine.internal.survival;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The scores of predictions of censored times. Events of all causes count alike. */
public final class SurvivalScores {
  private SurvivalScores() {}

  /**
   * The Brier score of each row's chance of surviving some time (Graf, Schmoor, Sauerbrei and
   * Schumacher 1999). A row that is censored before then passes its weight to those still at risk.
   * It is NaN if none is, or if rows enter late.
   */
  public static double brier(CensoredTimes seen, double time, double[] predicted) {
    double[] uncensored = seen.uncensored();
    int passed =
        (int)
            IntStream.range(0, seen.times.length)
                .filter(at -> seen.times[at] < time || (seen.times[at] == time && seen.events[at]))
                .count();
    double sum = 0;
    for (int at = 0; at < seen.times.length; at++) {
      double error = (at < passed ? 0 : 1) - predicted[seen.rows[at]];
      sum +=
          at >= passed || seen.events[at]
              ? seen.weights[at] * error * error / uncensored[Math.min(at, passed)]
              : 0;
    }
    return uncensored[passed] > 0 && StatUtils.max(seen.entries) == 0
        ? sum / StatUtils.sum(seen.weights)
        : Double.NaN;
  }

  /**
   * Harrell's concordance of some predicted times: among the pairs whose order is known, the share
   * that they order rightly.
   */
  public static double concordance(CensoredTimes seen, double[] predicted) {
    double[] distinct = Arrays.stream(predicted).sorted().distinct().toArray();
    // Fenwick's tree of the weights of the rows that were at risk and lasted longer, by the rank of
    // their predictions.
    double[] later = new double[distinct.length + 1];
    IntUnaryOperator rank = at -> 1 + Arrays.binarySearch(distinct, predicted[seen.rows[at]]);
    int[] late = seen.byEntry();
    int gone = 0;
    double right = 0;
    double pairs = 0;
    for (int end = seen.times.length, from = end - 1; end > 0; end = from, from = end - 1) {
      while (from > 0
          && seen.times[from - 1] == seen.times[from]
          && seen.events[from - 1] == seen.events[from]) {
        from--;
      }
      for (; gone < late.length && seen.entries[late[gone]] >= seen.times[from]; gone++) {
        add(later, rank.applyAsInt(late[gone]), -seen.weights[late[gone]]);
      }
      for (int at = from; at < end && seen.events[at]; at++) {
        double all = upTo(later, distinct.length);
        pairs += seen.weights[at] * all;
        right +=
            seen.weights[at]
                * (all
                    - (upTo(later, rank.applyAsInt(at)) + upTo(later, rank.applyAsInt(at) - 1))
                        / 2);
      }
      for (int at = from; at < end; at++) {
        add(later, rank.applyAsInt(at), seen.weights[at]);
      }
    }
    return right / pairs;
  }

  private static void add(double[] tree, int rank, double weight) {
    for (int node = rank; node < tree.length; node += node & -node) {
      tree[node] += weight;
    }
  }

  private static double upTo(double[] tree, int rank) {
    double sum = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      sum += tree[node];
    }
    return sum;
  }
}
