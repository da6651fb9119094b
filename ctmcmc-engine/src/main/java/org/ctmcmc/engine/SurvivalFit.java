package org.ctmcmc.engine;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.SurvivalPoint;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.internal.spec.Wording;
import org.ctmcmc.engine.internal.survival.CensoredTimes;
import org.ctmcmc.engine.internal.survival.Curve;
import org.ctmcmc.engine.internal.survival.SurvivalScores;

/**
 * What a fit of survival times says of them. Most methods give a {@link Posterior} whose mean
 * response is something else than the mean time, and so are its predictions, draws, partial
 * dependence and effects. One that rests on times beyond follow-up logs a warning.
 *
 * <pre>{@code
 * SurvivalFit survival = fit.survival().orElseThrow();
 * survival.withTimes(List.of(365.0, 730.0)).predict(rows).columns().get("s[365]");
 * survival.at(730).effects(rows, 0.95).average();
 * }</pre>
 */
public final class SurvivalFit {
  private static final int CURVE_DRAWS = 400, STEPS = 50;

  private final Posterior posterior;
  private final OpenRun run;
  private final int cause;

  SurvivalFit(Posterior posterior, int cause) {
    this.cause = cause;
    this.posterior = posterior;
    run = posterior.open();
  }

  /** The competing causes; none if there is only one kind of event. */
  public List<String> causes() {
    return posterior.likelihood() instanceof Hazards hazards && hazards.causes().size() > 1
        ? hazards.causes()
        : List.of();
  }

  /**
   * The fit of one of those. Its {@link #at} and {@link #average} are of the cumulative incidence,
   * and its {@link #restrictedMean} is the mean time lost to the cause.
   */
  public SurvivalFit ofCause(String name) {
    if (!causes().contains(name)) {
      throw new BadInputException(
          causes().isEmpty()
              ? "this fit has no competing causes to choose from"
              : "the fit has no cause '%s'; its causes are %s"
                  .formatted(name, String.join(", ", causes())));
    }
    return new SurvivalFit(posterior, causes().indexOf(name));
  }

  /** The last time of any training row. */
  public double followUp() {
    return run.followUp().orElseThrow(SurvivalFit::packed).last();
  }

  /**
   * The default horizon of a restricted mean: a round time at which a tenth of the training rows
   * are still at risk.
   */
  public double horizon() {
    return run.followUp().orElseThrow(SurvivalFit::packed).horizon();
  }

  /** Evenly spaced times from 0 to the end of follow-up, at which to draw a curve. */
  public List<Double> times() {
    double last = followUp();
    return IntStream.rangeClosed(0, STEPS)
        .mapToObj(step -> step == STEPS ? last : last * step / STEPS)
        .toList();
  }

  /**
   * Harrell's concordance of any predicted times with some rows' own, which count by their weights;
   * NaN if the order of no pair is known.
   */
  public static double concordance(Observations rows, double[] predicted) {
    return SurvivalScores.concordance(new CensoredTimes(rows), predicted);
  }

  private static BadInputException packed() {
    return new BadInputException("this posterior has no training rows, and so no follow-up");
  }

  /**
   * The fit, whose predictions also have the survival curve at some times, as {@code s[TIME]},
   * {@code s_lower[TIME]} and {@code s_upper[TIME]}, and likewise {@code incidence[TIME][CAUSE]}. A
   * score's Brier time is the first.
   */
  public Posterior withTimes(List<Double> times) {
    times.forEach(this::require);
    return posterior.with(Responses.atTimes(posterior.likelihood(), times));
  }

  /** The posterior of the chance of surviving a time. */
  public Posterior at(double time) {
    require(time);
    return of(curve -> curve.chance(time));
  }

  /**
   * The posterior of the restricted mean survival time (RMST): the mean of the time or a horizon,
   * whichever comes first.
   */
  public Posterior restrictedMean(double horizon) {
    require(horizon);
    return of(curve -> curve.area(horizon));
  }

  /** The posterior of the median time. */
  public Posterior median() {
    if (cause != Curve.ANY_CAUSE
        || (posterior.likelihood() instanceof VectorLikelihood
            && posterior.likelihood() instanceof Survival)) {
      throw new BadInputException(
          "neither one cause nor noise with several forests has a median time; use a restricted mean");
    }
    run.followUp()
        .filter(seen -> seen.estimate(cause, new double[] {seen.last()}, 0.5).get(0).mean() > 0.25)
        .ifPresent(
            seen ->
                Warn.log(
                    "beyond-follow-up",
                    "many rows outlast follow-up, which ends at {}, so medians near or past that are extrapolated",
                    Wording.rounded(seen.last())));
    return of(Curve::median);
  }

  private Posterior of(Function<Curve, ToDoubleFunction<double[]>> value) {
    return posterior.aspect(
        drawn -> value.apply(Curve.of(drawn, cause)), run.response().outputs().get(0));
  }

  private void require(double time) {
    if (!(time >= 0 && Double.isFinite(time))) {
      throw new BadInputException("a time must be 0 or more, not " + time);
    }
    run.followUp()
        .filter(seen -> time > seen.last())
        .ifPresent(
            seen ->
                Warn.log(
                    "beyond-follow-up",
                    "the time {} lies beyond follow-up, which ends at {}, so what is said of it rests on the family's shape and on no data",
                    Wording.number(time),
                    Wording.rounded(seen.last())));
  }

  /**
   * The average curve of some rows at some times, from about 400 draws, beside Kaplan and Meier's
   * or, for one cause, Aalen and Johansen's. The rows need their responses.
   */
  public List<SurvivalPoint> average(Table rows, List<Double> times, double level) {
    Posterior.requireLevel(level);
    times.forEach(this::require);
    double[] at = times.stream().mapToDouble(time -> time).sorted().toArray();
    Table scored = run.scored(rows);
    Observations data = run.asCases(scored);
    Predicting encoder = new Predicting(run);
    ModelRows encoded = encoder.encode(scored);
    List<Interval> model =
        Traces.describe(
            run.stored(),
            run.threads(),
            CURVE_DRAWS,
            at.length,
            () -> {
              ModelRows.Evaluator evaluator = encoded.evaluator();
              return draw ->
                  Curve.of(run.family().withParameters(draw.values()), cause)
                      .average(evaluator.etas(draw), data, at);
            },
            traces -> point -> traces.interval(point, level));
    posterior.log(encoder);
    List<Interval> seen = new CensoredTimes(data).estimate(cause, at, level);
    return IntStream.range(0, at.length)
        .mapToObj(point -> new SurvivalPoint(at[point], model.get(point), seen.get(point)))
        .toList();
  }
}
