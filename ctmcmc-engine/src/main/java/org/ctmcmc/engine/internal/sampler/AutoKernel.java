package org.ctmcmc.engine.internal.sampler;

import java.util.List;
import org.ctmcmc.api.run.Settings;

/**
 * The default: the thinned birth-death process and then each move's, all for a fixed process time.
 */
final class AutoKernel implements TreeKernel {
  /**
   * The least process time in an iteration, summed over the trees. A few trees are cheap, and each
   * has far to go.
   */
  private static final double LEAST_TOTAL_TIME = 4;

  private static final double BD = Knobs.get("bd", 1);

  private final ThinnedProcess process;
  private final Move[] moves;
  private final Tallies tallies;
  private final double time;

  AutoKernel(Settings settings, Turn turn, Tallies tallies, List<Move> moves) {
    this.process = new ThinnedProcess(turn, tallies, variable -> true);
    this.moves = moves.toArray(Move[]::new);
    this.tallies = tallies;
    this.time = Math.max(1, LEAST_TOTAL_TIME / settings.get(Settings.TREES));
    for (Move move : moves) {
      move.tally.pace = Knobs.get(move.tally.name, move.rate()) / move.rate();
    }
  }

  @Override
  public void update() {
    process.runFor(time * BD);
    for (Move move : moves) {
      move.runFor(time);
      tallies.charge(move.tally);
    }
  }
}
