package org.ctmcmc.engine.internal.rows;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernel that blends a register of rows at a time. Only {@link Kernels} names this class. */
final class VectorBlendKernel implements BlendKernel {
  private static final VectorSpecies<Double> DOUBLES = VectorWidth.SHAPE.withLanes(double.class);

  @Override
  public void blend(
      double[] left, double[] right, double[] x, double cut, double steepness, int from) {
    int row = from;
    for (; row <= left.length - DOUBLES.length(); row += DOUBLES.length()) {
      DoubleVector past = DoubleVector.fromArray(DOUBLES, x, row).sub(cut).mul(steepness);
      DoubleVector s = past.add(0.5).abs().sub(past.sub(0.5).abs());
      DoubleVector old = DoubleVector.fromArray(DOUBLES, left, row);
      old.add(
              DoubleVector.fromArray(DOUBLES, right, row)
                  .sub(old)
                  .mul(s.mul(s).mul(-0.25).add(0.75).mul(s).add(0.5)))
          .intoArray(left, row);
    }
    BlendKernel.super.blend(left, right, x, cut, steepness, row);
  }
}
