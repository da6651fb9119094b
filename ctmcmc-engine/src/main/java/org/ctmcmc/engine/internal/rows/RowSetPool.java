package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;

/**
 * Lends sets of rows, so that a sweep allocates none. A borrowed set holds whatever it last held.
 */
public final class RowSetPool {
  private final int words;
  private long[][] free = new long[16][];
  private int size;

  /** A pool of sets that can hold so many rows. */
  public RowSetPool(int rows) {
    words = RowSets.words(rows);
  }

  /** Lends a set. */
  public long[] borrow() {
    return size == 0 ? new long[words] : free[--size];
  }

  /** Takes a set back. */
  public void giveBack(long[] set) {
    if (size == free.length) {
      free = Arrays.copyOf(free, 2 * size);
    }
    free[size++] = set;
  }
}
