package org.ctmcmc.engine.internal.sampler;

import java.util.stream.IntStream;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.rows.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The paper's continuous-time samplers: the scanned process for a fixed time, and then whatever is
 * not scanned.
 */
final class ScanKernel implements TreeKernel {
  final BirthDeathProcess process;
  private final Tallies tallies;
  private final PaperMoves moves;
  private final @Nullable Move thinnedRotation;
  private final @Nullable ThinnedProcess unscanned;
  private final ThinnedProcess starter;
  private final long thinnedIterations;
  private boolean starting;

  ScanKernel(Problem problem, Turn turn, Tallies tallies, PaperMoves moves, Workers workers) {
    this.tallies = tallies;
    this.moves = moves;
    RateScan scan = new RateScan(problem, turn, tallies, workers);
    // A scan under Algorithm 1 would have to keep leaf values for every rotation in the state.
    boolean kept = turn.values.areKept();
    thinnedRotation = kept ? moves.rotation() : null;
    process =
        new BirthDeathProcess(
            turn, scan, tallies, moves.birthDeathShare(), kept ? null : moves.rotation());
    unscanned =
        IntStream.range(0, problem.root().variables()).allMatch(scan::scans)
            ? null
            : new ThinnedProcess(turn, tallies, variable -> !scan.scans(variable));
    // From a cold start the scan lets the first trees of a sum grow to fit everything, and they
    // stay overgrown.
    Settings settings = problem.model().settings();
    starter = new ThinnedProcess(turn, tallies, variable -> true);
    thinnedIterations = settings.get(Settings.TREES) > 1 ? settings.get(Settings.WARMUP) / 2 : 0;
  }

  @Override
  public void startIteration(long done) {
    starting = done < thinnedIterations;
  }

  @Override
  public void update() {
    if (starting) {
      starter.runFor(1);
    } else {
      process.runFor(1);
    }
    updateUnscanned();
  }

  /** The Metropolis-Hastings updates that go with the process. They outdate its rates. */
  void updateUnscanned() {
    if (unscanned != null) {
      unscanned.runFor(moves.birthDeathShare());
    }
    if (thinnedRotation != null) {
      thinnedRotation.runFor(1 - moves.birthDeathShare());
      tallies.charge(thinnedRotation.tally);
    }
    for (Move move : moves.others()) {
      move.runFor(1);
      tallies.charge(move.tally);
    }
  }
}
