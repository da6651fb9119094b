package org.ctmcmc.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.misfit.Discrepancy;
import org.ctmcmc.engine.internal.misfit.Skew;
import org.ctmcmc.engine.internal.misfit.Tails;
import org.ctmcmc.engine.internal.misfit.UnequalNoise;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Summaries;
import org.ctmcmc.engine.internal.prepare.Calibration;
import org.ctmcmc.engine.internal.prepare.CensoredNormal;
import org.ctmcmc.engine.internal.prepare.NoiseCalibration;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.Wording;
import org.ctmcmc.engine.internal.survival.CensoredTimes;
import org.ctmcmc.engine.internal.survival.Curve;

/**
 * A time that may be right-censored.
 *
 * @param curveTimes those at which its curve is predicted
 */
record SurvivalTime(Survival family, List<Double> curveTimes) implements NoisyNumber, EventTime {
  /** The simulated times among which one is sought beyond a censored time. */
  private static final int MOST_TRIES = 1000;

  /** Censored times are completed under a normal fit, so that the family's scale sees none. */
  @Override
  public Settings calibrated(Calibration rows, Settings given) {
    IntPredicate censored = at -> Survival.isCensored(rows.data(), at);
    UnaryOperator<double[]> completed =
        targets -> {
          if (IntStream.range(0, targets.length).noneMatch(censored)) {
            return targets;
          }
          requireEvents(rows);
          rows.usable(Likelihood.Scale.spanning(targets).sd());
          return CensoredNormal.fit(targets, censored).complete(targets, censored);
        };
    return new NoiseCalibration(
            rows,
            (Survival) family.startingFrom(rows.data()),
            EventTime.uncensored(rows.data()),
            completed)
        .withOneSigma(given);
  }

  @Override
  public String ranking() {
    return additive().isPresent() ? Summaries.MEDIAN : Summaries.MEAN;
  }

  @Override
  public void plan(Summaries columns) {
    NoisyNumber.super.plan(columns);
    additive()
        .ifPresent(
            any ->
                columns.planMedian(
                    drawn -> {
                      double noise = ((Survival) drawn).noiseQuantile(0.5);
                      return etas -> etas[0] + noise;
                    },
                    family::unlink));
    columns.planIntervals(
        curveColumns(),
        drawn -> {
          List<ToDoubleFunction<double[]>> chances =
              curveTimes.stream().map(Curve.of(drawn, Curve.ANY_CAUSE)::chance).toList();
          return etas ->
              chances.stream().mapToDouble(chance -> chance.applyAsDouble(etas)).toArray();
        });
  }

  @Override
  public Optional<Message> doubt(Map<String, double[]> columns, OpenRun run) {
    double[] mean = Objects.requireNonNull(columns.get(Summaries.MEAN));
    double[] upper = Objects.requireNonNull(columns.get(Summaries.UPPER));
    if (additive().isPresent()
        && IntStream.range(0, mean.length).anyMatch(row -> mean[row] > upper[row])) {
      return Optional.of(
          Message.of(
                  "some mean times lie above their own intervals, as a few extreme draws dominate them; use the median times, or `SurvivalFit.withTimes` within follow-up")
              .withCode("unstable-mean"));
    }
    double[] far = columns.getOrDefault(Summaries.NEW_UPPER, upper);
    return run.followUp()
        .filter(
            seen -> seen.hasCensored() && Arrays.stream(far).anyMatch(time -> time > seen.last()))
        .map(SurvivalTime::beyond);
  }

  @Override
  public Optional<Message> doubtOfMeans(OpenRun run) {
    return run.followUp().filter(CensoredTimes::hasCensored).map(SurvivalTime::beyond);
  }

  private static Message beyond(CensoredTimes seen) {
    return Message.of(
            "follow-up ends at %s, so mean times, and any other time past that, rest on the family's shape and on no data; a chance of survival or `SurvivalFit.restrictedMean` within follow-up does not",
            Wording.rounded(seen.last()))
        .withCode("beyond-follow-up");
  }

  @Override
  public List<Discrepancy> checks(List<Column> columns, Observations data) {
    String remedy =
        "fit with `family=hazard`, or in the place of a log-normal with `family=mixture-survival`, and the same event column";
    Discrepancy curve = curveCheck(data, remedy);
    return vector().isPresent() && !varies()
        ? List.of(curve)
        : List.of(
            new Tails("look for wrong times, or else " + remedy, remedy),
            new UnequalNoise(columns, "fit with `family=hazard`, whose curves may cross"),
            new Skew(remedy),
            curve);
  }

  /** A censored time is drawn from beyond its bound by rejection. */
  @Override
  public Observations completed(
      Likelihood drawn, Observations data, Etas etas, RandomGenerator random) {
    Observations seen = EventTime.uncensored(data);
    double[] times = new double[data.rows()];
    IntToDoubleFunction beyond =
        row ->
            DoubleStream.generate(() -> etas.simulate(drawn, seen, row, random).orElse(Double.NaN))
                .limit(MOST_TRIES)
                .filter(time -> !(time <= data.response(row)))
                .findFirst()
                .orElse(data.response(row));
    Arrays.setAll(
        times,
        row -> Survival.isCensored(data, row) ? beyond.applyAsDouble(row) : data.response(row));
    return seen.withResponse(times);
  }
}
