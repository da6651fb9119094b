package org.ctmcmc.examples.benchmark;

import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ctmcmc.engine.internal.rows.FloatKernel;
import org.ctmcmc.engine.internal.rows.PlainFloatKernel;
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
public class Passes {
  private static final int ROWS = 10_000;

  /** Whether to run the vector kernel or its plain twin. */
  @Param({"false", "true"})
  public boolean vector;

  private final long[] set = new long[RowSets.words(ROWS)];
  private final float[] values = new float[RowSets.padded(ROWS)];
  private final float[] weights = new float[values.length];
  private FloatKernel kernel = new PlainFloatKernel();

  /** For JMH. */
  public Passes() {}

  static String run() {
    StringBuilder table = new StringBuilder("| pass | kernel | ns |\n|---|---|---|\n");
    try {
      for (RunResult result :
          new Runner(
                  new OptionsBuilder()
                      .include(Passes.class.getName())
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
    kernel = vector ? FloatKernel.best() : new PlainFloatKernel();
    Random random = new Random(1);
    for (int row = 0; row < ROWS; row++) {
      values[RowSets.slot(row)] = random.nextFloat();
      weights[RowSets.slot(row)] = random.nextFloat();
      if (random.nextInt(3) == 0) {
        RowSets.add(set, row);
      }
    }
  }

  /** Scores a birth. */
  @Benchmark
  public double sum() {
    return kernel.sum(set, values, 0, set.length);
  }

  /** Takes a leaf out of the sum of trees, or scores a birth, under weights. */
  @Benchmark
  public double addAndWeigh() {
    return kernel.addAndWeigh(set, values, weights, 1e-9f, 0, set.length);
  }

  /** Takes a leaf out of the sum of trees. */
  @Benchmark
  public double addAndSum() {
    return kernel.addAndSum(set, values, 1e-9f, 0, set.length);
  }

  /** Puts a leaf back. */
  @Benchmark
  public void add() {
    kernel.add(set, values, 1e-9f, 0, set.length);
  }
}
