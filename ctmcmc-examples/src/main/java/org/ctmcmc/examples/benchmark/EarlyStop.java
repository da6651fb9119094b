package org.ctmcmc.examples.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.examples.benchmark.Simulation.Simulated;
import org.ctmcmc.examples.data.Friedman;

/**
 * Whether a run that chooses its own length gives the intervals of a long one: both fit the same
 * tables of Friedman's function, with different seeds. The noise varies, so that the runs stop at
 * different lengths.
 */
final class EarlyStop {
  /** The long run has this many times the warm-up and the iterations after it. */
  private static final int LONGER = 4;

  private EarlyStop() {}

  static String table(int tables, int rows, int trees) {
    SummaryStatistics[] figures =
        Stream.generate(SummaryStatistics::new).limit(4).toArray(SummaryStatistics[]::new);
    int converged = 0;
    Map<Integer, Integer> thinnings = new TreeMap<>();
    for (int table = 0; table < tables; table++) {
      Simulated data = simulate(rows, table);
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
      thinnings.merge(chosen.get(Settings.THIN), 1, Integer::sum);
      converged += own.verdict().converged() ? 1 : 0;
    }
    return String.format(
        Locale.ROOT,
        "| runs by their thinning | converged | held | in long runs | difference | ratio of widths |%n|---|---|---|---|---|---|%n| %s | %d of %d | %.1f%% | %.1f%% | %.2f ± %.2f | %.3f ± %.3f |%n",
        thinnings.entrySet().stream()
            .map(runs -> runs.getValue() + " at " + runs.getKey())
            .collect(Collectors.joining(", ")),
        converged,
        tables,
        figures[0].getMean(),
        figures[1].getMean(),
        figures[2].getMean(),
        figures[2].getStandardDeviation() / Math.sqrt(tables),
        figures[3].getMean(),
        figures[3].getStandardDeviation() / Math.sqrt(tables));
  }

  private static Simulated simulate(int rows, int seed) {
    Table table = Friedman.generate(rows, 10, 1 + seed % 3, seed);
    return new Simulated(table, Column.numeric("truth", Friedman.truth(table)));
  }

  private static double width(Predictions predictions) {
    return Arrays.stream(predictions.upper()).sum() - Arrays.stream(predictions.lower()).sum();
  }
}
