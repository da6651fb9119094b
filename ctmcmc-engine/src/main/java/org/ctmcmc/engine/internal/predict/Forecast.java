package org.ctmcmc.engine.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.internal.run.Threads;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.jspecify.annotations.Nullable;

/** Every draw of a run at a batch of rows, and each row's summary. */
public final class Forecast {
  /** The statistics that {@link #summarise} gives, by position. */
  public static final int MEAN = 0,
      SD = 1,
      LOWER = 2,
      UPPER = 3,
      NEW_LOWER = 4,
      NEW_UPPER = 5,
      MEDIAN = 6,
      MEDIAN_LOWER = 7,
      MEDIAN_UPPER = 8;

  /** Rows are gathered from the draws so many at a time, to use whole cache lines. */
  private static final int BLOCK = 16;

  private static final long MOST_BYTES = 1L << 29;
  private static final int MOST_ROWS = 1 << 16;

  /** Stands for a likelihood whose means have been taken already. */
  private static final Likelihood IDENTITY = (data, row, eta) -> 0;

  private final Threads threads;
  private final int rows;
  private final double[][] eta;
  private final double[] weights;
  private final List<Likelihood> likelihoods;
  private final @Nullable NoisePoints noise;
  private final double @Nullable [] noiseMedians;

  /** Evaluates the draws, chains in parallel. */
  public Forecast(StoredRun run, Likelihood likelihood, ModelRows data, Threads threads) {
    this.threads = threads;
    rows = data.rows();
    int chains = run.info().settings().get(Settings.CHAINS);
    List<List<Evaluated>> byChain =
        IntStream.range(0, chains).<List<Evaluated>>mapToObj(chain -> new ArrayList<>()).toList();
    threads.forEach(
        chains,
        chain ->
            evaluate(
                run,
                chain,
                data,
                (draw, values) -> byChain.get(chain).add(new Evaluated(draw, likelihood, values))));
    List<Evaluated> draws = byChain.stream().flatMap(List::stream).toList();
    double top = draws.stream().mapToDouble(draw -> draw.logWeight).max().orElseThrow();
    weights = draws.stream().mapToDouble(draw -> Math.exp(draw.logWeight - top)).toArray();
    eta = draws.stream().map(draw -> draw.eta).toArray(double[][]::new);
    likelihoods = draws.stream().map(draw -> draw.likelihood).toList();
    noise =
        likelihoods.get(0) instanceof AdditiveNoise
            ? new NoisePoints(likelihoods.stream().map(AdditiveNoise.class::cast).toList(), weights)
            : null;
    noiseMedians =
        likelihoods.get(0) instanceof Survival
            ? likelihoods.stream().mapToDouble(l -> ((Survival) l).noiseQuantile(0.5)).toArray()
            : null;
  }

  /** The most rows whose values in so many draws fit in a modest part of the heap. */
  public static int batchSize(long draws) {
    long bytes = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 5);
    return (int) Math.max(1, Math.min(MOST_ROWS, bytes / Double.BYTES / draws));
  }

  /** Hands over each draw of one chain, in order, with new arrays of its etas at the rows. */
  public static void evaluate(
      StoredRun run, int chain, ModelRows data, BiConsumer<Draw, Etas> sink) {
    ModelRows.Evaluator evaluator = data.evaluator();
    run.replay(chain, draw -> sink.accept(draw, evaluator.etas(draw)));
  }

  /**
   * Each statistic at each row; those of a new observation only for additive noise, and those of
   * the median only for survival.
   *
   * @param level the probability inside an interval
   * @param rowWeights each row's precision weight
   */
  public double[][] summarise(double level, double[] rowWeights) {
    int last = noiseMedians != null ? MEDIAN_UPPER : noise != null ? NEW_UPPER : UPPER;
    double[][] statistics = new double[last + 1][rows];
    int parts = Math.min(threads.count(), (rows + BLOCK - 1) / BLOCK);
    threads.forEach(
        parts,
        part ->
            summarise(
                (int) ((long) rows * part / parts),
                (int) ((long) rows * (part + 1) / parts),
                (1 - level) / 2,
                rowWeights,
                statistics));
    return statistics;
  }

  private void summarise(int from, int to, double tail, double[] rowWeights, double[][] out) {
    WeightedSample means = new WeightedSample(weights, tail);
    WeightedSample halves = new WeightedSample(weights, 0.5);
    double[] pointWeights = noise == null ? weights : noise.weights();
    WeightedSample observations = new WeightedSample(pointWeights, tail);
    double[] points = new double[pointWeights.length];
    double[][] block = new double[Math.min(BLOCK, to - from)][eta.length];
    for (int row = from; row < to; row++) {
      if ((row - from) % BLOCK == 0) {
        gather(row, Math.min(BLOCK, to - row), block);
      }
      double[] values = block[(row - from) % BLOCK];
      if (noise != null) {
        AdditiveNoise link = (AdditiveNoise) likelihoods.get(0);
        noise.fill(values, 1 / Math.sqrt(rowWeights[row]), points);
        WeightedSample.Summary summary = observations.summarise(points);
        out[NEW_LOWER][row] = link.unlink(summary.lower());
        out[NEW_UPPER][row] = link.unlink(summary.upper());
      }
      if (noiseMedians != null) {
        Survival link = (Survival) likelihoods.get(0);
        double[] medians = MathArrays.ebeAdd(values, noiseMedians);
        WeightedSample.Summary summary = means.summarise(medians);
        out[MEDIAN][row] = link.unlink(halves.summarise(medians).lower());
        out[MEDIAN_LOWER][row] = link.unlink(summary.lower());
        out[MEDIAN_UPPER][row] = link.unlink(summary.upper());
      }
      Arrays.setAll(
          values,
          draw ->
              Etas.checkedMean(likelihoods.get(draw).mean(values[draw]), likelihoods.get(draw)));
      WeightedSample.Summary summary = means.summarise(values);
      out[MEAN][row] = summary.mean();
      out[SD][row] = summary.sd();
      out[LOWER][row] = summary.lower();
      out[UPPER][row] = summary.upper();
    }
  }

  private void gather(int first, int count, double[][] block) {
    for (int draw = 0; draw < eta.length; draw++) {
      for (int i = 0; i < count; i++) {
        block[i][draw] = eta[draw][first + i];
      }
    }
  }

  /** What is kept of a draw, which is not its trees. */
  private static final class Evaluated {
    final double logWeight;
    final Likelihood likelihood;
    final double[] eta;

    Evaluated(Draw draw, Likelihood family, Etas etas) {
      Likelihood drawn = family.withParameters(draw.values());
      boolean several = drawn instanceof VectorLikelihood;
      logWeight = draw.logWeight();
      likelihood = several ? IDENTITY : drawn;
      eta = several ? etas.means(drawn) : etas.first();
    }
  }
}
