package org.ctmcmc.examples.benchmark;

import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ctmcmc.engine.internal.rows.PlainKernel;
import org.ctmcmc.engine.internal.rows.RowKernel;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH benchmarks of the passes over a set that holds a third of 10,000 rows. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
  private static final int ROWS = 10_000;

  /** Whether to run the vector kernel or its plain twin. */
  @Param({"false", "true"})
  public boolean vector;

  private final long[] set = new long[RowSets.words(ROWS)];
  private final double[] values = new Random(1).doubles(RowSets.padded(ROWS)).toArray();
  private final double[] weights = new Random(2).doubles(values.length).toArray();
  private RowKernel kernel = new PlainKernel();

  /** For JMH. */
  public Kernels() {}

  static String run() {
    StringBuilder table = new StringBuilder("| pass | kernel | ns |\n|---|---|---|\n");
    try {
      for (RunResult result :
          new Runner(
                  new OptionsBuilder()
                      .include(Kernels.class.getName())
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .run()) {
        table.append(
            String.format(
                Locale.ROOT,
                "| %s | %s | %.0f |%n",
                result.getPrimaryResult().getLabel(),
                Boolean.parseBoolean(result.getParams().getParam("vector")) ? "vector" : "plain",
                result.getPrimaryResult().getScore()));
      }
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
    return table.toString();
  }

  /** Picks the kernel and the rows. */
  @Setup
  public void prepare() {
    kernel = vector ? RowKernel.best() : new PlainKernel();
    IntStream.range(0, ROWS)
        .filter(row -> weights[row] < 1.0 / 3)
        .forEach(row -> RowSets.add(set, row));
  }

  /** Scores a birth. */
  @Benchmark
  public double sum() {
    return kernel.sum(set, values, 0, set.length);
  }

  /** Scores a birth under weights. */
  @Benchmark
  public double dot() {
    return kernel.dot(set, values, weights, 0, set.length);
  }

  /** Takes a leaf out of the sum of trees. */
  @Benchmark
  public double addAndSum() {
    return kernel.addAndSum(set, values, 1e-9, 0, set.length);
  }

  /** Puts a leaf back, or predicts from it. */
  @Benchmark
  public void add() {
    kernel.add(set, values, 1e-9, 0, set.length);
  }
}
