package org.ctmcmc.engine.internal.attribution;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.findings.Explanation;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.predict.Forecast;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Output;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/** The posterior of a run's Shapley values at some rows, a batch at a time. */
public final class Shapley {
  /** So many rows' sums stay in cache. */
  private static final int MOST_ROWS = 2048;

  private final OpenRun run;
  private final Players players;
  private final List<String> names;
  private final List<Output> outputs;
  private final Supplier<Products> background;

  /** Against the run's training rows. */
  public Shapley(OpenRun run) {
    this.run = run;
    Background rows = Background.of(run, Background.MOST_ROWS);
    players = new Players(run, rows.rows());
    names = players.names();
    outputs = run.response().outputs();
    background = rows.products(players, run.draws());
  }

  /** The means and, at some level, the intervals. */
  public Explanation explain(Predicting encoder, Table rows, OptionalDouble level) {
    long held =
        (names.size() + 1L)
            * Etas.count(run.family())
            * (level.isPresent() ? run.draws() : Lanes.MOST);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int[] batch : Forecast.batches(rows.rows(), held, MOST_ROWS)) {
      Supplier<Products> products =
          Products.at(encoder.encode(rows.select(batch)), players, run.draws());
      Supplier<ShapleySums> sums =
          () ->
              new ShapleySums(
                  background.get(),
                  products.get(),
                  names.size(),
                  Etas.count(run.family()),
                  batch.length);
      List<double[]> figures =
          level.isPresent() ? intervals(sums, level.getAsDouble()) : List.of(means(sums));
      for (int figure = 0; figure < figures.size(); figure++) {
        int at = 0;
        for (Output output : outputs) {
          for (int key = -1; key < names.size(); key++) {
            if (key >= 0 || figure == 0) {
              double[] column =
                  columns.computeIfAbsent(
                      name(figure, key, output), absent -> new double[rows.rows()]);
              for (int row = 0; row < batch.length; row++) {
                column[batch[row]] = figures.get(figure)[at + row];
              }
            }
            at += batch.length;
          }
        }
      }
    }
    return new Explanation(names, outputs.stream().map(Output::name).toList(), columns);
  }

  private String name(int figure, int key, Output output) {
    return (key < 0
            ? "base"
            : List.of("shap", "shap_lower", "shap_upper").get(figure) + "[" + names.get(key) + "]")
        + (output.name().isEmpty() ? "" : "[" + output.name() + "]");
  }

  /** By output, then the base value and each player, and then row. */
  private double[] flat(ShapleySums added) {
    Sums sums = added.take();
    return Doubles.concat(
        outputs.stream()
            .flatMap(
                output ->
                    IntStream.range(-1, names.size()).mapToObj(key -> sums.of(output, 1 + key)))
            .toArray(double[][]::new));
  }

  private double[] means(Supplier<ShapleySums> sums) {
    return Lanes.add(run, Traces.ALL, sums, ShapleySums::add).stream()
        .map(lane -> MathArrays.scale(lane.factor(), flat(lane.total())))
        .reduce(MathArrays::ebeAdd)
        .orElseThrow();
  }

  private List<double[]> intervals(Supplier<ShapleySums> sums, double level) {
    Traces traces =
        Traces.read(
            run.stored(),
            run.threads(),
            Traces.ALL,
            () -> {
              ShapleySums own = sums.get();
              return draw -> {
                own.add(draw, 1);
                return flat(own);
              };
            });
    double[][] figures = new double[3][traces.width()];
    run.threads()
        .forEach(
            traces.width(),
            at -> {
              Interval interval = traces.interval(at, level);
              figures[0][at] = interval.mean();
              figures[1][at] = interval.lower();
              figures[2][at] = interval.upper();
            });
    return List.of(figures);
  }
}
