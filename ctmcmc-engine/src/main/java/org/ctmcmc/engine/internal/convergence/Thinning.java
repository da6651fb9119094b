package org.ctmcmc.engine.internal.convergence;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.prepare.Forests;

/**
 * Writes some of a run's draws as a run of its own, with the {@link Origin} that it needs.
 *
 * <p>The chains are laid end to end, each draw as long as its weight, and cut at evenly spaced
 * points. That is systematic resampling: the draws kept have equal weights, and a heavy one may be
 * kept more than once. They are dealt in order to as many chains as divide both their number and
 * the run's chains, so that all are equally long.
 */
public final class Thinning {
  private final OpenRun run;
  private final Table training;

  /** By draw, over all chains, and then at the rows of the verdict. */
  private final List<double[]> fitted = new ArrayList<>();

  private final double[] weights;

  /** How often each draw is kept. */
  private final int[] copies;

  private final int kept;

  private Thinning(OpenRun run, int most) {
    this.run = run;
    training = run.stored().training();
    int[] rows = Subsample.of(Forests.reachedRows(training, run.settings()), Diagnosis.ROWS);
    ModelRows data = run.atTraining(training.select(rows));
    DoubleStream.Builder logWeights = DoubleStream.builder();
    run.forEachDraw(
        data,
        (draw, etas) -> {
          logWeights.add(draw.logWeight());
          fitted.add(etas.first());
        });
    weights = Weighted.normalise(logWeights.build().toArray());
    kept = Math.min(most, weights.length);
    copies = new int[weights.length];
    double reached = weights[0];
    for (int point = 0, draw = 0; point < kept; point++) {
      // A point on the edge between equal draws must not depend on how their sum rounds.
      while (reached * (1 + 1e-9) < (point + 0.5) / kept && draw < weights.length - 1) {
        reached += weights[++draw];
      }
      copies[draw]++;
    }
  }

  /** Writes so many draws in all, or as many as the run has, to a new store. */
  public static void write(Caveats whole, int draws, RunStore store) {
    Thinning thinning = new Thinning(whole.run(), draws);
    thinning.write(
        whole
            .judgement()
            .origin()
            .after(
                thinning.shift(Weighted::mean),
                thinning.shift(sample -> Math.sqrt(sample.variance())),
                Math.sqrt(1.0 / thinning.kept - 1.0 / thinning.weights.length)),
        store);
  }

  /** The root mean square, over the rows, of what thinning does to a summary of f. */
  private double shift(ToDoubleFunction<Weighted> summary) {
    double[] thinned = Arrays.stream(copies).mapToDouble(count -> (double) count / kept).toArray();
    return Math.sqrt(
        IntStream.range(0, fitted.get(0).length)
            .mapToObj(row -> fitted.stream().mapToDouble(f -> f[row]).toArray())
            .mapToDouble(
                f ->
                    summary.applyAsDouble(new Weighted(f, thinned))
                        - summary.applyAsDouble(new Weighted(f, weights)))
            .map(gap -> gap * gap)
            .average()
            .orElse(Double.NaN));
  }

  private void write(Origin origin, RunStore store) {
    int chains = IntMath.gcd(kept, run.chains());
    int each = kept / chains;
    Settings settings =
        run.settings()
            .with(Settings.CHAINS, chains)
            .with(Settings.DRAWS, each)
            .with(Settings.THINNED_FROM, origin.text())
            .without(Settings.DRAWS_PER_START)
            .without(Settings.SUPERCHAINS);
    store.begin(run.info().with(settings), training);
    PrimitiveIterator.OfInt counts = Arrays.stream(copies).iterator();
    AtomicInteger written = new AtomicInteger();
    for (int chain = 0; chain < run.chains(); chain++) {
      run.stored()
          .replay(
              chain,
              draw -> {
                for (int left = counts.nextInt(); left > 0; left--) {
                  int at = written.getAndIncrement();
                  store.accept(new Draw(at / each, at % each, 0, draw.forest(), draw.values()));
                }
              });
    }
    for (int chain = 0; chain < chains; chain++) {
      store.checkpoint(new ChainState(chain, 0, each, List.of(), new byte[0]));
    }
    store.finish();
  }
}
