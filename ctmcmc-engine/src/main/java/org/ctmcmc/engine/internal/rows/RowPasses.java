package org.ctmcmc.engine.internal.rows;

import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs a kernel of doubles over a set of rows, given with its size: the plain kernel when the set
 * is sparse. Long columns go in segments, which threads may share. The segments do not depend on
 * the threads and their sums are added in order, so neither do the results.
 */
public final class RowPasses {

  /** A set is sparse when it holds fewer than one row in this many. */
  private static final int SPARSE = 64;

  private final int words;
  private final int segmentWords;
  private final int fewestDense;
  private final RowKernel[] dense;
  private final RowKernel[] sparse;
  private final double[] parts;
  private final Workers workers;

  /** Passes over so many rows, with a kernel from the supplier for each segment. */
  public RowPasses(int rows, int segmentRows, Supplier<RowKernel> kernel, Workers workers) {
    this.words = RowSets.words(rows);
    this.segmentWords = RowSets.words(segmentRows);
    this.fewestDense = RowSets.padded(rows) / SPARSE;
    this.parts = new double[(words + segmentWords - 1) / segmentWords];
    this.dense = Stream.generate(kernel).limit(parts.length).toArray(RowKernel[]::new);
    this.sparse = Stream.generate(PlainKernel::new).limit(parts.length).toArray(RowKernel[]::new);
    this.workers = workers;
  }

  /** The sum of a set's values. */
  public double sum(long[] set, int size, double[] values) {
    return parts.length == 1
        ? kernels(size)[0].sum(set, values, 0, words)
        : bySegment(size, (kernel, from, to) -> kernel.sum(set, values, from, to));
  }

  /** Adds to the value of each row of a set. */
  public void add(long[] set, int size, double[] values, double amount) {
    if (parts.length == 1) {
      kernels(size)[0].add(set, values, amount, 0, words);
    } else {
      bySegment(
          size,
          (kernel, from, to) -> {
            kernel.add(set, values, amount, from, to);
            return 0;
          });
    }
  }

  private RowKernel[] kernels(int size) {
    return size < fewestDense ? sparse : dense;
  }

  private double bySegment(int size, Pass pass) {
    RowKernel[] kernels = kernels(size);
    workers.run(
        parts.length,
        segment ->
            parts[segment] =
                pass.over(
                    kernels[segment],
                    segment * segmentWords,
                    Math.min(words, (segment + 1) * segmentWords)));
    double sum = 0;
    for (double part : parts) {
      sum += part;
    }
    return sum;
  }

  private interface Pass {
    double over(RowKernel kernel, int from, int to);
  }
}
