package org.ctmcmc.api.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.move.MoveGenerator;
import org.jspecify.annotations.Nullable;

/** Draws one of a move's listed proposals. */
public final class Lottery {
  private Lottery() {}

  /**
   * A proposal with its listed probability, or null with what those leave. One whose probability is
   * NaN is drawn as soon as it is reached, so that the engine gets to refuse it.
   */
  public static <T> @Nullable T draw(
      MoveGenerator move,
      @Nullable List<T> proposals,
      ToDoubleFunction<T> logProbability,
      RandomGenerator random) {
    if (proposals == null || proposals.stream().anyMatch(Objects::isNull)) {
      throw new IllegalStateException(
          "the move %s broke its contract: proposals() returned null, or a list that holds null"
              .formatted(move.getClass().getName()));
    }
    double rest = random.nextDouble();
    for (T proposal : proposals) {
      rest -= Math.exp(logProbability.applyAsDouble(proposal));
      if (!(rest >= 0)) {
        return proposal;
      }
    }
    return null;
  }
}
