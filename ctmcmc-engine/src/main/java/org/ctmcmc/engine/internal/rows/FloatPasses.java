package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A float and a weight for each row, and passes over several sets of them at once. Long columns go
 * in segments: each serves all the sets while it is in the cache, and threads may share them. The
 * segments do not depend on the threads and their sums are added in order, so neither do the
 * results.
 */
public final class FloatPasses {
  /** A set is sparse, and takes the plain kernel, when it holds less than one row in this many. */
  private static final int SPARSE = 64;

  /** Below this many rows, the vector kernel is the faster on any set. */
  private static final int NEVER_SPARSE = 2048;

  /** What a pass does to the rows of each set. */
  public enum Pass {
    /** Sums the values. */
    SUM,
    /** Adds, and sums the results. */
    ADD_AND_SUM,
    /** Adds, and sums the weights and the weighted results. */
    ADD_AND_WEIGH
  }

  /** The values, by {@link RowSets#slot}. */
  public final float[] values;

  /** The weights, by {@link RowSets#slot}. */
  public final float[] weights;

  private final int words;
  private final int segmentWords;
  private final int fewestDense;
  private final FloatKernel[] dense;
  private final FloatKernel[] sparse;
  private final Workers workers;
  private final IntConsumer segmentTask = this::runSegment;
  private Entry[] entries = new Entry[0];
  private int queued;
  private int deferred;
  private int firstSummed;
  private Pass pass = Pass.SUM;

  /** Passes over so many rows, with a kernel from the supplier for each segment. */
  public FloatPasses(int rows, int segmentRows, Supplier<FloatKernel> kernel, Workers workers) {
    values = new float[RowSets.padded(rows)];
    weights = new float[values.length];
    words = RowSets.words(rows);
    segmentWords = RowSets.words(segmentRows);
    fewestDense = (values.length - NEVER_SPARSE) / SPARSE;
    int segments = (words + segmentWords - 1) / segmentWords;
    dense = Stream.generate(kernel).limit(segments).toArray(FloatKernel[]::new);
    sparse = Stream.generate(PlainFloatKernel::new).limit(segments).toArray(FloatKernel[]::new);
    this.workers = workers;
  }

  /** Adds a set of so many rows to the next pass. */
  public void queue(long[] set, int size, float amount) {
    if (queued == entries.length) {
      entries = Arrays.copyOf(entries, queued + 1);
      entries[queued] = new Entry(dense.length);
    }
    Entry entry = entries[queued++];
    entry.set = set;
    entry.isSparse = size < fewestDense;
    entry.amount = amount;
  }

  /** Has the next pass begin by adding to the sets queued so far, which must last until then. */
  public void deferAdding() {
    deferred = queued;
  }

  /** Makes a pass over the queued sets, and empties the queue. */
  public void run(Pass next) {
    pass = next;
    firstSummed = deferred;
    if (dense.length == 1) {
      runSegment(0);
    } else {
      workers.run(dense.length, segmentTask);
    }
    queued = 0;
    deferred = 0;
  }

  /** The sum that the last pass took over its nth set. */
  public double sum(int nth) {
    return total(entries[firstSummed + nth].sums);
  }

  /** The sum of the weights that the last pass took over its nth set. */
  public double weight(int nth) {
    return total(entries[firstSummed + nth].weights);
  }

  private static double total(double[] parts) {
    double total = parts[0];
    for (int segment = 1; segment < parts.length; segment++) {
      total += parts[segment];
    }
    return total;
  }

  private void runSegment(int segment) {
    int from = segment * segmentWords;
    int to = Math.min(words, from + segmentWords);
    for (int i = 0; i < queued; i++) {
      Entry entry = entries[i];
      FloatKernel kernel = entry.isSparse ? sparse[segment] : dense[segment];
      if (i < deferred) {
        kernel.add(entry.set, values, entry.amount, from, to);
      } else if (pass == Pass.ADD_AND_SUM) {
        entry.sums[segment] = kernel.addAndSum(entry.set, values, entry.amount, from, to);
      } else if (pass == Pass.SUM) {
        entry.sums[segment] = kernel.sum(entry.set, values, from, to);
      } else {
        entry.sums[segment] =
            kernel.addAndWeigh(entry.set, values, weights, entry.amount, from, to);
        entry.weights[segment] = kernel.weight();
      }
    }
  }

  private static final class Entry {
    final double[] sums;
    final double[] weights;
    long[] set = new long[0];
    boolean isSparse;
    float amount;

    Entry(int segments) {
      sums = new double[segments];
      weights = new double[segments];
    }
  }
}
