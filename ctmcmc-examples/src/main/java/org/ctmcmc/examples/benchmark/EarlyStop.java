package org.ctmcmc.examples.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.examples.benchmark.Simulation.Simulated;

/**
 * Whether a run that chooses its own length gives the intervals of a long one: both fit the same
 * simulated tables, with different seeds.
 */
final class EarlyStop {
  /** The long run has this many times the warm-up and the iterations after it. */
  private static final int LONGER = 4;

  private EarlyStop() {}

  static String table(int tables, int rows, int trees) {
    SummaryStatistics[] figures =
        Stream.generate(SummaryStatistics::new).limit(4).toArray(SummaryStatistics[]::new);
    int converged = 0;
    for (int table = 0; table < tables; table++) {
      Simulated data =
          new Trial("noisy", "gaussian", rows, 1, s -> s.noisy(0)).simulate(Shape.of(table), table);
      Posterior own = Ctmcmc.builder().trees(trees).seed(table).build().fit(data.table(), "y");
      Settings chosen = own.info().settings();
      Posterior longer =
          Ctmcmc.builder()
              .trees(trees)
              .seed(table + 1_000_000L)
              .warmup(LONGER * chosen.get(Settings.WARMUP))
              .set(Settings.THIN, LONGER * chosen.get(Settings.THIN))
              .build()
              .fit(data.table(), "y");
      Predictions ofOwn = own.predict(data.table());
      Predictions ofLonger = longer.predict(data.table());
      figures[0].addValue(Coverage.held(ofOwn, data));
      figures[1].addValue(Coverage.held(ofLonger, data));
      figures[2].addValue(Coverage.held(ofOwn, data) - Coverage.held(ofLonger, data));
      figures[3].addValue(width(ofOwn) / width(ofLonger));
      converged += own.verdict().converged() ? 1 : 0;
    }
    return String.format(
        Locale.ROOT,
        "| converged | held | in long runs | difference | ratio of widths |%n|---|---|---|---|---|%n| %d of %d | %.1f%% | %.1f%% | %.2f ± %.2f | %.3f ± %.3f |%n",
        converged,
        tables,
        figures[0].getMean(),
        figures[1].getMean(),
        figures[2].getMean(),
        figures[2].getStandardDeviation() / Math.sqrt(tables),
        figures[3].getMean(),
        figures[3].getStandardDeviation() / Math.sqrt(tables));
  }

  private static double width(Predictions predictions) {
    return Arrays.stream(predictions.upper()).sum() - Arrays.stream(predictions.lower()).sum();
  }
}
