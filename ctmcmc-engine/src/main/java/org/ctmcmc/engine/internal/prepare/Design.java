package org.ctmcmc.engine.internal.prepare;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;

/**
 * The design matrix of a linear model, made a row at a time: an intercept, each ordered column
 * standardised with its missing values at the mean, and indicators of levels and of being missing.
 */
final class Design {
  private final List<Term> terms;
  private final int width;

  Design(List<Column> columns) {
    terms = columns.stream().map(Design::term).toList();
    width = 1 + terms.stream().mapToInt(Term::width).sum();
  }

  /** The number of columns, the intercept included. */
  int width() {
    return width;
  }

  /** Writes a row to the start of an array of zeros. */
  void fill(int row, double[] x) {
    x[0] = 1;
    int at = 1;
    for (Term term : terms) {
      if (term.width() > 0) {
        term.fill(row, x, at);
        at += term.width();
      }
    }
  }

  private static Term term(Column column) {
    double[] present = Cells.present(column);
    int missing = present.length > 0 && present.length < column.size() ? 1 : 0;
    if (column.type() == ColumnType.CATEGORICAL) {
      double[] codes = Arrays.stream(present).distinct().sorted().toArray();
      return new Indicators(column, codes, Math.max(0, codes.length - 1) + missing);
    }
    Units units = Units.of(present);
    return new Slope(column, units, (units.spread() > 0 ? 1 : 0) + missing);
  }

  /** A change of units that brings values of any size to mean 0 and at most 2 in size. */
  record Units(double mean, double spread) {
    static Units of(double[] values) {
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      return new Units(
          Arrays.stream(values).map(value -> value / values.length).sum(),
          range.getMax() / 2 - range.getMin() / 2);
    }

    double standardise(double value) {
      return spread > 0 ? (value / 2 - mean / 2) / spread * 2 : 0;
    }
  }

  private interface Term {
    int width();

    void fill(int row, double[] x, int at);
  }

  private record Slope(Column column, Units units, int width) implements Term {
    @Override
    public void fill(int row, double[] x, int at) {
      double value = column.value(row);
      if (Double.isNaN(value)) {
        x[at + width - 1] = 1;
      } else {
        x[at] = units.standardise(value);
      }
    }
  }

  /** An indicator for each level but the first, and then one for a missing value. */
  private static final class Indicators implements Term {
    private final Column column;
    private final double[] codes;
    private final int width;

    Indicators(Column column, double[] codes, int width) {
      this.column = column;
      this.codes = codes;
      this.width = width;
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public void fill(int row, double[] x, int at) {
      double value = column.value(row);
      int level = Double.isNaN(value) ? codes.length : Arrays.binarySearch(codes, value);
      if (level > 0) {
        x[at + level - 1] = 1;
      }
    }
  }
}
