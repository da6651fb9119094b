package org.ctmcmc.engine.internal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.engine.internal.spec.Wording;

/**
 * Some rows, parted into subgroups.
 *
 * @param codes each row's position among the labels
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Strata(List<String> labels, int[] codes) {
  private static final int MOST_NUMBERS = 20, QUARTERS = 4;

  /** So many rows as one. */
  public static Strata whole(int rows) {
    return new Strata(List.of("all"), new int[rows]);
  }

  /**
   * The values that a column has, in their order, or the quarters of many numbers; and then any
   * missing value.
   */
  public static Strata of(Column column) {
    double[] sorted =
        Arrays.stream(column.values())
            .filter(value -> !Double.isNaN(value))
            .map(value -> value + 0.0)
            .sorted()
            .toArray();
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    boolean many = column.levels().isEmpty() && distinct.length > MOST_NUMBERS;
    // The greatest value in each stratum.
    double[] ends =
        !many
            ? distinct
            : IntStream.rangeClosed(1, QUARTERS)
                .mapToDouble(
                    quarter -> sorted[(int) (((long) quarter * sorted.length - 1) / QUARTERS)])
                .distinct()
                .toArray();

    List<String> labels = new ArrayList<>();
    for (int at = 0; at < ends.length; at++) {
      double least = distinct[at == 0 ? 0 : Arrays.binarySearch(distinct, ends[at - 1]) + 1];
      labels.add(
          (least < ends[at] ? Wording.cell(column, least) + " to " : "")
              + Wording.cell(column, ends[at]));
    }
    if (sorted.length < column.size()) {
      labels.add(Wording.MISSING);
    }
    return new Strata(
        labels,
        Arrays.stream(column.values())
            .mapToInt(value -> Arrays.binarySearch(ends, value + 0.0))
            .map(at -> at < 0 ? -at - 1 : at)
            .toArray());
  }

  /** The number of rows in one. */
  public int size(int stratum) {
    return (int) Arrays.stream(codes).filter(code -> code == stratum).count();
  }
}
