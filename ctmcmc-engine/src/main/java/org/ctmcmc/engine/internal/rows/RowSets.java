package org.ctmcmc.engine.internal.rows;

import java.util.function.IntToDoubleFunction;

/**
 * The layout of a set of rows in a {@code long[]}.
 *
 * <p>Rows come in blocks of 512, each held in eight words. The block's row {@code 8k + lane} is bit
 * {@code 63 - k} of word {@code lane}. The sign bits of the eight words thus mask eight consecutive
 * rows, and doubling the words brings up the next eight. Arrays of row values are padded to whole
 * blocks.
 *
 * <p>Read as sixteen {@code int}s, the same words mask sixteen floats at a time. Floats are
 * therefore kept in another order, which {@link #slot} gives.
 */
public final class RowSets {
  static final int LANES = 8;
  static final int BLOCK = LANES * Long.SIZE;

  private RowSets() {}

  /** The length of a set that can hold so many rows. */
  public static int words(int rows) {
    return Math.max(1, (rows + BLOCK - 1) / BLOCK) * LANES;
  }

  /** The length of an array with a value for each of so many rows. */
  public static int padded(int rows) {
    return words(rows) * Long.SIZE;
  }

  /** Puts a row in a set. */
  public static void add(long[] set, int row) {
    set[word(row)] |= Long.MIN_VALUE >>> (row >>> 3);
  }

  /** 1 when a set holds a row, else 0. */
  public static int bit(long[] set, int row) {
    return (int) ((set[word(row)] << (row >>> 3)) >>> 63);
  }

  /** Where a row's float is kept. */
  public static int slot(int row) {
    return (row & -BLOCK) | ((row & 255) << 1) | ((~row >>> 8) & 1);
  }

  /** The number of rows in a set. */
  public static int count(long[] set) {
    int count = 0;
    for (long word : set) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** Lists a set's rows, and returns their number. */
  public static int list(long[] set, int[] rows) {
    int count = 0;
    for (int word = 0; word < set.length; word++) {
      int last = lastRow(word);
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        rows[count++] = last - LANES * Long.numberOfTrailingZeros(bits);
      }
    }
    return count;
  }

  /** The sum of a function over a set's rows. */
  public static double sum(long[] set, IntToDoubleFunction term) {
    double sum = 0;
    for (int word = 0; word < set.length; word++) {
      int last = lastRow(word);
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        sum += term.applyAsDouble(last - LANES * Long.numberOfTrailingZeros(bits));
      }
    }
    return sum;
  }

  /** Parts a set into the rows that are in another and the rest. */
  public static void split(long[] set, long[] by, long[] inside, long[] outside) {
    for (int word = 0; word < set.length; word++) {
      long both = set[word] & by[word];
      inside[word] = both;
      outside[word] = set[word] ^ both;
    }
  }

  static void addAll(long[] set, long[] more) {
    for (int word = 0; word < set.length; word++) {
      set[word] |= more[word];
    }
  }

  /** The row of a word's lowest bit. */
  static int lastRow(int word) {
    return (word >>> 3) * BLOCK + (word & 7) + BLOCK - LANES;
  }

  private static int word(int row) {
    return ((row >>> 9) << 3) | (row & 7);
  }
}
