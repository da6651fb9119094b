package org.ctmcmc.examples.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.findings.Importance;

/**
 * How often predictors are selected, and pairs reported, over simulated tables. The truth is
 * additive: two strong effects, and four that have a t of 5 in a linear model.
 */
final class Selection {
  static final List<String> REAL = List.of("number", "two-valued", "correlated", "10 levels");
  static final List<String> USELESS =
      List.of("noise", "coin", "like strong", "like correlated", "20 levels", "skewed");
  static final String PAIRS = "any pair", HELD = "share held";
  private static final double T = 5, STRONG = 1, WITH_STRONG = 0.9, WITH_WEAK = 0.7;

  private final int rows;
  private final SplittableRandom random;
  private final List<Column> columns = new ArrayList<>();
  private final double[] f;

  private Selection(int rows, int seed) {
    this.rows = rows;
    random = new SplittableRandom(seed);
    f = new double[rows];
  }

  static String table(int tables, String... models) {
    List<String> subjects =
        Stream.of(REAL, USELESS, List.of(PAIRS, HELD)).flatMap(List::stream).toList();
    StringBuilder text =
        new StringBuilder(
            "| model | rows | "
                + String.join(" | ", subjects)
                + " |\n|---|---|"
                + "---|".repeat(subjects.size())
                + "\n");
    for (String model : models) {
      for (int rows : new int[] {300, 1500}) {
        Map<String, Long> counts = counts(model, rows, tables);
        text.append("| `%s` | %d |".formatted(model, rows));
        subjects.forEach(
            subject -> text.append(" ").append(counts.getOrDefault(subject, 0L)).append(" |"));
        text.append("\n");
      }
    }
    return text.toString();
  }

  /**
   * The tables in which each predictor is selected, a pair is reported, and the strongest
   * predictor's interval holds its share.
   */
  static Map<String, Long> counts(String model, int rows, int tables) {
    return IntStream.range(0, tables)
        .boxed()
        .flatMap(seed -> new Selection(rows, seed).found(model, seed).stream())
        .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
  }

  private List<String> found(String model, int seed) {
    double weak = T / Math.sqrt(rows);
    double[] strong = number("strong", row -> random.nextGaussian());
    double[] correlated = number("correlated", row -> random.nextGaussian());
    double[] variances = {
      act(strong, STRONG),
      act(
          DoubleStream.of(number("curved", row -> random.nextDouble()))
              .map(x -> Math.sin(2 * Math.PI * x))
              .toArray(),
          STRONG),
      act(number("number", row -> random.nextDouble()), weak),
      act(number("two-valued", row -> random.nextDouble() < 0.3 ? 1 : 0), weak),
      act(correlated, weak / Math.sqrt(1 - WITH_WEAK * WITH_WEAK)),
      act(DoubleStream.of(levels("10 levels", 10)).map(level -> level % 2).toArray(), weak)
    };
    number("noise", row -> random.nextDouble());
    number("coin", row -> random.nextInt(2));
    number("like strong", row -> like(strong[row], WITH_STRONG));
    number("like correlated", row -> like(correlated[row], WITH_WEAK));
    levels("20 levels", 20);
    number("skewed", row -> Math.exp(random.nextGaussian()));
    number("y", row -> f[row] + random.nextGaussian());

    Findings findings = Trial.fit(model, 2, Table.of(columns), seed).findings(0.95);
    List<String> found = new ArrayList<>();
    double share = variances[0] / StatUtils.sum(variances);
    for (Importance each : findings.importance()) {
      if (each.selected()) {
        found.add(each.variable());
      }
      if (each.variable().equals("strong")
          && each.influence().lower() <= share
          && share <= each.influence().upper()) {
        found.add(HELD);
      }
    }
    findings.interactions(1).forEach(pair -> found.add(PAIRS));
    return found;
  }

  private double like(double other, double correlation) {
    return correlation * other + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
  }

  private double[] number(String name, IntToDoubleFunction value) {
    double[] values = IntStream.range(0, rows).mapToDouble(value).toArray();
    columns.add(Column.numeric(name, values));
    return values;
  }

  private double[] levels(String name, int count) {
    int[] codes = random.ints(rows, 0, count).toArray();
    columns.add(
        Column.categorical(
            name, IntStream.of(codes).mapToObj(code -> "level " + code).toArray(String[]::new)));
    return IntStream.of(codes).asDoubleStream().toArray();
  }

  /** Adds an effect of some shape and sd to f, and gives its variance. */
  private double act(double[] shape, double sd) {
    double[] standard = StatUtils.normalize(shape);
    Arrays.setAll(f, row -> f[row] + sd * standard[row]);
    return sd * sd;
  }
}
