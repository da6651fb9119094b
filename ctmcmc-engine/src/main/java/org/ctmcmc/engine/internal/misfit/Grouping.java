package org.ctmcmc.engine.internal.misfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;

/** Rows in a few groups of like values, none too small to have a mean of its own. */
final class Grouping {
  private static final int RANGES = 5;
  private static final int MOST_GROUPS = 50;
  private static final int FEWEST_ROWS = 10;
  private static final int ENOUGH_ROWS = 30;

  private final String name;
  private final byte[] groupOf;
  private final int[] sizes;

  /**
   * Rows of one key form a group. The small groups are pooled, with the next if still small.
   *
   * @param keys each row's key, from 0 to below {@code kinds}
   */
  private Grouping(String name, int[] keys, int kinds) {
    int[] rows = new int[kinds];
    List<Integer> present = new ArrayList<>();
    for (int key : keys) {
      if (rows[key]++ == 0) {
        present.add(key);
      }
    }
    present.sort(Comparator.comparingInt(key -> -rows[key]));
    int fewest = Math.max(FEWEST_ROWS, Math.min(ENOUGH_ROWS, keys.length / 20));
    byte[] groupOfKey = new byte[kinds];
    int[] counts = new int[MOST_GROUPS];
    int group = 0;
    int left = keys.length;
    for (int key : present) {
      groupOfKey[key] = (byte) group;
      counts[group] += rows[key];
      left -= rows[key];
      if (rows[key] >= fewest && left >= fewest && group + 1 < MOST_GROUPS) {
        group++;
      }
    }
    this.name = name;
    sizes = Arrays.copyOf(counts, group + 1);
    groupOf = new byte[keys.length];
    for (int row = 0; row < keys.length; row++) {
      groupOf[row] = groupOfKey[keys[row]];
    }
  }

  /** By level, or by range of values; missing values are a group of their own. */
  static Grouping of(Column column) {
    String name = "'" + column.name() + "'";
    if (column.type() != ColumnType.CATEGORICAL) {
      return ordered(name, column.values());
    }
    int[] keys = new int[column.size()];
    Arrays.setAll(keys, row -> Double.isNaN(column.value(row)) ? 0 : 1 + (int) column.value(row));
    return new Grouping(name, keys, 1 + column.levels().size());
  }

  /** By the quintiles, between which equal values are never divided. */
  static Grouping ordered(String name, double[] values) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      known[count] = value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    Arrays.sort(known, 0, count);
    double[] cuts = new double[count == 0 ? 0 : RANGES - 1];
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = known[(int) ((i + 1L) * count / RANGES)];
    }
    int[] keys = new int[values.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = Double.isNaN(values[row]) ? 0 : 1 + range(cuts, values[row]);
    }
    return new Grouping(name, keys, 2 * RANGES);
  }

  /** Twice the number of cuts below a value. A value so common that it is two cuts stands alone. */
  private static int range(double[] cuts, double value) {
    int below = 0;
    int equal = 0;
    for (double cut : cuts) {
      below += cut < value ? 1 : 0;
      equal += cut == value ? 1 : 0;
    }
    return 2 * below + (equal > 1 ? 1 : 0);
  }

  String name() {
    return name;
  }

  int count() {
    return sizes.length;
  }

  int size(int group) {
    return sizes[group];
  }

  /** Each group's mean of the rows' values. */
  double[] means(double[] values) {
    double[] means = new double[sizes.length];
    for (int row = 0; row < values.length; row++) {
      means[groupOf[row]] += values[row];
    }
    Arrays.setAll(means, group -> means[group] / sizes[group]);
    return means;
  }
}
