package org.ctmcmc.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.SurvivalFit;

/**
 * What is to be said of survival times in the place of their mean, if anything.
 *
 * @param at the time of a chance of survival
 * @param restrictedMean the horizon of a restricted mean
 * @param cause one of some competing causes, of whose incidence those are
 */
public record Measure(
    Optional<Double> at, Optional<Double> restrictedMean, boolean median, Optional<String> cause) {
  /** The posterior of that. */
  public Posterior of(Posterior fit) {
    long asked =
        Stream.of(at.isPresent(), restrictedMean.isPresent(), median)
            .filter(given -> given)
            .count();
    if (asked > 1) {
      throw new BadInputException(
          Message.of(
              "give only one of `SurvivalFit.at`, `SurvivalFit.restrictedMean` and `SurvivalFit.median`"));
    }
    if (asked == 0 && cause.isPresent()) {
      throw new BadInputException(
          Message.of(
              "`SurvivalFit.ofCause` needs `SurvivalFit.at` for an incidence, or `SurvivalFit.restrictedMean` for the time lost"));
    }
    if (asked == 0) {
      return fit;
    }
    SurvivalFit times = survival(fit, cause);
    return median
        ? times.median()
        : at.map(times::at).orElseGet(() -> times.restrictedMean(restrictedMean.orElseThrow()));
  }

  /** A fit whose predictions have its curve at any times. */
  public static Posterior withTimes(Posterior fit, List<Double> times) {
    return times.isEmpty() ? fit : survival(fit, Optional.empty()).withTimes(times);
  }

  /** That of a fit that must be of survival times, or of one of its causes. */
  public static SurvivalFit survival(Posterior fit, Optional<String> cause) {
    SurvivalFit all =
        fit.survival()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "only a whole fit of survival times has a survival curve, a median or a restricted mean"));
    return cause.map(all::ofCause).orElse(all);
  }
}
