package org.ctmcmc.engine.internal.attribution;

import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * A number for each of some rows. It is held as a set of rows while it is only 0 or 1, as under
 * hard rules.
 */
public final class Factor {
  final long[] set;

  /** Padded as {@link RowSets} says; empty until they are first needed. */
  private double[] values = {};

  /** Whether the set holds the numbers. */
  boolean hard;

  Factor(int rows) {
    set = new long[RowSets.words(rows)];
  }

  double[] values() {
    if (values.length == 0) {
      values = new double[set.length * Long.SIZE];
    }
    return values;
  }
}
