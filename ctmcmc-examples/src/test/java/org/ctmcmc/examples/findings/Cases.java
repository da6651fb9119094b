package org.ctmcmc.examples.findings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;

/** A small table with every kind of column, and short fits of it. */
final class Cases {
  static final int ROWS = 40;

  private Cases() {}

  static Column column(String name, int rows, IntToDoubleFunction value) {
    return Column.numeric(name, IntStream.range(0, rows).mapToDouble(value).toArray());
  }

  /** Columns x, which has gaps, z, kind and y, and some more by name. */
  static Table table(String more) {
    SplittableRandom random = new SplittableRandom(1);
    Column x = column("x", ROWS, row -> row % 10 == 0 ? Double.NaN : random.nextDouble());
    Column z = column("z", ROWS, row -> random.nextDouble());
    Table table =
        Table.of(
            x,
            z,
            Column.categorical(
                "kind",
                IntStream.range(0, ROWS).mapToObj(row -> "k" + row % 3).toArray(String[]::new)),
            column(
                "y",
                ROWS,
                row ->
                    (x.value(row) > z.value(row) ? 1 : 0)
                        + (row % 3 == 0 && z.value(row) > 0.4 ? 1 : 0)));
    for (String name :
        Pattern.compile(" ").splitAsStream(more).filter(word -> !word.isEmpty()).toList()) {
      table =
          table.with(
              column(
                  name,
                  ROWS,
                  row ->
                      name.equals("u")
                          ? random.nextGaussian()
                          : random.nextInt(name.equals("t") ? 2 : 4)));
    }
    return table;
  }

  static Ctmcmc.Builder builder(String settings) {
    Map<String, String> given = new HashMap<>();
    Pattern.compile(" ")
        .splitAsStream(settings)
        .map(pair -> pair.split("=", 2))
        .forEach(sides -> given.put(sides[0], sides[1]));
    return Ctmcmc.builder()
        .seed(1)
        .trees(6)
        .chains(2)
        .warmup(40)
        .draws(10)
        .set(Settings.THIN, 3)
        .set(Settings.SPLIT_POWER, 0.5)
        .set(Settings.FAMILY, "gaussian")
        .settings(Settings.of(given));
  }

  /** Some rows, with some of their columns taken from other rows. */
  static Table mixed(Table rows, Table others, Collection<String> names) {
    Table mixed = rows;
    for (String name : names) {
      mixed = mixed.with(others.column(name));
    }
    return mixed;
  }

  /** Each draw's means at some rows, and then its weight. */
  static List<double[]> draws(Posterior fit, Table rows) {
    List<double[]> draws = new ArrayList<>();
    fit.forEachDraw(
        rows,
        (draw, means) ->
            draws.add(
                DoubleStream.concat(
                        DoubleStream.of(means), DoubleStream.of(Math.exp(draw.logWeight())))
                    .toArray()));
    return draws;
  }
}
