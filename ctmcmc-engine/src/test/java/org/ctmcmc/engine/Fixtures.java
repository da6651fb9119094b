package org.ctmcmc.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;

/** Small problems for the tests of the facade. */
final class Fixtures {
  static final double NOISE_SD = 0.3;

  private Fixtures() {}

  /** Columns x and z, and y, which steps from 0 to 2 at x = 0.5. */
  static Table step(int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(rows).toArray();
    double[] y =
        Arrays.stream(x).map(at -> (at < 0.5 ? 0 : 2) + NOISE_SD * random.nextGaussian()).toArray();
    return Table.of(
        Column.numeric("x", x),
        Column.numeric("z", random.doubles(rows).toArray()),
        Column.numeric("y", y));
  }

  /** A row on each side of the step. */
  static Table sides() {
    return Table.of(Column.numeric("x", 0.2, 0.8), Column.numeric("z", 0.5, 0.5));
  }

  static Table derive(Table table, String name, String from, DoubleUnaryOperator map) {
    return table.with(
        Column.numeric(name, Arrays.stream(table.column(from).values()).map(map).toArray()));
  }

  static Ctmcmc.Builder quick() {
    return Ctmcmc.builder()
        .seed(1)
        .trees(10)
        .chains(2)
        .warmup(100)
        .draws(200)
        .set(Settings.THIN, 2);
  }

  static List<Draw> draws(Posterior posterior) {
    List<Draw> draws = new ArrayList<>();
    posterior.forEachDraw(draws::add);
    return draws;
  }
}
