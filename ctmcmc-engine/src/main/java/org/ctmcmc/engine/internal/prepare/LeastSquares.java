package org.ctmcmc.engine.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ctmcmc.api.data.Column;

/**
 * The residual standard deviation of a weighted linear regression, by elimination on its cross
 * products. Only they are held, never the design matrix, and collinear columns are passed over.
 */
final class LeastSquares {
  /** A wider design costs more than a rough estimate is worth. */
  private static final int WIDEST = 1500;

  /** Rows are sampled to keep to about so many multiplications. */
  private static final double EFFORT = 5e8;

  private static final int FEWEST_ROWS_PER_COLUMN = 4;

  /** A column is collinear when those before it leave less than this of its sum of squares. */
  private static final double COLLINEAR = 1e-11;

  private LeastSquares() {}

  /**
   * The residual sd of a row of weight 1, and at least a millionth of the response's own. It is the
   * response's own when there are too many columns for the rows. Weights are positive.
   */
  static double residualSd(List<Column> predictors, double[] response, double[] weights) {
    double total = residualSd(new Design(List.of()), response, weights);
    Design design = new Design(predictors);
    return design.width() >= response.length || design.width() > WIDEST
        ? total
        : Math.max(1e-6 * total, residualSd(design, response, weights));
  }

  private static double residualSd(Design design, double[] response, double[] weights) {
    int width = design.width();
    Design.Units units = Design.Units.of(response);
    double heaviest = Arrays.stream(weights).max().orElseThrow();
    double share =
        Math.max(EFFORT / width / width, FEWEST_ROWS_PER_COLUMN * width) / response.length;
    SplittableRandom sampling = new SplittableRandom(0);
    double[][] products = new double[width + 1][width + 1];
    double[] x = new double[width + 1];
    int rows = 0;
    for (int row = 0; row < response.length; row++) {
      if (sampling.nextDouble() < share) {
        Arrays.fill(x, 0);
        design.fill(row, x);
        x[width] = units.standardise(response[row]);
        addOuterProduct(products, x, weights[row] / heaviest, 0);
        rows++;
      }
    }
    int rank = eliminate(products);
    double variance = Math.max(0, products[width][width]) / Math.max(1, rows - rank);
    return units.spread() * Math.sqrt(heaviest) * Math.sqrt(variance);
  }

  /** Leaves the last column's residual sum of squares in its corner, and gives the others' rank. */
  private static int eliminate(double[][] products) {
    double[] squares = new double[products.length - 1];
    Arrays.setAll(squares, j -> products[j][j]);
    int rank = 0;
    for (int j = 0; j < squares.length; j++) {
      if (products[j][j] > COLLINEAR * squares[j]) {
        addOuterProduct(products, products[j], -1 / products[j][j], j + 1);
        rank++;
      }
    }
    return rank;
  }

  /** Adds a multiple of x x' to the upper triangle, from one row on. */
  private static void addOuterProduct(double[][] products, double[] x, double times, int from) {
    for (int i = from; i < x.length; i++) {
      double factor = times * x[i];
      if (factor != 0) {
        double[] sums = products[i];
        for (int j = i; j < x.length; j++) {
          sums[j] += factor * x[j];
        }
      }
    }
  }
}
