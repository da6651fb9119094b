package org.ctmcmc.engine.internal.response;

import java.util.List;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.ConditionalQuantile;
import org.ctmcmc.api.model.Counts;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.engine.internal.predict.Response;
import org.ctmcmc.engine.internal.sampler.model.Contract;

/** Finds the class that serves a likelihood's kind of response. */
public final class Responses {
  private record AnyNumber(Likelihood family) implements Response {}

  private Responses() {}

  /** That of a likelihood. */
  public static Response of(Likelihood family) {
    return switch (Contract.present(family.responseKind(), "likelihood", family, "responseKind")) {
      case NUMBER -> new AnyNumber(family);
      case MEASUREMENT -> new Measurement(family);
      case QUANTILE -> new QuantileOfNumber(as(ConditionalQuantile.class, family));
      case BINARY -> new TwoValues(family);
      case ORDINAL, NOMINAL -> new OneOfClasses(as(Classification.class, family));
      case COUNT -> new EventCount(as(Counts.class, family));
      case SUCCESSES -> new SuccessCount(as(Counts.class, family));
      case SURVIVAL -> atTimes(family, List.of());
    };
  }

  /** That of a family of survival times, whose curve is predicted at some times. */
  public static Response atTimes(Likelihood family, List<Double> times) {
    List<Double> distinct = times.stream().distinct().toList();
    return family instanceof Hazards hazards
        ? new HazardTime(hazards, distinct)
        : new SurvivalTime(as(Survival.class, family), distinct);
  }

  private static <T> T as(Class<T> port, Likelihood family) {
    if (!port.isInstance(family)) {
      throw Contract.breach(
          "likelihood", family, "responseKind", "gave a kind that needs " + port.getSimpleName());
    }
    return port.cast(family);
  }
}
