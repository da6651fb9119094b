package org.ctmcmc.api.data;

import java.util.Map;
import java.util.function.Consumer;

/**
 * The port through which tables come in. Both methods throw {@link BadInputException} for unusable
 * data.
 */
public interface DataSource {
  /** Reads the whole table, and works out the type of each column. */
  Table read();

  /**
   * Reads some columns a few rows at a time, in order, so that memory does not grow with the rows.
   *
   * @param columns the columns to read, each as the type given; others are ignored, and one that
   *     the source lacks is left out
   * @param rows the most rows in a batch
   */
  void read(Map<String, ColumnType> columns, int rows, Consumer<Table> batches);
}
