package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;

/** The kernel that visits one set bit at a time. It is the faster one for a set of few rows. */
public final class PlainFloatKernel implements FloatKernel {
  private static final int PARTS = 4 * LANES;

  /** All zero between passes. */
  private final float[] sums = new float[PARTS];

  private final float[] weightSums = new float[PARTS];
  private final float[] lanes = new float[LANES];
  private double weight;

  @Override
  public double sum(long[] set, float[] values, int from, int to) {
    for (int word = from; word < to; word++) {
      for (long bits = set[word]; bits != 0; bits ^= Long.highestOneBit(bits)) {
        int slot = firstSlot(word, bits);
        sums[part(slot)] += values[slot];
      }
    }
    return drain(sums);
  }

  @Override
  public void add(long[] set, float[] values, float amount, int from, int to) {
    for (int word = from; word < to; word++) {
      for (long bits = set[word]; bits != 0; bits ^= Long.highestOneBit(bits)) {
        values[firstSlot(word, bits)] += amount;
      }
    }
  }

  @Override
  public double addAndSum(long[] set, float[] values, float amount, int from, int to) {
    for (int word = from; word < to; word++) {
      for (long bits = set[word]; bits != 0; bits ^= Long.highestOneBit(bits)) {
        int slot = firstSlot(word, bits);
        values[slot] += amount;
        sums[part(slot)] += values[slot];
      }
    }
    return drain(sums);
  }

  @Override
  public double addAndWeigh(
      long[] set, float[] values, float[] weights, float amount, int from, int to) {
    for (int word = from; word < to; word++) {
      for (long bits = set[word]; bits != 0; bits ^= Long.highestOneBit(bits)) {
        int slot = firstSlot(word, bits);
        values[slot] += amount;
        sums[part(slot)] += weights[slot] * values[slot];
        weightSums[part(slot)] += weights[slot];
      }
    }
    weight = drain(weightSums);
    return drain(sums);
  }

  @Override
  public double weight() {
    return weight;
  }

  /** The slot of the first row in some of a word's bits. */
  private static int firstSlot(int word, long bits) {
    int step = Long.numberOfLeadingZeros(bits);
    return (word >>> 3) * RowSets.BLOCK + 2 * (word & 7) + 1 + LANES * (step & 31) - (step >>> 5);
  }

  private static int part(int slot) {
    return (slot & 31) | ((slot >>> 3) & 32);
  }

  private double drain(float[] parts) {
    for (int lane = 0; lane < LANES; lane++) {
      lanes[lane] =
          (parts[lane] + parts[lane + 2 * LANES]) + (parts[lane + LANES] + parts[lane + 3 * LANES]);
    }
    Arrays.fill(parts, 0);
    return FloatKernel.total(lanes);
  }
}
