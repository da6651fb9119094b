package org.ctmcmc.engine.internal.rows;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel that masks a register of rows at a time. Only {@link RowKernel#best} names this class.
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

  private final double[] lanes = new double[RowSets.LANES];

  @Override
  public boolean suitsProcessor() {
    return WIDTH >= 2 && WIDTH <= RowSets.LANES;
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

  @Override
  public double dot(long[] set, double[] values, double[] weights, int from, int to) {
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
                      .mul(DoubleVector.fromArray(DOUBLES, weights, row))
                      .reinterpretAsLongs()
                      .and(bits.lanewise(ASHR, 63))
                      .reinterpretAsDoubles());

          b =
              b.add(
                  DoubleVector.fromArray(DOUBLES, values, row + STEP)
                      .mul(DoubleVector.fromArray(DOUBLES, weights, row + STEP))
                      .reinterpretAsLongs()
                      .and(bits.lanewise(LSHL, 1).lanewise(ASHR, 63))
                      .reinterpretAsDoubles());

          c =
              c.add(
                  DoubleVector.fromArray(DOUBLES, values, row + 2 * STEP)
                      .mul(DoubleVector.fromArray(DOUBLES, weights, row + 2 * STEP))
                      .reinterpretAsLongs()
                      .and(bits.lanewise(LSHL, 2).lanewise(ASHR, 63))
                      .reinterpretAsDoubles());

          d =
              d.add(
                  DoubleVector.fromArray(DOUBLES, values, row + 3 * STEP)
                      .mul(DoubleVector.fromArray(DOUBLES, weights, row + 3 * STEP))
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

  @Override
  public double addAndSum(long[] set, double[] values, double amount, int from, int to) {
    LongVector amounts = DoubleVector.broadcast(DOUBLES, amount).reinterpretAsLongs();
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
          LongVector mask = bits.lanewise(ASHR, 63);
          DoubleVector result =
              DoubleVector.fromArray(DOUBLES, values, row)
                  .add(amounts.and(mask).reinterpretAsDoubles());
          result.intoArray(values, row);
          a = a.add(result.reinterpretAsLongs().and(mask).reinterpretAsDoubles());

          mask = bits.lanewise(LSHL, 1).lanewise(ASHR, 63);
          result =
              DoubleVector.fromArray(DOUBLES, values, row + STEP)
                  .add(amounts.and(mask).reinterpretAsDoubles());
          result.intoArray(values, row + STEP);
          b = b.add(result.reinterpretAsLongs().and(mask).reinterpretAsDoubles());

          mask = bits.lanewise(LSHL, 2).lanewise(ASHR, 63);
          result =
              DoubleVector.fromArray(DOUBLES, values, row + 2 * STEP)
                  .add(amounts.and(mask).reinterpretAsDoubles());
          result.intoArray(values, row + 2 * STEP);
          c = c.add(result.reinterpretAsLongs().and(mask).reinterpretAsDoubles());

          mask = bits.lanewise(LSHL, 3).lanewise(ASHR, 63);
          result =
              DoubleVector.fromArray(DOUBLES, values, row + 3 * STEP)
                  .add(amounts.and(mask).reinterpretAsDoubles());
          result.intoArray(values, row + 3 * STEP);
          d = d.add(result.reinterpretAsLongs().and(mask).reinterpretAsDoubles());
          bits = bits.lanewise(LSHL, 4);
        }
      }
      a.add(b).add(c.add(d)).intoArray(lanes, lane);
    }
    return sumOfLanes();
  }

  @Override
  public void add(long[] set, double[] values, double amount, int from, int to) {
    LongVector amounts = DoubleVector.broadcast(DOUBLES, amount).reinterpretAsLongs();
    for (int word = from; word < to; word += STEP) {
      for (int lane = 0; lane < STEP; lane += WIDTH) {
        LongVector bits = LongVector.fromArray(LONGS, set, word + lane);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < RowSets.BLOCK; step += 2 * STEP) {
          int row = first + step;
          DoubleVector.fromArray(DOUBLES, values, row)
              .add(amounts.and(bits.lanewise(ASHR, 63)).reinterpretAsDoubles())
              .intoArray(values, row);

          DoubleVector.fromArray(DOUBLES, values, row + STEP)
              .add(amounts.and(bits.lanewise(LSHL, 1).lanewise(ASHR, 63)).reinterpretAsDoubles())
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
