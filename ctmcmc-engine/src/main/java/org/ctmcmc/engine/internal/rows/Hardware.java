package org.ctmcmc.engine.internal.rows;

/**
 * How work is laid out on the machine. Tests choose their own, to take the paths that otherwise
 * only some processors or large tables do.
 *
 * @param vectors whether to use the vector kernels, where they can run
 * @param floats whether to keep residuals as floats, where they are precise enough
 * @param segmentRows the rows in the share of a pass that one thread takes
 * @param sharedScanWork the least work, in rows and rules over all variables, for which threads
 *     share a leaf's birth rates
 */
public record Hardware(boolean vectors, boolean floats, int segmentRows, long sharedScanWork) {
  /** What users get. */
  public static final Hardware DEFAULT = new Hardware(true, true, 16_384, 20_000);

  /** A vector kernel goes through a whole block, and is slow until it has been compiled. */
  static final int FEWEST_VECTOR_ROWS = 256;

  private boolean usesVectors(int rows) {
    return vectors && rows >= FEWEST_VECTOR_ROWS;
  }

  /** Whether another module's vector kernels are to be used. */
  public boolean compilesVectors() {
    return vectors && Kernels.COMPILES_VECTORS;
  }

  /** Passes of doubles over so many rows. */
  public RowPasses doublePasses(int rows, Workers workers) {
    return new RowPasses(
        rows, segmentRows, usesVectors(rows) ? RowKernel::best : PlainKernel::new, workers);
  }

  /** Passes of floats over so many rows. */
  public FloatPasses floatPasses(int rows, Workers workers) {
    return new FloatPasses(
        rows, segmentRows, usesVectors(rows) ? FloatKernel::best : PlainFloatKernel::new, workers);
  }
}
