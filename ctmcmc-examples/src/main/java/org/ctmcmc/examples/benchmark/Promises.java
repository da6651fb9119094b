package org.ctmcmc.examples.benchmark;

import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.examples.benchmark.Simulation.Simulated;

/** Whether the interval of an average effect, and a quantile, do over many tables what they say. */
final class Promises {
  static final Trial CONFOUNDED =
      new Trial("confounded", "gaussian treatment=t", 300, 2, Simulation::confounded);

  private Promises() {}

  /** How often the 95% interval holds the rows' true average effect. */
  static String averageEffects(Trial trial, int tables) {
    int held = 0;
    double error = 0;
    for (int table = 0; table < tables; table++) {
      Simulated data = trial.simulate(Shape.of(table), table);
      Predictions found =
          trial.fit(data.table(), table).effects(data.table(), Predictions.DEFAULT_LEVEL).average();
      double truth = StatUtils.mean(data.truth().values());
      held += found.lower()[0] <= truth && truth <= found.upper()[0] ? 1 : 0;
      error += (found.mean()[0] - truth) / tables;
    }
    return String.format(
        Locale.ROOT,
        "| tables | held | mean error |%n|---|---|---|%n| %d | %d | %.3f |%n",
        tables,
        held,
        error);
  }

  /** The share of new rows below a model's quantile, for a table of each shape and size. */
  static String quantiles(String model, int... sizes) {
    StringBuilder table =
        new StringBuilder(
            "| noise | rows | flat | line | groups | surface |\n|---|---|---|---|---|---|\n");
    for (int rows : sizes) {
      table.append(row("normal, unequal", model, rows, Simulation::unequal));
      table.append(row("exponential", model, rows, Simulation::skewed));
    }
    return table.toString();
  }

  private static String row(
      String noise, String model, int rows, Function<Simulation, Simulated> responses) {
    Trial trial = new Trial(noise, model, rows, 2, responses);
    StringBuilder row = new StringBuilder("| " + noise + " | " + rows + " |");
    for (Shape shape : Shape.values()) {
      Table test = new Trial(noise, model, 5 * rows, 2, responses).simulate(shape, -1).table();
      double[] quantile = trial.fit(trial.simulate(shape, 0).table(), 0).predict(test).mean();
      long below =
          IntStream.range(0, test.rows())
              .filter(at -> test.column("y").value(at) < quantile[at])
              .count();
      row.append(String.format(Locale.ROOT, " %.1f%% |", 100.0 * below / test.rows()));
    }
    return row + "\n";
  }
}
