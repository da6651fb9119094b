package org.ctmcmc.engine.internal.rows;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel that masks a register of rows at a time. It masks with a bitwise and, since Java 17
 * does not compile a {@code VectorMask} made from bits. Only {@link RowKernel#best} names this
 * class.
 */
final class VectorKernel implements RowKernel {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int WIDTH = DOUBLES.length();
  private static final int STEP = RowSets.LANES;

  private final double[] lanes = new double[RowSets.LANES];

  @Override
  public boolean suitsProcessor() {
    return WIDTH >= 2 && WIDTH <= RowSets.LANES;
  }

  @Override
  public double sum(long[] set, double[] values, int from, int to) {
    for (int lane = 0; lane < STEP; lane += WIDTH) {
      DoubleVector total = DoubleVector.zero(DOUBLES);
      for (int word = from; word < to; word += STEP) {
        LongVector bits = LongVector.fromArray(LONGS, set, word + lane);
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = even;
        int first = word * Long.SIZE + lane;
        for (int row = first; row < first + RowSets.BLOCK; row += 2 * STEP) {
          even = even.add(masked(DoubleVector.fromArray(DOUBLES, values, row), bits));
          odd =
              odd.add(masked(DoubleVector.fromArray(DOUBLES, values, row + STEP), bits.add(bits)));
          bits = bits.lanewise(VectorOperators.LSHL, 2);
        }
        total = total.add(even.add(odd));
      }
      total.intoArray(lanes, lane);
    }
    return sumOfLanes();
  }

  @Override
  public double dot(long[] set, double[] values, double[] weights, int from, int to) {
    for (int lane = 0; lane < STEP; lane += WIDTH) {
      DoubleVector total = DoubleVector.zero(DOUBLES);
      for (int word = from; word < to; word += STEP) {
        LongVector bits = LongVector.fromArray(LONGS, set, word + lane);
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = even;
        int first = word * Long.SIZE + lane;
        for (int row = first; row < first + RowSets.BLOCK; row += 2 * STEP) {
          even = even.add(masked(product(values, weights, row), bits));
          odd = odd.add(masked(product(values, weights, row + STEP), bits.add(bits)));
          bits = bits.lanewise(VectorOperators.LSHL, 2);
        }
        total = total.add(even.add(odd));
      }
      total.intoArray(lanes, lane);
    }
    return sumOfLanes();
  }

  @Override
  public void add(long[] set, double[] values, double amount, int from, int to) {
    DoubleVector amounts = DoubleVector.broadcast(DOUBLES, amount);
    for (int word = from; word < to; word += STEP) {
      for (int lane = 0; lane < STEP; lane += WIDTH) {
        LongVector bits = LongVector.fromArray(LONGS, set, word + lane);
        int first = word * Long.SIZE + lane;
        for (int row = first; row < first + RowSets.BLOCK; row += 2 * STEP) {
          DoubleVector.fromArray(DOUBLES, values, row)
              .add(masked(amounts, bits))
              .intoArray(values, row);
          DoubleVector.fromArray(DOUBLES, values, row + STEP)
              .add(masked(amounts, bits.add(bits)))
              .intoArray(values, row + STEP);
          bits = bits.lanewise(VectorOperators.LSHL, 2);
        }
      }
    }
  }

  private static DoubleVector product(double[] values, double[] weights, int row) {
    return DoubleVector.fromArray(DOUBLES, values, row)
        .mul(DoubleVector.fromArray(DOUBLES, weights, row));
  }

  /** Each value whose word has its sign bit set, and 0 for the others. */
  private static DoubleVector masked(DoubleVector values, LongVector bits) {
    return values
        .reinterpretAsLongs()
        .and(bits.lanewise(VectorOperators.ASHR, 63))
        .reinterpretAsDoubles();
  }

  private double sumOfLanes() {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
