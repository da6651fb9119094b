package org.ctmcmc.engine.internal.response;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.HazardCurve;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.misfit.Discrepancy;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Summaries;
import org.ctmcmc.engine.internal.prepare.Calibration;
import org.ctmcmc.engine.internal.prepare.Causes;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.HazardSettings;
import org.ctmcmc.engine.internal.spec.Wording;
import org.ctmcmc.engine.internal.survival.Curve;
import org.slf4j.LoggerFactory;

/**
 * A time whose family gives the hazard of each cause.
 *
 * @param curveTimes those at which its curve is predicted
 */
record HazardTime(Hazards family, List<Double> curveTimes) implements EventTime {
  /**
   * A further forest has this share of the main one's trees, but no fewer than so many if that has
   * them.
   */
  private static final int TREES_TO_ONE = 4, FEWEST_TREES = 20;

  @Override
  public Optional<Boolean> isDiscrete() {
    return Optional.of(false);
  }

  @Override
  public Settings coded(Settings given, Table table, String response) {
    Optional<String> ofCauses = eventColumn().filter(column -> Causes.areIn(table, column, given));
    Settings settings =
        ofCauses
            .map(column -> Causes.fill(given, table, column, this))
            .orElseGet(() -> EventTime.super.coded(given, table, response));
    Hazards coded = HazardSettings.applyTo(family, settings);
    int trees = given.get(Settings.TREES);
    Settings fewer = Settings.defaults();
    for (String name :
        coded instanceof VectorLikelihood vector ? vector.forests() : List.<String>of()) {
      fewer =
          fewer.withForest(
              name,
              Settings.defaults()
                  .with(
                      Settings.TREES,
                      Math.max(trees / TREES_TO_ONE, Math.min(trees, FEWEST_TREES))));
    }
    return fewer.with(settings);
  }

  @Override
  public Settings calibrated(Calibration rows, Settings given) {
    requireEvents(rows);
    double[] constants = family.calibrate(rows.data());
    Hazards ready = family.withConstants(constants);
    double start = StatUtils.min(rows.each(rows.data()::entry));
    if (start > 0) {
      LoggerFactory.getLogger(HazardTime.class)
          .info(
              "no row enters before {}, so all curves are of those who reach that time without an event",
              Wording.rounded(start));
    }
    double offset = StatUtils.mean(rows.each(rows::offset));
    return rows.withForestPriors(
        HazardSettings.with(given, constants),
        eta -> {
          Likelihood.Scale scale =
              rows.checked(
                  eta == 0
                      ? ready.scale(rows.data())
                      : ((VectorLikelihood) ready).scale(rows.data(), eta));
          return new Likelihood.Scale(scale.centre() - (eta == 0 ? offset : 0), scale.sd());
        });
  }

  /** Their ends would nearly always lie beyond follow-up. */
  @Override
  public boolean hasIntervals() {
    return false;
  }

  @Override
  public Optional<String> observationColumn() {
    return Optional.empty();
  }

  @Override
  public String ranking() {
    return Summaries.MEAN;
  }

  @Override
  public int linkCost() {
    return 10;
  }

  @Override
  public void plan(Summaries columns) {
    columns.planMedian(
        drawn -> Curve.of(drawn, Curve.ANY_CAUSE).median(), DoubleUnaryOperator.identity());
    List<String> names = new ArrayList<>(curveColumns());
    for (String cause : family.causes().size() > 1 ? family.causes() : List.<String>of()) {
      curveTimes.forEach(
          time -> names.add("incidence" + EventTime.label(time) + "[" + cause + "]"));
    }
    double[] times = Doubles.toArray(curveTimes);
    columns.planIntervals(
        names,
        drawn ->
            etas -> {
              HazardCurve curve = ((Hazards) drawn).curve(etas);
              double[] values = new double[names.size()];
              Arrays.setAll(
                  values,
                  at ->
                      at < times.length
                          ? Math.exp(-curve.cumulative(times[at]))
                          : curve.incidence(at / times.length - 1, times[at % times.length]));
              return values;
            });
  }

  @Override
  public Optional<Message> doubt(Map<String, double[]> columns, OpenRun run) {
    double last = family.curve(new double[Etas.count(family)]).last();
    return Arrays.stream(Objects.requireNonNull(columns.get(Summaries.MEDIAN_UPPER)))
            .anyMatch(time -> time > last)
        ? Optional.of(
            Message.of(
                    "follow-up ends at %s, so mean times are restricted to that, and medians past it rest on no data; the chances of `SurvivalFit.withTimes` within follow-up are sound",
                    Wording.rounded(last))
                .withCode("beyond-follow-up"))
        : Optional.empty();
  }

  @Override
  public List<Discrepancy> checks(List<Column> columns, Observations data) {
    return List.of(
        curveCheck(
            data,
            "if many events are tied, give their times in a finer unit, and else trust only the order of the rows"));
  }

  /** A censored time is drawn as that of a row which enters then. */
  @Override
  public Observations completed(
      Likelihood drawn, Observations data, Etas etas, RandomGenerator random) {
    Observations seen = EventTime.uncensored(data);
    Observations later =
        seen.withEntries(IntStream.range(0, data.rows()).mapToDouble(data::response).toArray());
    return seen.withResponse(
        IntStream.range(0, data.rows())
            .mapToDouble(
                row ->
                    Survival.isCensored(data, row)
                        ? etas.simulate(drawn, later, row, random).orElse(Double.NaN)
                        : data.response(row))
            .toArray());
  }
}
