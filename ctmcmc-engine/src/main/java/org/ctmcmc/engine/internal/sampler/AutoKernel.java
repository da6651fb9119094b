package org.ctmcmc.engine.internal.sampler;

import java.util.List;
import org.ctmcmc.api.run.Settings;

/**
 * The default: the thinned birth-death process and then each move's, all for a fixed process time.
 *
 * <p>A sum of trees tunes itself during warm-up. The likelihood is brought in gradually over the
 * first quarter, so that the first trees do not seize large effects with rules that they can never
 * drop. The second half measures each move, and one that seldom succeeds is slowed from then on.
 */
final class AutoKernel implements TreeKernel {
  /**
   * The least process time in an iteration, summed over the trees. A few trees are cheap, and each
   * has far to go.
   */
  private static final double LEAST_TOTAL_TIME = 4;

  /**
   * The likelihood starts at this power, or at a lower one that makes it worth {@link #FIRST_ROWS}.
   */
  private static final double FIRST_POWER = 0.1;

  private static final double FIRST_ROWS = 1000;

  /** A move that succeeds less often is slowed in proportion. */
  private static final double FULL_PACE_ACCEPTANCE = 0.3;

  private static final double LEAST_PACE = 0.1;

  /** Imagined successes, which keep a short warm-up from slowing a move on little evidence. */
  private static final double BENEFIT_OF_DOUBT = 20;

  private final Evidence evidence;
  private final ThinnedProcess process;
  private final Move[] moves;
  private final Tallies tallies;
  private final double time;
  private final double firstPower;
  private final int tunedIterations;

  AutoKernel(Model model, Turn turn, Tallies tallies, List<Move> moves) {
    Settings settings = model.settings();
    int trees = settings.get(Settings.TREES);
    this.evidence = turn.evidence;
    this.process = new ThinnedProcess(turn, tallies, variable -> true);
    this.moves = moves.toArray(Move[]::new);
    this.tallies = tallies;
    this.time = Math.max(1, LEAST_TOTAL_TIME / trees);
    this.firstPower = Math.min(FIRST_POWER, FIRST_ROWS / model.data().rows());
    this.tunedIterations = trees > 1 ? settings.get(Settings.WARMUP) : 0;
  }

  @Override
  public void startIteration(long done) {
    int tempered = tunedIterations / 4;
    evidence.temper(done < tempered ? Math.pow(firstPower, 1 - done / (double) tempered) : 1);
    for (Move move : moves) {
      Tally tally = move.tally;
      if (done == tunedIterations / 2 && done < tunedIterations) {
        tally.clear();
      } else if (done == tunedIterations - 1) {
        double acceptance =
            (tally.accepted + BENEFIT_OF_DOUBT) / (tally.proposed + BENEFIT_OF_DOUBT);
        tally.pace = Math.max(LEAST_PACE, Math.min(1, acceptance / FULL_PACE_ACCEPTANCE));
      }
    }
  }

  @Override
  public void update() {
    process.runFor(time);
    for (Move move : moves) {
      move.runFor(time);
      tallies.charge(move.tally);
    }
  }
}
