package org.ctmcmc.api.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;

/** Immutable rows of predictors, each value replaced by its bin (see {@link Predictor}). */
public final class BinnedData {
  private final List<Predictor> predictors;
  private final char[][] bins;
  private final int rows;

  /** The columns that were encoded; none if only bins were given. */
  private final List<Column> columns;

  private final Map<Integer, Positions> positions = new ConcurrentHashMap<>();

  private BinnedData(List<Predictor> predictors, int rows, char[][] bins, List<Column> columns) {
    this.columns = columns;
    this.predictors = List.copyOf(predictors);
    this.rows = rows;
    this.bins = bins;
  }

  /**
   * Encodes a table, whose columns are matched by name.
   *
   * @throws BadInputException when a predictor is absent, infinite or of another type
   */
  public static BinnedData of(List<Predictor> predictors, Table table) {
    return new BinnedData(
        predictors,
        table.rows(),
        predictors.stream().map(predictor -> encode(predictor, table)).toArray(char[][]::new),
        predictors.stream().map(predictor -> table.column(predictor.name())).toList());
  }

  /** Rows whose bins are known, as a function of the row and the variable like {@link #bin}. */
  public static BinnedData of(List<Predictor> predictors, int rows, IntBinaryOperator bin) {
    char[][] bins = new char[predictors.size()][rows];
    for (int variable = 0; variable < bins.length; variable++) {
      int count = predictors.get(variable).bins();
      for (int row = 0; row < rows; row++) {
        int value = bin.applyAsInt(row, variable);
        bins[variable][row] =
            (char) (value == Predictor.UNSEEN ? value : Objects.checkIndex(value, count));
      }
    }
    return new BinnedData(predictors, rows, bins, List.of());
  }

  /** The predictors, by variable number. */
  public List<Predictor> predictors() {
    return predictors;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The bin of one value, or {@link Predictor#UNSEEN}. */
  public int bin(int row, int variable) {
    return bins[variable][row];
  }

  /**
   * One value as its column holds it, which soft rules and linear leaves read.
   *
   * @throws IllegalStateException for rows that were made of bins alone
   */
  public double value(int row, int variable) {
    if (columns.isEmpty()) {
      throw new IllegalStateException("these rows have bins alone; make them from a table");
    }
    return columns.get(variable).value(row);
  }

  /** The scale of soft rules on a variable that has two cuts or more. */
  public Positions positions(int variable) {
    return positions.computeIfAbsent(variable, absent -> new Positions(predictors.get(variable)));
  }

  /** These of the rows, counted from 0, which may repeat. */
  public BinnedData select(int... picked) {
    char[][] some = new char[bins.length][picked.length];
    for (int variable = 0; variable < bins.length; variable++) {
      for (int row = 0; row < picked.length; row++) {
        some[variable][row] = bins[variable][picked[row]];
      }
    }
    return new BinnedData(
        predictors,
        picked.length,
        some,
        columns.stream().map(column -> column.select(picked)).toList());
  }

  /**
   * These rows for rules on some predictors alone. The others have a single bin, and keep their
   * values.
   */
  public BinnedData splitOnly(Predicate<Predictor> usable) {
    List<Predictor> seen = new ArrayList<>(predictors);
    char[][] kept = bins.clone();
    char[] zeros = new char[rows];
    for (int variable = 0; variable < kept.length; variable++) {
      Predictor predictor = predictors.get(variable);
      if (!usable.test(predictor) || predictor.bins() == 1) {
        seen.set(
            variable,
            new Predictor(predictor.name(), ColumnType.NUMERIC, List.of(), List.of(), false));
        kept[variable] = zeros;
      }
    }
    return new BinnedData(seen, rows, kept, columns);
  }

  private static char[] encode(Predictor predictor, Table table) {
    Column column = table.column(predictor.name());
    double[] cuts = predictor.cuts().stream().mapToDouble(cut -> cut).toArray();
    Map<String, Integer> positions = new HashMap<>();
    predictor.levels().forEach(level -> positions.put(level, positions.size()));
    int[] levelBins =
        column.levels().stream()
            .mapToInt(level -> positions.getOrDefault(level, Predictor.UNSEEN))
            .toArray();
    char[] bins = new char[column.size()];
    for (int row = 0; row < bins.length; row++) {
      double value = column.value(row);
      if (Double.isNaN(value)) {
        bins[row] = (char) (predictor.hasMissing() ? predictor.missingBin() : Predictor.UNSEEN);
      } else if (predictor.isCategorical() != (column.type() == ColumnType.CATEGORICAL)) {
        throw new BadInputException(
            "%s: the column is %s here but was %s in training"
                .formatted(
                    table.locate(row, column.name()),
                    column.type().name().toLowerCase(Locale.ROOT),
                    predictor.type().name().toLowerCase(Locale.ROOT)));
      } else if (Double.isInfinite(value)) {
        throw new BadInputException(table.locate(row, column.name()) + ": the value is infinite");
      } else {
        bins[row] =
            (char)
                (predictor.isCategorical() ? levelBins[(int) value] : cutsAtOrBelow(cuts, value));
      }
    }
    return bins;
  }

  private static int cutsAtOrBelow(double[] cuts, double value) {
    int low = 0;
    int high = cuts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cuts[middle] <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
