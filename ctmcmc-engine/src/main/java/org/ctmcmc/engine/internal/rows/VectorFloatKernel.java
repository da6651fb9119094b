package org.ctmcmc.engine.internal.rows;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel that masks a register of floats at a time. Only {@link Kernels} names this class,
 * whose steps are written out as those of {@link VectorKernel} are.
 *
 * <p>A row's bit, moved into the exponent and read as a float, is 0 or a power of 2. A fused
 * multiply-add by it therefore masks and adds at once, and rounds as a plain addition does. Two
 * bits of the exponent serve, so that one shift lasts for two steps.
 */
final class VectorFloatKernel implements FloatKernel {
  private static final VectorSpecies<Float> FLOATS = VectorWidth.SHAPE.withLanes(float.class);
  private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);
  private static final int WIDTH = FLOATS.length();
  private static final int HALF = RowSets.BLOCK / 2;
  private static final int FIRST = 1 << 30;
  private static final int SECOND = 1 << 29;
  private static final float PER_FIRST = 1 / Float.intBitsToFloat(FIRST);
  private static final float PER_SECOND = 1 / Float.intBitsToFloat(SECOND);

  private final float[] lanes = new float[LANES];
  private final float[] weightLanes = new float[LANES];

  VectorFloatKernel() {
    if (WIDTH < 4 || WIDTH > LANES) {
      throw new UnsupportedOperationException("no registers of a suitable width");
    }
  }

  @Override
  public double sum(long[] set, float[] values, int from, int to) {
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector a = FloatVector.zero(FLOATS);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int word = from; word < to; word += RowSets.LANES) {
        IntVector bits = LongVector.fromArray(LONGS, set, word + lane / 2).reinterpretAsInts();
        IntVector early = bits.lanewise(LSHR, 1);
        IntVector late = bits.lanewise(LSHL, 15);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < HALF; step += 2 * LANES) {
          int slot = first + step;
          a =
              early
                  .and(FIRST)
                  .reinterpretAsFloats()
                  .fma(FloatVector.fromArray(FLOATS, values, slot), a);
          b =
              early
                  .and(SECOND)
                  .reinterpretAsFloats()
                  .fma(FloatVector.fromArray(FLOATS, values, slot + LANES), b);
          c =
              late.and(FIRST)
                  .reinterpretAsFloats()
                  .fma(FloatVector.fromArray(FLOATS, values, slot + HALF), c);
          d =
              late.and(SECOND)
                  .reinterpretAsFloats()
                  .fma(FloatVector.fromArray(FLOATS, values, slot + HALF + LANES), d);
          early = early.lanewise(LSHL, 2);
          late = late.lanewise(LSHL, 2);
        }
      }
      a.add(c).mul(PER_FIRST).add(b.add(d).mul(PER_SECOND)).intoArray(lanes, lane);
    }
    return FloatKernel.total(lanes);
  }

  @Override
  public void add(long[] set, float[] values, float amount, int from, int to) {
    FloatVector perFirst = FloatVector.broadcast(FLOATS, amount * PER_FIRST);
    FloatVector perSecond = FloatVector.broadcast(FLOATS, amount * PER_SECOND);
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      for (int word = from; word < to; word += RowSets.LANES) {
        IntVector bits = LongVector.fromArray(LONGS, set, word + lane / 2).reinterpretAsInts();
        IntVector early = bits.lanewise(LSHR, 1);
        IntVector late = bits.lanewise(LSHL, 15);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < HALF; step += 2 * LANES) {
          int slot = first + step;
          early
              .and(FIRST)
              .reinterpretAsFloats()
              .fma(perFirst, FloatVector.fromArray(FLOATS, values, slot))
              .intoArray(values, slot);
          early
              .and(SECOND)
              .reinterpretAsFloats()
              .fma(perSecond, FloatVector.fromArray(FLOATS, values, slot + LANES))
              .intoArray(values, slot + LANES);
          late.and(FIRST)
              .reinterpretAsFloats()
              .fma(perFirst, FloatVector.fromArray(FLOATS, values, slot + HALF))
              .intoArray(values, slot + HALF);
          late.and(SECOND)
              .reinterpretAsFloats()
              .fma(perSecond, FloatVector.fromArray(FLOATS, values, slot + HALF + LANES))
              .intoArray(values, slot + HALF + LANES);
          early = early.lanewise(LSHL, 2);
          late = late.lanewise(LSHL, 2);
        }
      }
    }
  }

  @Override
  public double addAndSum(long[] set, float[] values, float amount, int from, int to) {
    FloatVector perFirst = FloatVector.broadcast(FLOATS, amount * PER_FIRST);
    FloatVector perSecond = FloatVector.broadcast(FLOATS, amount * PER_SECOND);
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector a = FloatVector.zero(FLOATS);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int word = from; word < to; word += RowSets.LANES) {
        IntVector bits = LongVector.fromArray(LONGS, set, word + lane / 2).reinterpretAsInts();
        IntVector early = bits.lanewise(LSHR, 1);
        IntVector late = bits.lanewise(LSHL, 15);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < HALF; step += 2 * LANES) {
          int slot = first + step;
          FloatVector mask = early.and(FIRST).reinterpretAsFloats();
          FloatVector result = mask.fma(perFirst, FloatVector.fromArray(FLOATS, values, slot));
          result.intoArray(values, slot);
          a = mask.fma(result, a);
          mask = early.and(SECOND).reinterpretAsFloats();
          result = mask.fma(perSecond, FloatVector.fromArray(FLOATS, values, slot + LANES));
          result.intoArray(values, slot + LANES);
          b = mask.fma(result, b);
          mask = late.and(FIRST).reinterpretAsFloats();
          result = mask.fma(perFirst, FloatVector.fromArray(FLOATS, values, slot + HALF));
          result.intoArray(values, slot + HALF);
          c = mask.fma(result, c);
          mask = late.and(SECOND).reinterpretAsFloats();
          result = mask.fma(perSecond, FloatVector.fromArray(FLOATS, values, slot + HALF + LANES));
          result.intoArray(values, slot + HALF + LANES);
          d = mask.fma(result, d);
          early = early.lanewise(LSHL, 2);
          late = late.lanewise(LSHL, 2);
        }
      }
      a.add(c).mul(PER_FIRST).add(b.add(d).mul(PER_SECOND)).intoArray(lanes, lane);
    }
    return FloatKernel.total(lanes);
  }

  @Override
  public double addAndWeigh(
      long[] set, float[] values, float[] weights, float amount, int from, int to) {
    FloatVector perFirst = FloatVector.broadcast(FLOATS, amount * PER_FIRST);
    FloatVector perSecond = FloatVector.broadcast(FLOATS, amount * PER_SECOND);
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      FloatVector a = FloatVector.zero(FLOATS);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      FloatVector wa = a;
      FloatVector wb = a;
      FloatVector wc = a;
      FloatVector wd = a;
      for (int word = from; word < to; word += RowSets.LANES) {
        IntVector bits = LongVector.fromArray(LONGS, set, word + lane / 2).reinterpretAsInts();
        IntVector early = bits.lanewise(LSHR, 1);
        IntVector late = bits.lanewise(LSHL, 15);
        int first = word * Long.SIZE + lane;
        for (int step = 0; step < HALF; step += 2 * LANES) {
          int slot = first + step;
          FloatVector mask = early.and(FIRST).reinterpretAsFloats();
          FloatVector result = mask.fma(perFirst, FloatVector.fromArray(FLOATS, values, slot));
          result.intoArray(values, slot);
          FloatVector weight = FloatVector.fromArray(FLOATS, weights, slot);
          a = mask.fma(weight.mul(result), a);
          wa = mask.fma(weight, wa);
          mask = early.and(SECOND).reinterpretAsFloats();
          result = mask.fma(perSecond, FloatVector.fromArray(FLOATS, values, slot + LANES));
          result.intoArray(values, slot + LANES);
          weight = FloatVector.fromArray(FLOATS, weights, slot + LANES);
          b = mask.fma(weight.mul(result), b);
          wb = mask.fma(weight, wb);
          mask = late.and(FIRST).reinterpretAsFloats();
          result = mask.fma(perFirst, FloatVector.fromArray(FLOATS, values, slot + HALF));
          result.intoArray(values, slot + HALF);
          weight = FloatVector.fromArray(FLOATS, weights, slot + HALF);
          c = mask.fma(weight.mul(result), c);
          wc = mask.fma(weight, wc);
          mask = late.and(SECOND).reinterpretAsFloats();
          result = mask.fma(perSecond, FloatVector.fromArray(FLOATS, values, slot + HALF + LANES));
          result.intoArray(values, slot + HALF + LANES);
          weight = FloatVector.fromArray(FLOATS, weights, slot + HALF + LANES);
          d = mask.fma(weight.mul(result), d);
          wd = mask.fma(weight, wd);
          early = early.lanewise(LSHL, 2);
          late = late.lanewise(LSHL, 2);
        }
      }
      a.add(c).mul(PER_FIRST).add(b.add(d).mul(PER_SECOND)).intoArray(lanes, lane);
      wa.add(wc).mul(PER_FIRST).add(wb.add(wd).mul(PER_SECOND)).intoArray(weightLanes, lane);
    }
    return FloatKernel.total(lanes);
  }

  @Override
  public double weight() {
    return FloatKernel.total(weightLanes);
  }
}
