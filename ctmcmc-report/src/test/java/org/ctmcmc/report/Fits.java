package org.ctmcmc.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.jspecify.annotations.Nullable;

/** Short fits of small tables, to report on. */
final class Fits {
  static final int ROWS = 60;

  private Fits() {}

  /** Rows of every type of column, whose response y follows from a positive number. */
  static Table mixed(DoubleUnaryOperator response) {
    SplittableRandom random = new SplittableRandom(1);
    return Table.of(
        numbers("size", i -> i % 9 == 0 ? Double.NaN : i),
        levels("town", i -> i % 3 == 2 ? null : List.of("Ely", "Köln").get(i % 3)),
        Column.of("built", ColumnType.DATE, values(i -> 18628 + 30 * (i % 11)), List.of()),
        Column.of("lift", ColumnType.BOOLEAN, values(i -> i % 2), List.of()),
        numbers("years", i -> 1 + i % 4),
        numbers("ended", i -> Math.min(1, i % 5)),
        numbers(
            "y",
            i -> response.applyAsDouble(Math.exp(i / 30.0 + i % 3 + random.nextGaussian() / 2))));
  }

  /** A predictor and y, which is near 0 in the first half of the rows and then near 10. */
  static Table step(Column predictor) {
    SplittableRandom random = new SplittableRandom(1);
    return Table.of(
        predictor, numbers("y", i -> (i < ROWS / 2 ? 0 : 10) + random.nextDouble(-1, 1)));
  }

  static Column numbers(String name, IntToDoubleFunction ofRow) {
    return Column.numeric(name, values(ofRow));
  }

  static Column levels(String name, IntFunction<@Nullable String> ofRow) {
    return Column.categorical(
        name, IntStream.range(0, ROWS).mapToObj(ofRow).toArray(String[]::new));
  }

  /** A fit of y, with any settings written as name=value. */
  static Posterior of(Table train, String... settings) {
    Map<String, String> given = new HashMap<>();
    for (String setting : settings) {
      String[] sides = setting.split("=", 2);
      given.put(sides[0], sides[1]);
    }
    return Ctmcmc.builder()
        .seed(1)
        .trees(10)
        .chains(2)
        .warmup(100)
        .draws(100)
        .set(Settings.THIN, 1)
        .settings(Settings.of(given))
        .build()
        .fit(train, "y");
  }

  private static double[] values(IntToDoubleFunction ofRow) {
    return IntStream.range(0, ROWS).mapToDouble(ofRow).toArray();
  }
}
