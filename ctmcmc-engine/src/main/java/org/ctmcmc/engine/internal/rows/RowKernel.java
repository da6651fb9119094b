package org.ctmcmc.engine.internal.rows;

/**
 * Sums and updates over the rows of a set, in the words {@code from} to {@code to}, which are whole
 * blocks.
 *
 * <p>All kernels add in one order, so that draws do not depend on the processor: in each word, the
 * even and the odd steps apart and then together; then the words of each lane; then the lanes.
 */
public interface RowKernel {
  /** The sum of the values. */
  double sum(long[] set, double[] values, int from, int to);

  /** The sum of weight times value. */
  double dot(long[] set, double[] values, double[] weights, int from, int to);

  /** Adds to each value. */
  void add(long[] set, double[] values, double amount, int from, int to);

  /** The vector kernel when the JVM has the Vector API and wide registers, else its plain twin. */
  static RowKernel best() {
    try {
      if (Class.forName("org.ctmcmc.engine.internal.rows.VectorKernel")
                  .getDeclaredConstructor()
                  .newInstance()
              instanceof RowKernel kernel
          && kernel.suitsProcessor()) {
        return kernel;
      }
    } catch (ReflectiveOperationException | LinkageError absent) {
      // The module is not loaded, and the plain kernel gives the same results.
    }
    return new PlainKernel();
  }

  /** Whether this kernel compiles to efficient code here. */
  default boolean suitsProcessor() {
    return true;
  }
}
