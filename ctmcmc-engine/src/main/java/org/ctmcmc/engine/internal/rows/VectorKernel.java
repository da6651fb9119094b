package org.ctmcmc.engine.internal.rows;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel that masks a register of rows at a time. Only {@link Kernels} names this class.
 *
 * <p>It masks with a bitwise and, since Java 17 does not compile a {@code VectorMask} made from
 * bits. The steps are written out because a method that takes vectors, once the compiler declines
 * to inline it, puts them on the heap and runs five times slower.
 */
final class VectorKernel implements RowKernel {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int WIDTH = DOUBLES.length();
  private static final int STEP = RowSets.LANES;
  private static final long TWO = Double.doubleToLongBits(2);

  private final double[] lanes = new double[RowSets.LANES];

  VectorKernel() {
    if (WIDTH < 2 || WIDTH > RowSets.LANES) {
      throw new UnsupportedOperationException("no registers of a suitable width");
    }
  }

  @Override
  public double sum(long[] set, double[] values, int from, int to) {
    for (int lane = 0; lane < STEP; lane += WIDTH) {
      DoubleVector a = DoubleVector.zero(DOUBLES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      for (int word = from; word < to; word += STEP) {
        LongVector bits = LongVector.fromArray(LONGS, set, word + lane);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < RowSets.BLOCK; step += 4 * STEP) {
          int row = first + step;
          a =
              a.add(
                  DoubleVector.fromArray(DOUBLES, values, row)
                      .reinterpretAsLongs()
                      .and(bits.lanewise(ASHR, 63))
                      .reinterpretAsDoubles());

          b =
              b.add(
                  DoubleVector.fromArray(DOUBLES, values, row + STEP)
                      .reinterpretAsLongs()
                      .and(bits.lanewise(LSHL, 1).lanewise(ASHR, 63))
                      .reinterpretAsDoubles());

          c =
              c.add(
                  DoubleVector.fromArray(DOUBLES, values, row + 2 * STEP)
                      .reinterpretAsLongs()
                      .and(bits.lanewise(LSHL, 2).lanewise(ASHR, 63))
                      .reinterpretAsDoubles());

          d =
              d.add(
                  DoubleVector.fromArray(DOUBLES, values, row + 3 * STEP)
                      .reinterpretAsLongs()
                      .and(bits.lanewise(LSHL, 3).lanewise(ASHR, 63))
                      .reinterpretAsDoubles());
          bits = bits.lanewise(LSHL, 4);
        }
      }
      a.add(b).add(c.add(d)).intoArray(lanes, lane);
    }
    return sumOfLanes();
  }

  /** A row's bit at the top of the exponent reads as 2, so a fused multiply-add masks and adds. */
  @Override
  public void add(long[] set, double[] values, double amount, int from, int to) {
    DoubleVector half = DoubleVector.broadcast(DOUBLES, amount / 2);
    for (int word = from; word < to; word += STEP) {
      long any = 0;
      for (int lane = 0; lane < STEP; lane++) {
        any |= set[word + lane];
      }
      int end = STEP * (Long.SIZE - Long.numberOfTrailingZeros(any));
      for (int lane = 0; lane < STEP; lane += WIDTH) {
        LongVector bits = LongVector.fromArray(LONGS, set, word + lane);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < end; step += 2 * STEP) {
          int row = first + step;
          bits.lanewise(LSHR, 1)
              .and(TWO)
              .reinterpretAsDoubles()
              .fma(half, DoubleVector.fromArray(DOUBLES, values, row))
              .intoArray(values, row);
          bits.and(TWO)
              .reinterpretAsDoubles()
              .fma(half, DoubleVector.fromArray(DOUBLES, values, row + STEP))
              .intoArray(values, row + STEP);
          bits = bits.lanewise(LSHL, 2);
        }
      }
    }
  }

  private double sumOfLanes() {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
