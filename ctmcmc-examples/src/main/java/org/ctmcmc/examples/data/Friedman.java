package org.ctmcmc.examples.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;

/**
 * Friedman's (1991) test function, 10 sin(pi x1 x2) + 20 (x3 - 0.5)^2 + 10 x4 + 5 x5, of predictors
 * that are uniform on (0, 1). Any further predictors are noise.
 */
public final class Friedman {
  private Friedman() {}

  /** A table of x1, x2 and so on, at least five of them, and y. */
  public static Table generate(int rows, int predictors, double noiseSd, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Column> columns = new ArrayList<>();
    for (int variable = 1; variable <= predictors; variable++) {
      columns.add(Column.numeric("x" + variable, random.doubles(rows).toArray()));
    }
    Table table = Table.of(columns);
    double[] y =
        Arrays.stream(truth(table)).map(f -> f + noiseSd * random.nextGaussian()).toArray();
    return table.with(Column.numeric("y", y));
  }

  /** The noiseless response of each row of a generated table. */
  public static double[] truth(Table table) {
    Column[] x =
        IntStream.rangeClosed(1, 5).mapToObj(j -> table.column("x" + j)).toArray(Column[]::new);
    return IntStream.range(0, table.rows())
        .mapToDouble(
            row ->
                10 * StrictMath.sin(Math.PI * x[0].value(row) * x[1].value(row))
                    + 20 * (x[2].value(row) - 0.5) * (x[2].value(row) - 0.5)
                    + 10 * x[3].value(row)
                    + 5 * x[4].value(row))
        .toArray();
  }
}
