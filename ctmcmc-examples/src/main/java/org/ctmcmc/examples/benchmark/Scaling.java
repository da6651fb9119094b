package org.ctmcmc.examples.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.examples.data.Friedman;

/**
 * How the time of an iteration depends on the rows and on the threads, on Friedman's function with
 * 20 predictors.
 */
final class Scaling {
  private static final int PREDICTORS = 20;

  private Scaling() {}

  /**
   * Chains are stepped before their warm-up ends, since after it each step would also keep a draw.
   */
  static String bySize(int... sizes) {
    StringBuilder table =
        new StringBuilder(
            "| rows | leaves | ms per sweep of 200 trees | µs per sweep and leaf | times the size before | bytes allocated per sweep |\n|---|---|---|---|---|---|\n");
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double before = Double.NaN;
    for (int rows : sizes) {
      int settling = Math.max(300, 5_000_000 / rows);
      double[] millis = new double[Math.max(51, 2_000_000 / rows)];
      double[] bytes = new double[millis.length];
      Chain chain =
          Ctmcmc.builder().seed(1).warmup(settling + millis.length).build().start(data(rows), "y");
      IntStream.range(0, settling).forEach(sweep -> chain.step());
      for (int sweep = 0; sweep < millis.length; sweep++) {
        long allocated = thread.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        chain.step();
        millis[sweep] = (System.nanoTime() - start) / 1e6;
        bytes[sweep] = (double) (thread.getCurrentThreadAllocatedBytes() - allocated);
      }
      int leaves = chain.draw().forest().leaves();
      double perLeaf = 1e3 * StatUtils.mean(millis) / leaves;
      table.append(
          String.format(
              Locale.ROOT,
              "| %,d | %d | %.2f | %.1f | %s | %.0f |%n",
              rows,
              leaves,
              StatUtils.mean(millis),
              perLeaf,
              Double.isNaN(before) ? "" : String.format(Locale.ROOT, "%.1f", perLeaf / before),
              StatUtils.percentile(bytes, 50)));
      before = perLeaf;
    }
    return table.toString();
  }

  static String byThreads(int manyRows) {
    return "| work | ms per iteration, 1 thread | 2 threads | gain |\n|---|---|---|---|\n"
        + compare("4 chains", Ctmcmc.builder().chains(4), manyRows / 200, 0, 3000)
        + compare("1 chain", oneChain(), manyRows, 200, 200)
        + compare(
            "1 large tree, every rate (ct-a)",
            oneChain().trees(1).set(Settings.SAMPLER, SamplerKind.CT_A),
            manyRows / 2,
            1000,
            2000);
  }

  private static String compare(
      String work, Ctmcmc.Builder builder, int rows, int warmup, int iterations) {
    Table data = data(rows);
    // The best of two tries each, in turn, so that compiling and a noisy moment count against
    // neither.
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int run = 0; run < 4; run++) {
      best[run % 2] =
          Math.min(
              best[run % 2], millisPerIteration(builder, data, 1 + run % 2, warmup, iterations));
    }
    return String.format(
        Locale.ROOT,
        "| %s, %,d rows | %.3f | %.3f | %.2f |%n",
        work,
        rows,
        best[0],
        best[1],
        best[0] / best[1]);
  }

  private static Ctmcmc.Builder oneChain() {
    return Ctmcmc.builder().chains(1);
  }

  private static Table data(int rows) {
    return Friedman.generate(rows, PREDICTORS, 1, 1);
  }

  /**
   * The time from the first draw to the last, which leaves out preparing the data and one warm-up.
   */
  private static double millisPerIteration(
      Ctmcmc.Builder builder, Table data, int threads, int warmup, int iterations) {
    int thin = 10;
    LongSummaryStatistics times = new LongSummaryStatistics();
    builder
        .seed(1)
        .threads(threads)
        .warmup(warmup)
        .draws(1 + iterations / thin)
        .set(Settings.THIN, thin)
        .listener(
            draw -> {
              synchronized (times) {
                times.accept(System.nanoTime());
              }
            })
        .build()
        .fit(data, "y");
    return (times.getMax() - times.getMin()) / 1e6 / ((times.getCount() - 1) * thin);
  }
}
