package org.ctmcmc.engine.internal.sampler.chain;

import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.move.Tally;
import org.ctmcmc.engine.internal.sampler.process.ScanKernel;

/**
 * An iteration that is one event of the process on a single tree: the paper's Algorithm 1 or 2,
 * made exact. The update of sigma does not follow each jump, as printed, but is one more event, of
 * constant rate, and counts in the total rate. A state's weight is its expected waiting time.
 */
final class JumpChain implements Iteration {
  /**
   * The rate of the event that runs the Metropolis-Hastings moves and updates the leaf values, the
   * other terms and the parameters.
   */
  private static final double REFRESH_RATE = 0.25;

  private final ModelState state;
  private final ForestTerm term;
  private final ScanKernel kernel;
  private final Tallies tallies;
  private final Tally refreshes;

  /**
   * The state at the last refresh, before latent variables and candidates were drawn. A checkpoint
   * replays from it.
   */
  private ChainMemory anchor;

  private long jumpsSinceAnchor;

  JumpChain(ModelState state, ForestTerm term, ScanKernel kernel, Tallies tallies) {
    this.state = state;
    this.kernel = kernel;
    this.tallies = tallies;
    this.term = term;
    refreshes = tallies.named(Tallies.PARAMETERS);
    anchor = scanAfresh();
  }

  @Override
  public void run(long done) {
    if (state.random.nextDouble() * totalRate() < kernel.process.totalRate()) {
      kernel.process.jump();
      jumpsSinceAnchor++;
    } else {
      refresh(done);
    }
  }

  private double totalRate() {
    return kernel.process.totalRate() + REFRESH_RATE;
  }

  private void refresh(long done) {
    kernel.updateUnscanned();
    term.editor.close();
    term.resum();
    state.update(1, done);
    refreshes.record(true);
    tallies.charge(refreshes);
    anchor = scanAfresh();
  }

  private ChainMemory scanAfresh() {
    ChainMemory memory = state.memory();
    jumpsSinceAnchor = 0;
    term.begin(state.given(state.terms.get(0)));
    term.editor.open(term.trees.roots[0]);
    kernel.process.rescan();
    return memory;
  }

  /** The weight of equation 12. */
  @Override
  public double logWeight() {
    return -Math.log(totalRate());
  }

  @Override
  public ChainMemory memory() {
    return anchor.followedBy(jumpsSinceAnchor);
  }

  @Override
  public void resume(ChainMemory memory) {
    anchor = scanAfresh();
    for (long jump = 0; jump < memory.jumps(); jump++) {
      run(jump);
    }
  }
}
