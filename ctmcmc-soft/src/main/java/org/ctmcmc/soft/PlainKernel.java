package org.ctmcmc.soft;

import java.util.Arrays;

/** The kernel in plain loops. */
final class PlainKernel implements Kernel {
  private final float[] lanes = new float[LANES];

  @Override
  public void split(
      float[] parent, float[] x, float scale, float shift, float[] left, float[] right) {
    for (int row = 0; row < parent.length; row++) {
      float t = Math.min(1, Math.max(0, x[row] * scale + shift));
      right[row] = parent[row] * (t * t * (t * -2 + 3));
      left[row] = parent[row] - right[row];
    }
  }

  @Override
  public void dots(float[] one, float[][] others, double[] products) {
    for (int each = 0; each < GROUP; each++) {
      float[] other = others[each];
      products[each] = 0;
      for (int first = 0; first < one.length; first += BLOCK) {
        Arrays.fill(lanes, 0);
        for (int row = first; row < Math.min(one.length, first + BLOCK); row++) {
          lanes[row % LANES] += one[row] * other[row];
        }
        products[each] += Kernel.total(lanes, 0);
      }
    }
  }
}
