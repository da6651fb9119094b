package org.ctmcmc.soft;

/**
 * The posterior of a linear model whose coefficients are independent and normal about 0, and whose
 * noise has variance 1. It is used again for one model after another.
 */
final class Regression {
  /** The share of a column's sum of squares that may be rounding. */
  private static final double ROUNDING = 1e-6;

  /**
   * The inner products of the columns with one another and, after those, with the response. The
   * caller fills them.
   */
  double[][] products = new double[0][];

  /**
   * Rows of the Cholesky factor L of the posterior precision, and after those L^-1 times the
   * products with the response.
   */
  private double[][] factor = new double[0][];

  /** Those of its diagonal. */
  private double[] inverses = {};

  private int size;
  private double logMarginal;

  /** Makes room for so many columns. */
  void resize(int columns) {
    size = columns;
    if (products.length <= size) {
      products = new double[2 * size][2 * size];
      factor = new double[2 * size][2 * size];
      inverses = new double[2 * size];
    }
  }

  /** The number of columns. */
  int size() {
    return size;
  }

  /** Works out the posterior, under this prior precision of each coefficient. */
  void solve(double prior) {
    solve(prior, this, 0, 0);
  }

  /**
   * Works it out from that of a model which differs only in a stretch of columns. The factor's
   * entries for the columns before those stay as they are, but in the stretch's own rows.
   *
   * @param to where the stretch ends in this model
   */
  void solve(double prior, Regression other, int from, int to) {
    double determinant = 1;
    logMarginal = 0;
    for (int i = 0; i <= size; i++) {
      double[] row = factor[i];
      int kept = i < from ? i : i < to ? 0 : from;
      if (kept > 0) {
        System.arraycopy(other.factor[i < from ? i : i - size + other.size], 0, row, 0, kept);
      }
      for (int j = kept; j < i; j++) {
        row[j] = (products[i][j] - dot(row, factor[j], j)) * inverses[j];
      }
      double squares = dot(row, row, i);
      if (i == size) {
        logMarginal += (squares - Math.log(determinant)) / 2;
        return;
      }
      // Less than this bound cannot be told from rounding, and could let a coefficient run off.
      double pivot =
          prior + Math.max(products[i][i] - squares, ROUNDING * Math.abs(products[i][i]));
      row[i] = Math.sqrt(pivot);
      inverses[i] = 1 / row[i];
      determinant *= pivot / prior;
      if (determinant > 1e100) {
        logMarginal -= Math.log(determinant) / 2;
        determinant = 1;
      }
    }
  }

  /** In two sums, since each addition would otherwise wait for the last. */
  private static double dot(double[] one, double[] other, int length) {
    double even = length % 2 == 0 ? 0 : one[length - 1] * other[length - 1];
    double odd = 0;
    for (int k = 1; k < length; k += 2) {
      even += one[k - 1] * other[k - 1];
      odd += one[k] * other[k];
    }
    return even + odd;
  }

  /** The log likelihood with the coefficients integrated out, over that of no columns. */
  double logMarginal() {
    return logMarginal;
  }

  /** The standard normal numbers that stand for some coefficients under the posterior. */
  double[] deviates(double[] coefficients) {
    double[] deviates = new double[size];
    for (int j = 0; j < size; j++) {
      deviates[j] = -factor[size][j];
      for (int i = j; i < size; i++) {
        deviates[j] += factor[i][j] * coefficients[i];
      }
    }
    return deviates;
  }

  /** The inverse of {@link #deviates}. */
  double[] coefficients(double[] deviates) {
    double[] coefficients = new double[size];
    for (int j = size - 1; j >= 0; j--) {
      double rest = deviates[j] + factor[size][j];
      for (int i = j + 1; i < size; i++) {
        rest -= factor[i][j] * coefficients[i];
      }
      coefficients[j] = rest / factor[j][j];
    }
    return coefficients;
  }
}
