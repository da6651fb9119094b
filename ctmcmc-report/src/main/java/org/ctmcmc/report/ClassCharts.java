package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;

/** Predicted probabilities against the classes that some rows have. Rows count by their weights. */
final class ClassCharts {
  private static final int GROUPS = 10;
  private static final int SMALLEST_GROUP = 10;

  /** The commonest classes are shown, up to so many. */
  private static final int CALIBRATED = 6, CONFUSED = 12;

  /** The normal quantile for {@link Subject#LEVEL}. */
  private static final double Z = 1.96;

  private final Schema schema;
  private final Observations data;

  /** By class, and then row. */
  private final List<double[]> probabilities;

  private ClassCharts(Posterior posterior, Table rows) {
    schema = posterior.info().schema();
    data = posterior.observations(rows);
    Predictions predictions = posterior.predict(rows, Subject.LEVEL);
    probabilities =
        predictions.classes().isEmpty()
            ? List.of(
                Arrays.stream(predictions.mean()).map(p -> 1 - p).toArray(), predictions.mean())
            : predictions.classes().stream().map(predictions::probability).toList();
  }

  /**
   * The calibration of the second of two classes and their confusion; or the confusion of more, and
   * each one's calibration.
   */
  static List<Chart> of(Posterior posterior, Table rows) {
    ClassCharts classes = new ClassCharts(posterior, rows);
    return posterior.classes().isEmpty()
        ? List.of(classes.calibration(1), classes.confusion())
        : Stream.concat(
                Stream.of(classes.confusion()),
                classes.commonest(CALIBRATED).stream().map(classes::calibration))
            .toList();
  }

  private List<Integer> commonest(int most) {
    return IntStream.range(0, probabilities.size())
        .boxed()
        .sorted(Comparator.comparingDouble(code -> -Arrays.stream(probabilities.get(code)).sum()))
        .limit(most)
        .sorted()
        .toList();
  }

  private Chart calibration(int code) {
    double[] predicted = probabilities.get(code);
    int rows = predicted.length;
    List<Integer> order =
        IntStream.range(0, rows).boxed().sorted(Comparator.comparing(i -> predicted[i])).toList();
    int groups = Math.max(1, Math.min(GROUPS, rows / SMALLEST_GROUP));
    List<Chart.Point> points = new ArrayList<>();
    for (int i = 0; i < groups; i++) {
      List<Integer> group = order.subList(i * rows / groups, (i + 1) * rows / groups);
      double cases = sum(group, row -> 1);
      points.add(
          wilson(
              sum(group, row -> predicted[row]) / cases,
              sum(group, row -> data.response(row) == code ? 1 : 0) / cases,
              cases));
    }
    String name = schema.classes().get(code);
    return new Chart.Agreement(
        probabilities.size() == 2 ? "Calibration" : "Calibration of " + name,
        "predicted " + Words.probability(schema, name),
        "observed share",
        points);
  }

  private double sum(List<Integer> rows, IntToDoubleFunction value) {
    return rows.stream().mapToDouble(row -> data.weight(row) * value.applyAsDouble(row)).sum();
  }

  /** A share of so many cases, with Wilson's score interval. */
  private static Chart.Point wilson(double predicted, double share, double cases) {
    double prior = Z * Z / cases;
    double centre = (share + prior / 2) / (1 + prior);
    double reach = Math.sqrt(prior * (share * (1 - share) + prior / 4)) / (1 + prior);
    return new Chart.Point(predicted, "", share, centre - reach, centre + reach);
  }

  private Chart confusion() {
    int classes = probabilities.size();
    double[][] cases = new double[classes][classes];
    for (int row = 0; row < data.rows(); row++) {
      int best = 0;
      for (int code = 1; code < classes; code++) {
        best = probabilities.get(code)[row] > probabilities.get(best)[row] ? code : best;
      }
      cases[(int) data.response(row)][best] += data.weight(row);
    }
    List<Integer> shown = commonest(CONFUSED);
    return new Chart.Matrix(
        shown.size() < classes
            ? "Confusion of the %d commonest classes".formatted(CONFUSED)
            : "Confusion",
        "most probable class",
        "observed",
        shown.stream().map(schema.classes()::get).toList(),
        shown.stream()
            .map(seen -> shown.stream().map(best -> cases[seen][best]).toList())
            .toList());
  }
}
