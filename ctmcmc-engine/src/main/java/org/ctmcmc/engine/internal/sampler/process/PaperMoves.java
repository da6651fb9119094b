package org.ctmcmc.engine.internal.sampler.process;

import java.util.List;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.sampler.move.PluginMove;
import org.jspecify.annotations.Nullable;

/**
 * The moves of one of the paper's samplers.
 *
 * @param rotation the move that shares the topological step with birth and death; null in the A
 *     samplers
 * @param birthDeathShare the paper's alpha; 1 when there is no rotation
 * @param others the moves that follow as Metropolis-Hastings updates
 */
record PaperMoves(@Nullable PluginMove rotation, double birthDeathShare, List<PluginMove> others) {
  private static final String ROTATE = "rotate";

  static PaperMoves of(List<PluginMove> moves, Settings settings) {
    PluginMove rotation =
        moves.stream().filter(move -> move.tally.name.equals(ROTATE)).findFirst().orElse(null);
    return new PaperMoves(
        rotation,
        rotation == null ? 1 : settings.get(Settings.BIRTH_DEATH_SHARE),
        moves.stream().filter(move -> move != rotation).toList());
  }
}
