package org.ctmcmc.io.internal.table;

import java.util.List;

/**
 * One row of a source.
 *
 * @param number the line on which it starts, or its row in a sheet, counted from 1
 * @param cells its cells, without the spaces around them
 * @param quoted whether its first cell was in quotes
 */
record Row(int number, List<String> cells, boolean quoted) {
  /** A cell; empty past the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The number of cells up to the last that holds something. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  /** Whether the row is mere spacing. A lone {@code ""} is how pandas writes a missing value. */
  boolean isBlank() {
    return extent() == 0 && !(quoted && cells.size() == 1);
  }
}
