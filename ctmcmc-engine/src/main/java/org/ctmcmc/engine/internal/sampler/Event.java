package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * An iteration that is one event of the process on a single tree: the paper's Algorithm 1 or 2,
 * made exact. The update of sigma does not follow each jump, as printed, but is one more event, of
 * constant rate, and counts in the total rate. A state's weight is its expected waiting time.
 */
final class Event implements Iteration {
  /**
   * The rate of the event that runs the Metropolis-Hastings moves and updates the leaf values and
   * parameters.
   */
  private static final double REFRESH_RATE = 0.25;

  private final Ensemble ensemble;
  private final ScanKernel kernel;
  private final Tallies tallies;
  private final Tally refreshes;
  private final double[] sums;
  private final int[] rows;

  /**
   * The state at the last refresh, before latent variables and candidates were drawn. A checkpoint
   * replays from it.
   */
  private ChainMemory anchor;

  private long jumpsSinceAnchor;

  Event(Ensemble ensemble, ScanKernel kernel, Tallies tallies) {
    this.ensemble = ensemble;
    this.kernel = kernel;
    this.tallies = tallies;
    refreshes = tallies.named("parameters");
    sums = new double[ensemble.sums().length];
    rows = new int[sums.length];
    anchor = scanAfresh();
  }

  @Override
  public void run() {
    if (ensemble.random.nextDouble() * totalRate() < kernel.process.totalRate()) {
      jump();
    } else {
      refresh();
    }
  }

  private double totalRate() {
    return kernel.process.totalRate() + REFRESH_RATE;
  }

  private void jump() {
    kernel.process.jump();
    if (!ensemble.turn.values.areKept()) {
      ensemble.turn.redrawLeaves();
    }
    jumpsSinceAnchor++;
  }

  private void refresh() {
    kernel.updateUnscanned();
    ensemble.turn.close();
    ensemble.end();
    refreshes.record(true);
    tallies.charge(refreshes);
    anchor = scanAfresh();
  }

  private ChainMemory scanAfresh() {
    ChainMemory memory = ChainMemory.of(ensemble, tallies);
    jumpsSinceAnchor = 0;
    ensemble.begin();
    ensemble.turn.open(ensemble.trees()[0]);
    kernel.process.rescan();
    return memory;
  }

  @Override
  public double logWeight() {
    return -Math.log(totalRate());
  }

  @Override
  public double[] sums() {

    for (Node leaf : ensemble.trees()[0].leaves()) {
      for (int i = RowSets.list(leaf.rows, rows) - 1; i >= 0; i--) {
        sums[rows[i]] = leaf.value;
      }
    }
    return sums;
  }

  @Override
  public ChainMemory memory() {
    return anchor.followedBy(jumpsSinceAnchor);
  }

  @Override
  public void resume(ChainMemory memory) {
    anchor = scanAfresh();
    for (long jump = 0; jump < memory.jumps(); jump++) {
      run();
    }
  }
}
