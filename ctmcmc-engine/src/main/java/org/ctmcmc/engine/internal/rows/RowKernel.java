package org.ctmcmc.engine.internal.rows;

/**
 * Sums and updates of doubles over the rows of a set, in the words {@code from} to {@code to},
 * which are whole blocks.
 *
 * <p>All kernels add in one order, so that draws do not depend on which is used: row r joins
 * partial sum r mod 32; each lane's four partial sums are added in pairs; then the lanes are added
 * in turn. An instance serves one thread at a time.
 */
public interface RowKernel {
  /** The number of sets that {@link #addEach} takes. */
  int AT_ONCE = 4;

  /** The sum of the values. */
  double sum(long[] set, double[] values, int from, int to);

  /** Adds to each value. */
  void add(long[] set, double[] values, double amount, int from, int to);

  /** Adds each amount in turn to the values of its set, over all words. */
  default void addEach(long[][] sets, double[] values, double[] amounts) {
    for (int set = 0; set < AT_ONCE; set++) {
      add(sets[set], values, amounts[set], 0, sets[set].length);
    }
  }

  /** The vector kernel where it can run well, else its plain twin. */
  static RowKernel best() {
    return Kernels.vector("VectorKernel", RowKernel.class).orElseGet(PlainKernel::new);
  }

  /**
   * The best for a job of so many rows times draws. A small one ends before a vector kernel has
   * been compiled.
   */
  static RowKernel forJob(long rowsTimesDraws) {
    return rowsTimesDraws < 250_000 ? new PlainKernel() : best();
  }
}
