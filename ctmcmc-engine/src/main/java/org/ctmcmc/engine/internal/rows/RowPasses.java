package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Runs a kernel over all rows. Long columns go in segments, which threads may share. The segments
 * do not depend on the threads and their sums are added in order, so neither do the results.
 */
public final class RowPasses {
  /** The rows in a segment, unless a test asks for fewer. */
  public static final int SEGMENT_ROWS = 16_384;

  private final int words;
  private final int segmentWords;
  private final RowKernel[] kernels;
  private final double[] parts;
  private final Workers workers;

  /** Passes over so many rows, with a kernel from the supplier for each segment. */
  public RowPasses(int rows, int segmentRows, Supplier<RowKernel> kernel, Workers workers) {
    this.words = RowSets.words(rows);
    this.segmentWords = RowSets.words(segmentRows);
    this.kernels = new RowKernel[(words + segmentWords - 1) / segmentWords];
    this.parts = new double[kernels.length];
    this.workers = workers;
    Arrays.setAll(kernels, segment -> kernel.get());
  }

  /** The sum of a set's values. */
  public double sum(long[] set, double[] values) {
    return kernels.length == 1
        ? kernels[0].sum(set, values, 0, words)
        : bySegment((kernel, from, to) -> kernel.sum(set, values, from, to));
  }

  /** The sum of weight times value over a set. */
  public double dot(long[] set, double[] values, double[] weights) {
    return kernels.length == 1
        ? kernels[0].dot(set, values, weights, 0, words)
        : bySegment((kernel, from, to) -> kernel.dot(set, values, weights, from, to));
  }

  /** Adds to the value of each row of a set. */
  public void add(long[] set, double[] values, double amount) {
    if (kernels.length == 1) {
      kernels[0].add(set, values, amount, 0, words);
    } else {
      bySegment(
          (kernel, from, to) -> {
            kernel.add(set, values, amount, from, to);
            return 0;
          });
    }
  }

  private double bySegment(Pass pass) {
    workers.run(
        kernels.length,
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
