package org.ctmcmc.engine.internal.series;

import com.google.common.primitives.Ints;

/**
 * Some finite values, in ascending order and with the places that they came from. The JDK sorts
 * only the values, and finding each again would cost as much as sorting.
 */
final class Ranking {
  private final double[] values;
  private final int[] order;

  private Ranking(double[] values, int[] order) {
    this.values = values;
    this.order = order;
  }

  /** Ranks an array, which is shared and not changed, by a merge sort. */
  static Ranking of(double[] values) {
    int[] order = new int[values.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = i;
    }
    int[] spare = new int[values.length];
    for (int width = 1; width < values.length; width *= 2) {
      for (int from = 0; from < values.length; from += 2 * width) {
        int middle = Math.min(from + width, values.length);
        merge(values, order, from, middle, Math.min(middle + width, values.length), spare);
      }
      int[] merged = spare;
      spare = order;
      order = merged;
    }
    return new Ranking(values, order);
  }

  /** The ranking of the distances from a centre, which are already in order on each side of it. */
  Ranking foldedAt(double centre) {
    double[] distances = new double[values.length];
    int below = 0;
    for (int i = 0; i < values.length; i++) {
      distances[i] = Math.abs(values[i] - centre);
      below += values[i] < centre ? 1 : 0;
    }
    int[] sides = order.clone();
    Ints.reverse(sides, 0, below);
    int[] merged = new int[order.length];
    merge(distances, sides, 0, below, sides.length, merged);
    return new Ranking(distances, merged);
  }

  int size() {
    return order.length;
  }

  /** The value of a rank, counted from 0. */
  double value(int rank) {
    return values[order[rank]];
  }

  /** Where the value of a rank stands in the array. */
  int place(int rank) {
    return order[rank];
  }

  /** Interpolates between order statistics, as R does by default. */
  double quantile(double probability) {
    double position = 1 + (size() - 1) * probability;
    int above = (int) position;
    double part = position - above;
    return value(above - 1) == value(above)
        ? value(above)
        : (1 - part) * value(above - 1) + part * value(above);
  }

  private static void merge(double[] values, int[] in, int from, int middle, int to, int[] out) {
    int left = from;
    int right = middle;
    int next = from;
    while (left < middle && right < to) {
      // Arithmetic in place of a branch, which would be mispredicted every other time.
      int takeRight =
          (int) (Double.doubleToRawLongBits(values[in[right]] - values[in[left]]) >>> 63);
      out[next++] = in[left + (right - left) * takeRight];
      left += 1 - takeRight;
      right += takeRight;
    }
    while (left < middle) {
      out[next++] = in[left++];
    }
    while (right < to) {
      out[next++] = in[right++];
    }
  }
}
