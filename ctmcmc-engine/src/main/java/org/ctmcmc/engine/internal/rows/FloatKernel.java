package org.ctmcmc.engine.internal.rows;

/**
 * Sums and updates of floats over the rows of a set, in the words {@code from} to {@code to}, which
 * are whole blocks. A row's float is at its {@link RowSets#slot}.
 *
 * <p>All kernels add in one order, so that draws do not depend on which is used: slot s joins
 * partial sum s mod 32 of the first halves of the blocks, or of the second; each of those is added
 * to its fellow of the other half, and then to the one 16 further on; then {@link #total} adds the
 * lanes. An instance serves one thread at a time.
 */
public interface FloatKernel {
  /** The floats that one step of a pass takes. */
  int LANES = 2 * RowSets.LANES;

  /** The sum of the values. */
  double sum(long[] set, float[] values, int from, int to);

  /** Adds to each value. */
  void add(long[] set, float[] values, float amount, int from, int to);

  /** Adds to each value, and returns the sum of the results. */
  double addAndSum(long[] set, float[] values, float amount, int from, int to);

  /** Adds to each value, and returns the weighted sum of the results. */
  double addAndWeigh(long[] set, float[] values, float[] weights, float amount, int from, int to);

  /** The sum of the weights in the last {@link #addAndWeigh}. */
  double weight();

  /** The vector kernel where it can run well, else its plain twin. */
  static FloatKernel best() {
    return Kernels.vector("VectorFloatKernel", FloatKernel.class).orElseGet(PlainFloatKernel::new);
  }

  /** The sum of the lanes, in pairs. */
  static double total(float[] lanes) {
    float first =
        ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3]))
            + ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
    float second =
        ((lanes[8] + lanes[9]) + (lanes[10] + lanes[11]))
            + ((lanes[12] + lanes[13]) + (lanes[14] + lanes[15]));
    return (double) first + second;
  }
}
