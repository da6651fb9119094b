package org.ctmcmc.soft;

/**
 * The passes over the rows. All arrays are equally long, and a multiple of {@link #LANES}.
 *
 * <p>All kernels round alike, so that draws do not depend on which is used. Within a {@link
 * #BLOCK}, row i joins the partial sum i mod 8 as a float, and {@link #total} adds those. The
 * blocks add up as doubles. An instance serves one thread at a time.
 */
interface Kernel {
  int LANES = 8, BLOCK = 1024;

  /** The arrays that {@link #dots} takes at once. */
  int GROUP = 4;

  /**
   * Parts each row of a parent: the right gets 3t^2 - 2t^3 of it, where t is {@code x scale +
   * shift} held between 0 and 1.
   */
  void split(float[] parent, float[] x, float scale, float shift, float[] left, float[] right);

  /** Fills in the inner product of an array with each of a {@link #GROUP} of others. */
  void dots(float[] one, float[][] others, double[] products);

  /** The vector kernel where it is wanted and can be loaded, else its plain twin. */
  static Kernel of(boolean vectors) {
    try {
      return vectors
          ? Class.forName(Kernel.class.getPackageName() + ".VectorKernel")
              .asSubclass(Kernel.class)
              .getDeclaredConstructor()
              .newInstance()
          : new PlainKernel();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new PlainKernel();
    }
  }

  /** The sum of the lanes from one on, in pairs. */
  static double total(float[] lanes, int first) {
    return (double) ((lanes[first] + lanes[first + 1]) + (lanes[first + 2] + lanes[first + 3]))
        + ((lanes[first + 4] + lanes[first + 5]) + (lanes[first + 6] + lanes[first + 7]));
  }
}
