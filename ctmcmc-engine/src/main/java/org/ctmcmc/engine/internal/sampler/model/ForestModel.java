package org.ctmcmc.engine.internal.sampler.model;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.term.ForestMove;
import org.jspecify.annotations.Nullable;

/**
 * One forest of a {@link Model}.
 *
 * @param name its name in the model's settings
 * @param data the model's predictors, of which those that it may not use have a single bin
 * @param multiplier what it is multiplied by in each row; null for 1
 * @param priors its priors
 * @param moves every move to use beside birth and death, by name
 * @param move what samples it in the place of those, if it has soft rules or linear leaves
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the array.
public record ForestModel(
    String name,
    BinnedData data,
    double @Nullable [] multiplier,
    ForestPriors priors,
    Map<String, MoveGenerator> moves,
    Optional<ForestMove> move) {
  /** A forest of hard rules and constant leaves. */
  public ForestModel(
      String name,
      BinnedData data,
      double @Nullable [] multiplier,
      ForestPriors priors,
      Map<String, MoveGenerator> moves) {
    this(name, data, multiplier, priors, moves, Optional.empty());
  }

  /** The root mean square of the multipliers, or 1 where that would be 0. */
  public double typicalMultiplier() {
    double size = multiplier == null ? 0 : rootMeanSquare(multiplier);
    return size > 0 ? size : 1;
  }

  /** The typical size of some multipliers. */
  public static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(m -> m * m).average().orElse(0));
  }
}
