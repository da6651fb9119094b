package org.ctmcmc.engine.internal.rows;

/** The pass by which a soft rule joins the values of its two sides. */
interface BlendKernel {
  /**
   * Moves each left value towards the right one, by the share that a cut sends right. Absolute
   * values hold s = 2t - 1 between -1 and 1, at less cost than a minimum and a maximum.
   *
   * @param from the first row
   */
  default void blend(
      double[] left, double[] right, double[] x, double cut, double steepness, int from) {
    for (int row = from; row < left.length; row++) {
      double past = (x[row] - cut) * steepness;
      double s = Math.abs(past + 0.5) - Math.abs(past - 0.5);
      left[row] += (right[row] - left[row]) * ((s * s * -0.25 + 0.75) * s + 0.5);
    }
  }

  /**
   * The vector kernel where it can run well and so many rows repay its compiling, else this plain
   * twin, which rounds alike.
   */
  static BlendKernel forRows(int rows) {
    BlendKernel plain = new BlendKernel() {};
    return rows < Hardware.FEWEST_VECTOR_ROWS
        ? plain
        : Kernels.vector("VectorBlendKernel", BlendKernel.class).orElse(plain);
  }
}
