package org.ctmcmc.engine.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.ctmcmc.api.data.Column;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private static final int ROWS = 60;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] x = random.doubles(ROWS).toArray();
  private final double[] y = each(i -> 3 * x[i] + i % 3 + random.nextGaussian());
  private final double[] ones = each(i -> 1);

  private static double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private double byQr(double[] weights, double[]... columns) {
    double[][] design = new double[ROWS][columns.length];
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < columns.length; j++) {
        design[i][j] = Math.sqrt(weights[i]) * columns[j][i];
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.setNoIntercept(true);
    regression.newSampleData(each(i -> Math.sqrt(weights[i]) * y[i]), design);
    return regression.estimateRegressionStandardError();
  }

  @Test
  void agreesWithQrGivenLevelsMissingValuesAndWeights() {
    double[] weights = random.doubles(ROWS, 0.1, 5).toArray();
    String[] levels =
        IntStream.range(0, ROWS)
            .mapToObj(i -> i % 3 == 0 ? null : "l" + i % 3)
            .toArray(String[]::new);
    List<Column> columns =
        List.of(
            Column.numeric("x", each(i -> i < 5 ? Double.NaN : x[i])),
            Column.categorical("g", levels));
    double expected =
        byQr(
            weights,
            ones,
            each(i -> i < 5 ? 0 : x[i]),
            each(i -> i < 5 ? 1 : 0),
            each(i -> i % 3 == 1 ? 1 : 0),
            each(i -> i % 3 == 2 ? 1 : 0));
    assertThat(LeastSquares.residualSd(columns, y, weights))
        .isCloseTo(expected, withinPercentage(1e-7));
  }

  @Test
  void collinearColumnsAndExtremeUnitsChangeNothing() {
    List<Column> columns =
        List.of(
            Column.numeric("constant", each(i -> 7)),
            Column.numeric("empty", each(i -> Double.NaN)),
            Column.numeric("huge", each(i -> 1.7e308 * (2 * x[i] - 1))),
            Column.numeric("tiny", each(i -> 1e-300 * x[i])),
            Column.numeric("shifted", each(i -> 1e9 + i)),
            Column.numeric("sum", each(i -> i + x[i])));
    assertThat(LeastSquares.residualSd(columns, each(i -> 1e-100 * y[i]), ones))
        .isCloseTo(1e-100 * byQr(ones, ones, x, each(i -> i)), withinPercentage(1e-6));
  }

  @Test
  void tooManyColumnsGiveTheResponsesOwnSd() {
    List<Column> columns = new ArrayList<>();
    while (columns.size() < ROWS - 1) {
      columns.add(Column.numeric("x" + columns.size(), random.doubles(ROWS).toArray()));
    }
    assertThat(LeastSquares.residualSd(columns, y, ones))
        .isCloseTo(Math.sqrt(StatUtils.variance(y)), withinPercentage(1e-7));
  }

  @Test
  void aPerfectFitStillGivesAPositiveSd() {
    assertThat(LeastSquares.residualSd(List.of(Column.numeric("x", x)), x, ones))
        .isBetween(1e-7, 1e-6);
  }

  @Test
  void aSampleOfRowsServesALargeDesign() {
    int rows = 30_000;
    String[] levels = IntStream.range(0, rows).mapToObj(i -> "l" + i % 400).toArray(String[]::new);
    double[] response =
        IntStream.range(0, rows).mapToDouble(i -> i % 400 + 2 * random.nextGaussian()).toArray();
    double[] weights = IntStream.range(0, rows).mapToDouble(i -> 1).toArray();
    assertThat(LeastSquares.residualSd(List.of(Column.categorical("g", levels)), response, weights))
        .isCloseTo(2, withinPercentage(6));
  }
}
