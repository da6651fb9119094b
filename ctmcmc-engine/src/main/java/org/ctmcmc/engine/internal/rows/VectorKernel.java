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
  private static final VectorSpecies<Double> DOUBLES = VectorWidth.SHAPE.withLanes(double.class);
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

  /** Masks as {@link #add} does, but loads and stores each value once for all the sets. */
  @Override
  public void addEach(long[][] sets, double[] values, double[] amounts) {
    DoubleVector halfA = DoubleVector.broadcast(DOUBLES, amounts[0] / 2);
    DoubleVector halfB = DoubleVector.broadcast(DOUBLES, amounts[1] / 2);
    DoubleVector halfC = DoubleVector.broadcast(DOUBLES, amounts[2] / 2);
    DoubleVector halfD = DoubleVector.broadcast(DOUBLES, amounts[3] / 2);
    for (int word = 0; word < sets[0].length; word += WIDTH) {
      LongVector a = LongVector.fromArray(LONGS, sets[0], word);
      LongVector b = LongVector.fromArray(LONGS, sets[1], word);
      LongVector c = LongVector.fromArray(LONGS, sets[2], word);
      LongVector d = LongVector.fromArray(LONGS, sets[3], word);
      int first = word / STEP * RowSets.BLOCK + word % STEP;
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, values, first);
      sum = a.lanewise(LSHR, 1).and(TWO).reinterpretAsDoubles().fma(halfA, sum);
      sum = b.lanewise(LSHR, 1).and(TWO).reinterpretAsDoubles().fma(halfB, sum);
      sum = c.lanewise(LSHR, 1).and(TWO).reinterpretAsDoubles().fma(halfC, sum);
      d.lanewise(LSHR, 1).and(TWO).reinterpretAsDoubles().fma(halfD, sum).intoArray(values, first);
      for (int row = first + STEP; row < first + RowSets.BLOCK; row += STEP) {
        DoubleVector next = DoubleVector.fromArray(DOUBLES, values, row);
        next = a.and(TWO).reinterpretAsDoubles().fma(halfA, next);
        next = b.and(TWO).reinterpretAsDoubles().fma(halfB, next);
        next = c.and(TWO).reinterpretAsDoubles().fma(halfC, next);
        d.and(TWO).reinterpretAsDoubles().fma(halfD, next).intoArray(values, row);
        a = a.add(a);
        b = b.add(b);
        c = c.add(c);
        d = d.add(d);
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
