package org.ctmcmc.examples.data;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;

/**
 * The simulation of Mohammadi, Pratola and Kaptein (2020): a tree of three leaves, in which x1 and
 * x3 give the same first split, mirrored.
 */
public final class PaperExample {
  private static final int ROWS = 300;

  private PaperExample() {}

  /** 300 rows of x1, x2, x3 and y. The predictors depend on the seed alone. */
  public static Table generate(double noiseSd, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x1 = new double[ROWS];
    double[] x2 = new double[ROWS];
    double[] x3 = new double[ROWS];
    double[] y = new double[ROWS];
    for (int row = 0; row < ROWS; row++) {
      int third = 3 * row / ROWS;
      x1[row] = third < 2 ? random.nextDouble(0.1, 0.4) : random.nextDouble(0.6, 0.9);
      x2[row] = random.nextDouble(third == 1 ? 0.6 : 0.1, third == 0 ? 0.4 : 0.9);
      x3[row] = third < 2 ? random.nextDouble(0.6, 0.9) : random.nextDouble(0.1, 0.4);
      y[row] = mean(x1[row], x2[row]) + noiseSd * random.nextGaussian();
    }
    return Table.of(
        Column.numeric("x1", x1),
        Column.numeric("x2", x2),
        Column.numeric("x3", x3),
        Column.numeric("y", y));
  }

  /** The noiseless response of each row of a generated table. */
  public static double[] truth(Table table) {
    Column x1 = table.column("x1");
    Column x2 = table.column("x2");
    double[] truth = new double[table.rows()];
    Arrays.setAll(truth, row -> mean(x1.value(row), x2.value(row)));
    return truth;
  }

  private static double mean(double x1, double x2) {
    return x1 > 0.5 ? 5 : x2 > 0.5 ? 3 : 1;
  }
}
