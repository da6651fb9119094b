package org.ctmcmc.api.data;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ctmcmc.api.message.Spelling;

/** Immutable columns of equal length and distinct names, which know where they came from. */
public final class Table {
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final String source;
  private final int[] sourceRows;

  private Table(List<Column> columns, String source, int[] sourceRows) {
    this.source = source;
    this.sourceRows = sourceRows;
    for (Column column : columns) {
      if (this.columns.put(column.name(), column) != null) {
        throw new BadInputException(source + ": two columns are named '" + column.name() + "'");
      }
      if (column.size() != sourceRows.length) {
        throw new BadInputException(
            "%s: column '%s' has %d rows, not %d"
                .formatted(source, column.name(), column.size(), sourceRows.length));
      }
    }
  }

  /** A table of these columns. */
  public static Table of(Column... columns) {
    return of(List.of(columns));
  }

  /** A table of these columns. */
  public static Table of(List<Column> columns) {
    int rows = columns.isEmpty() ? 0 : columns.get(0).size();
    return new Table(columns, "the table", IntStream.rangeClosed(1, rows).toArray());
  }

  /**
   * A table whose error messages point into its source.
   *
   * @param source a file's name, say
   * @param sourceRows the number by which the source knows each row
   */
  public static Table of(List<Column> columns, String source, int[] sourceRows) {
    return new Table(columns, source, sourceRows.clone());
  }

  /** The number of rows. */
  public int rows() {
    return sourceRows.length;
  }

  /** The columns, in order. */
  public List<Column> columns() {
    return List.copyOf(columns.values());
  }

  /** Whether a column has this name. */
  public boolean has(String name) {
    return columns.containsKey(name);
  }

  /**
   * The column of this name.
   *
   * @throws BadInputException with the nearest name, when there is none
   */
  public Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw new BadInputException(
          source + " has no column '" + name + "'" + Spelling.suggest(name, columns.keySet()));
    }
    return column;
  }

  /** The table of these rows, counted from 0, in this order. */
  public Table select(int... rows) {
    return new Table(
        columns.values().stream().map(column -> column.select(rows)).toList(),
        source,
        Arrays.stream(rows).map(row -> sourceRows[row]).toArray());
  }

  /** This table with a column added, or put in the place of the one of its name. */
  public Table with(Column column) {
    Map<String, Column> changed = new LinkedHashMap<>(columns);
    changed.put(column.name(), column);
    return new Table(List.copyOf(changed.values()), source, sourceRows);
  }

  /** This table less any columns of these names. */
  public Table without(Collection<String> names) {
    return new Table(
        columns.values().stream().filter(column -> !names.contains(column.name())).toList(),
        source,
        sourceRows);
  }

  /** Where the table came from, for messages. */
  public String source() {
    return source;
  }

  /** A cell's place in the source, for messages: {@code train.csv, row 7, column 'age'}. */
  public String locate(int row, String column) {
    return source + ", row " + sourceRows[row] + ", column '" + column + "'";
  }
}
