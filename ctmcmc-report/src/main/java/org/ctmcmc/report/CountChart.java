package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.Posterior;

/** The hanging rootogram of some counts (Kleiber and Zeileis 2016). Rows count by their weights. */
final class CountChart {
  private static final int BARS = 30;

  /** The last bar pools the counts above this share of the rows. */
  private static final double SHOWN = 0.99;

  private CountChart() {}

  static Chart of(Posterior posterior, Table rows) {
    Observations data = posterior.observations(rows);
    double[] sorted =
        IntStream.range(0, data.rows()).mapToDouble(data::response).sorted().toArray();
    double top = sorted[(int) (SHOWN * (sorted.length - 1))] + 1;
    double width = Math.ceil(top / BARS);
    int last = (int) Math.ceil(top / width);
    double[] observed = new double[last + 1];
    double[] expected = new double[last + 1];
    double[] total = {0};
    for (int row = 0; row < data.rows(); row++) {
      observed[(int) Math.min(last, data.response(row) / width)] += data.weight(row);
    }
    posterior.simulate(
        rows,
        (draw, counts) -> {
          double weight = Math.exp(draw.logWeight());
          total[0] += weight;
          for (int row = 0; row < counts.length; row++) {
            expected[(int) Math.min(last, counts[row] / width)] += weight * data.weight(row);
          }
        });
    List<Chart.Point> bars = new ArrayList<>();
    for (int bar = 0; bar <= last; bar++) {
      double root = Math.sqrt(expected[bar] / total[0]);
      bars.add(new Chart.Point(bar * width, "", root, root - Math.sqrt(observed[bar]), root));
    }
    return new Chart.Rootogram(
        "Rootogram",
        "%s (the last bar is %s or more)"
            .formatted(posterior.info().schema().response(), Digits.figure(last * width)),
        "square root of the number of rows",
        bars);
  }
}
