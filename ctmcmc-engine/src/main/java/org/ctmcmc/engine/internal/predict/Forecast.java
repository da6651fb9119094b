package org.ctmcmc.engine.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.store.Threads;

/** Every draw of a run at a batch of rows. */
public final class Forecast {
  /** Rows are gathered from the draws so many at a time, to use whole cache lines. */
  private static final int BLOCK = 16;

  private static final long MOST_BYTES = 1L << 29;
  private static final int MOST_ROWS = 1 << 16;

  private final Threads threads;
  private final int rows;
  private final List<Evaluated> draws;
  private final double[] weights;
  private final List<Likelihood> likelihoods;

  /** What is kept of a draw, which is not its trees. */
  private record Evaluated(double logWeight, Likelihood likelihood, Etas etas) {}

  /** Evaluates the draws, chains in parallel. */
  public Forecast(OpenRun run, ModelRows data) {
    this(run.stored(), run.family(), () -> data.evaluator()::etas, run.threads());
  }

  /**
   * Evaluates the draws, chains in parallel. Each chain gets its own function from a draw to its
   * etas at the rows.
   */
  public Forecast(
      StoredRun run, Likelihood family, Supplier<Function<Draw, Etas>> readers, Threads threads) {
    this.threads = threads;
    int chains = run.info().settings().get(Settings.CHAINS);
    List<List<Evaluated>> byChain =
        IntStream.range(0, chains).<List<Evaluated>>mapToObj(chain -> new ArrayList<>()).toList();
    threads.forEach(
        chains,
        chain -> {
          Function<Draw, Etas> reader = readers.get();
          run.replay(
              chain,
              draw ->
                  byChain
                      .get(chain)
                      .add(
                          new Evaluated(
                              draw.logWeight(),
                              family.withParameters(draw.values()),
                              reader.apply(draw))));
        });
    draws = byChain.stream().flatMap(List::stream).toList();
    rows = draws.get(0).etas.first().length;
    double top = draws.stream().mapToDouble(Evaluated::logWeight).max().orElseThrow();
    weights = draws.stream().mapToDouble(draw -> Math.exp(draw.logWeight - top)).toArray();
    likelihoods = draws.stream().map(Evaluated::likelihood).toList();
  }

  /** The most rows, of so many numbers each, that fit in a modest part of the heap. */
  public static int batchSize(long numbers) {
    long bytes = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 5);
    return (int) Math.max(1, Math.min(MOST_ROWS, bytes / Double.BYTES / numbers));
  }

  /** The row numbers of each such batch of a table, of which there is at least one. */
  public static List<int[]> batches(int rows, long numbers) {
    return batches(rows, numbers, MOST_ROWS);
  }

  /** The row numbers of such batches, of at most so many rows. */
  public static List<int[]> batches(int rows, long numbers, int most) {
    int size = Math.min(most, batchSize(numbers));
    return IntStream.rangeClosed(0, Math.max(0, rows - 1) / size)
        .mapToObj(i -> IntStream.range(i * size, Math.min(rows, (i + 1) * size)).toArray())
        .toList();
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The draws' weights, of which the greatest is 1. Callers must not change them. */
  public double[] weights() {
    return weights;
  }

  /** The likelihood in each draw. */
  public List<Likelihood> likelihoods() {
    return likelihoods;
  }

  /**
   * Adds each draw's first eta at each row, times a factor, to the totals by draw that the row
   * belongs to.
   */
  public void addTo(IntFunction<double[]> totals, IntToDoubleFunction factor) {
    double[][] ofRow = IntStream.range(0, rows).mapToObj(totals).toArray(double[][]::new);
    double[] factors = IntStream.range(0, rows).mapToDouble(factor).toArray();
    for (int draw = 0; draw < draws.size(); draw++) {
      double[] eta = draws.get(draw).etas.first();
      for (int row = 0; row < rows; row++) {
        ofRow[row][draw] += factors[row] * eta[row];
      }
    }
  }

  /** Shows each row's draws to a visitor. Each thread gets its own, which may not keep them. */
  public void forEachRow(Supplier<Consumer<RowDraws>> visitors) {
    int parts = Math.min(threads.count(), (rows + BLOCK - 1) / BLOCK);
    threads.forEach(
        parts,
        part ->
            visit(
                (int) ((long) rows * part / parts),
                (int) ((long) rows * (part + 1) / parts),
                visitors.get()));
  }

  private void visit(int from, int to, Consumer<RowDraws> visitor) {
    int etas = draws.get(0).etas.values().length;
    double[][][] block = new double[Math.min(BLOCK, to - from)][etas][draws.size()];
    for (int first = from; first < to; first += BLOCK) {
      int count = Math.min(BLOCK, to - first);
      for (int draw = 0; draw < draws.size(); draw++) {
        for (int which = 0; which < etas; which++) {
          double[] eta = draws.get(draw).etas.values()[which];
          for (int i = 0; i < count; i++) {
            block[i][which][draw] = eta[first + i];
          }
        }
      }
      for (int i = 0; i < count; i++) {
        visitor.accept(new RowDraws(first + i, likelihoods, new Etas(block[i])));
      }
    }
  }
}
