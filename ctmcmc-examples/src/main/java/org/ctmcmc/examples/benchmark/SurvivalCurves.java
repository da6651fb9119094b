package org.ctmcmc.examples.benchmark;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;

/**
 * How well each survival family finds the curves of new rows, over simulated tables of five uniform
 * predictors.
 */
final class SurvivalCurves {
  private static final int PREDICTORS = 5, NEW_ROWS = 100;
  private static final List<Double> TIMES = List.of(0.25, 0.5, 1.0, 2.0);

  /** Rows are censored evenly between these times. */
  private static final double FIRST_END = 0.5, LAST_END = 3;

  /** The chance that a row survives a time. */
  private interface Truth {
    double survival(double[] x, double time);
  }

  private static final Map<String, Truth> TRUTHS =
      ImmutableMap.of(
          "proportional", (x, t) -> Math.exp(-0.6 * Math.pow(t, 1.5) * Math.exp(risk(x))),
          "crossing",
              (x, t) -> Math.exp(-0.7 * Math.pow(t, x[0] < 0.5 ? 0.6 : 2) * Math.exp(x[1] - 0.5)),
          "cured",
              (x, t) ->
                  1
                      - (1 - Math.exp(-Math.pow(t / 0.6, 1.5) * Math.exp(x[3] - 0.5)))
                          / (1 + Math.exp(-0.4 - risk(x))),
          "steep", (x, t) -> Math.exp(-Math.pow(t * Math.exp(risk(x)), 3)),
          "no effect", (x, t) -> Math.exp(-0.6 * t));

  /** The share of the 95% intervals that hold the truth, and the error of their means. */
  record Result(double coverage, double rmse) {}

  private SurvivalCurves() {}

  private static double risk(double[] x) {
    return 1.5 * (x[0] - 0.5) + 0.6 * Math.sin(2 * Math.PI * x[1]) + (x[2] > 0.7 ? 0.6 : -0.2);
  }

  static String table(int rows, int tables, String... families) {
    StringBuilder text =
        new StringBuilder(
            "| family | "
                + String.join(" | ", TRUTHS.keySet())
                + " |\n|---|"
                + "---|".repeat(TRUTHS.size())
                + "\n");
    for (String family : families) {
      text.append("| `%s` |".formatted(family));
      for (String truth : TRUTHS.keySet()) {
        Result found = of(family, truth, rows, tables);
        text.append(
            String.format(Locale.ROOT, " %.0f%%, %.3f |", 100 * found.coverage, found.rmse));
      }
      text.append("\n");
    }
    return text.toString();
  }

  static Result of(String family, String name, int rows, int tables) {
    Truth truth = Objects.requireNonNull(TRUTHS.get(name));
    double held = 0;
    double squares = 0;
    for (int seed = 0; seed < tables; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] fresh = predictors(NEW_ROWS, random);
      Map<String, double[]> columns =
          Trial.fit(
                  family.replaceFirst("^[^ ]+", "$0:event=event"),
                  2,
                  sample(truth, rows, random),
                  seed)
              .survival()
              .orElseThrow()
              .withTimes(TIMES)
              .predict(table(fresh))
              .columns();
      for (double time : TIMES) {
        Function<String, double[]> column =
            stem ->
                Objects.requireNonNull(
                    columns.get(
                        stem
                            + "["
                            + BigDecimal.valueOf(time).stripTrailingZeros().toPlainString()
                            + "]"));
        for (int row = 0; row < NEW_ROWS; row++) {
          double chance = truth.survival(fresh[row], time);
          held +=
              column.apply("s_lower")[row] <= chance && chance <= column.apply("s_upper")[row]
                  ? 1
                  : 0;
          squares += Math.pow(column.apply("s")[row] - chance, 2);
        }
      }
    }
    int count = tables * NEW_ROWS * TIMES.size();
    return new Result(held / count, Math.sqrt(squares / count));
  }

  private static double[][] predictors(int rows, SplittableRandom random) {
    return Stream.generate(() -> random.doubles(PREDICTORS).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static Table table(double[][] rows) {
    return Table.of(
        IntStream.range(0, PREDICTORS)
            .mapToObj(
                at ->
                    Column.numeric("x" + at, Stream.of(rows).mapToDouble(row -> row[at]).toArray()))
            .toList());
  }

  private static Table sample(Truth truth, int rows, SplittableRandom random) {
    double[][] x = predictors(rows, random);
    double[] times = random.doubles(rows, FIRST_END, LAST_END).toArray();
    double[] events = new double[rows];
    for (int row = 0; row < rows; row++) {
      double[] own = x[row];
      double chance = random.nextDouble();
      if (truth.survival(own, times[row]) < chance) {
        events[row] = 1;
        times[row] =
            new BrentSolver(1e-12)
                .solve(1000, time -> truth.survival(own, time) - chance, 0, times[row]);
      }
    }
    return table(x).with(Column.numeric("event", events)).with(Column.numeric("y", times));
  }
}
