package org.ctmcmc.soft;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel that takes a register of rows at a time. Only {@link Kernel#of} names this class. */
final class VectorKernel implements Kernel {
  /** The engine's kernels must be of this width too, or the compiler boxes the vectors of both. */
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > LANES
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;

  private static final int WIDTH = FLOATS.length();
  private static final int ONE = Float.floatToIntBits(1);

  private final float[] lanes = new float[GROUP * LANES];

  @Override
  public void split(
      float[] parent, float[] x, float scale, float shift, float[] left, float[] right) {
    for (int row = 0; row < parent.length; row += WIDTH) {
      // Positive floats are in the order of their bits, and whole numbers are quicker to compare.
      FloatVector t =
          FloatVector.fromArray(FLOATS, x, row)
              .mul(scale)
              .add(shift)
              .reinterpretAsInts()
              .max(0)
              .min(ONE)
              .reinterpretAsFloats();
      FloatVector whole = FloatVector.fromArray(FLOATS, parent, row);
      FloatVector part = whole.mul(t.mul(t).mul(t.mul(-2).add(3)));
      part.intoArray(right, row);
      whole.sub(part).intoArray(left, row);
    }
  }

  @Override
  public void dots(float[] one, float[][] others, double[] products) {
    Arrays.fill(products, 0);
    for (int first = 0; first < one.length; first += BLOCK) {
      for (int lane = 0; lane < LANES; lane += WIDTH) {
        block(
            one,
            others[0],
            others[1],
            others[2],
            others[3],
            first + lane,
            Math.min(one.length, first + BLOCK),
            lane);
      }
      for (int each = 0; each < GROUP; each++) {
        products[each] += Kernel.total(lanes, each * LANES);
      }
    }
  }

  private void block(
      float[] one, float[] a, float[] b, float[] c, float[] d, int from, int to, int lane) {
    FloatVector withA = FloatVector.zero(FLOATS);
    FloatVector withB = withA;
    FloatVector withC = withA;
    FloatVector withD = withA;
    for (int row = from; row < to; row += LANES) {
      FloatVector own = FloatVector.fromArray(FLOATS, one, row);
      withA = withA.add(own.mul(FloatVector.fromArray(FLOATS, a, row)));
      withB = withB.add(own.mul(FloatVector.fromArray(FLOATS, b, row)));
      withC = withC.add(own.mul(FloatVector.fromArray(FLOATS, c, row)));
      withD = withD.add(own.mul(FloatVector.fromArray(FLOATS, d, row)));
    }
    withA.intoArray(lanes, lane);
    withB.intoArray(lanes, LANES + lane);
    withC.intoArray(lanes, 2 * LANES + lane);
    withD.intoArray(lanes, 3 * LANES + lane);
  }
}
