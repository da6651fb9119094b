package org.ctmcmc.engine.internal.response;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.misfit.Discrepancy;
import org.ctmcmc.engine.internal.misfit.KaplanMeierGap;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Response;
import org.ctmcmc.engine.internal.prepare.Calibration;
import org.ctmcmc.engine.internal.prepare.Events;
import org.ctmcmc.engine.internal.spec.Wording;
import org.ctmcmc.engine.internal.survival.CensoredTimes;
import org.ctmcmc.engine.internal.survival.SurvivalScores;
import org.ctmcmc.engine.model.internal.CaseWeights;

/** What the times that may be right-censored have in common. */
interface EventTime extends Response {
  /** The times at which its curve is predicted. */
  List<Double> curveTimes();

  /** The column of predictions by which rows are ranked. */
  String ranking();

  @Override
  default Optional<String> eventColumn() {
    return family().auxiliaryColumn();
  }

  @Override
  default Settings coded(Settings given, Table table, String response) {
    Settings settings = Response.super.coded(given, table, response);
    return eventColumn()
        .filter(column -> given.find(Settings.EVENT_VALUE).isEmpty())
        .map(column -> settings.with(Settings.EVENT_VALUE, Events.guess(table, column)))
        .orElse(settings);
  }

  @Override
  default double[] auxiliary(
      Table rows, Supplier<Table> training, String column, Settings settings) {
    return Events.code(rows, training.get(), column, settings);
  }

  /** Whether a mean time can be trusted shows only in its interval. */
  @Override
  default boolean doubtsEachMean() {
    return true;
  }

  /** Refuses rows that have no event. */
  default void requireEvents(Calibration rows) {
    if (IntStream.range(0, rows.data().rows())
        .allMatch(at -> Survival.isCensored(rows.data(), at))) {
      rows.requireVariation();
      throw new BadInputException(
          Message.of(
              "%s: every time is censored, so there is nothing to fit; if '%s' is coded the other way round, give `event-value`",
              rows.table().source(), eventColumn().orElseThrow()));
    }
  }

  /** The columns of the chances of surviving those times. */
  default List<String> curveColumns() {
    return curveTimes().stream().map(time -> "s" + label(time)).toList();
  }

  /** How the name of a column at some time ends. */
  static String label(double time) {
    return "[" + Wording.number(time) + "]";
  }

  /**
   * The Brier score is at the first time that was asked for, or else halfway through the training
   * rows' times.
   */
  @Override
  default Score scored(Score usual, OpenRun run, Table rows, double level) {
    double time =
        curveTimes().stream()
            .findFirst()
            .or(() -> run.followUp().map(CensoredTimes::middle))
            .orElse(Double.NaN);
    List<Double> times = Double.isNaN(time) ? List.of() : List.of(time);
    Predicting predicting =
        new Predicting(run.view(run.stored(), Responses.atTimes(family(), times), run.terms()));
    List<Map<String, double[]>> batches = predicting.summaries(level).inBatches(rows).toList();
    Function<String, double[]> column =
        name ->
            Doubles.concat(batches.stream().map(batch -> batch.get(name)).toArray(double[][]::new));
    CensoredTimes seen = new CensoredTimes(run.asCases(rows));
    return usual.withSurvival(
        SurvivalScores.concordance(seen, column.apply(ranking())),
        times.isEmpty()
            ? Double.NaN
            : SurvivalScores.brier(seen, time, column.apply("s" + label(time))),
        time);
  }

  /** The check of the average curve of some rows. */
  default Discrepancy curveCheck(Observations data, String remedy) {
    return new KaplanMeierGap(family().hasCaseWeights() ? data : CaseWeights.oneEach(data), remedy);
  }

  /** Some rows, each with an event at its time. */
  static Observations uncensored(Observations data) {
    return data.withAuxiliary(DoubleStream.generate(() -> 1).limit(data.rows()).toArray());
  }
}
