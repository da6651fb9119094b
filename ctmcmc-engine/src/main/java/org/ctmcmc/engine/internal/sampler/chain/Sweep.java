package org.ctmcmc.engine.internal.sampler.chain;

import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.move.Tally;

/**
 * An iteration that updates each tree of each forest in turn, and then the parameters. Its draws
 * are equally weighted.
 */
final class Sweep implements Iteration {
  /**
   * The iterations after which the trees' sums are computed afresh, before rounding can build up.
   */
  private static final int RESUM_EVERY = 64;

  private final ModelState state;
  private final Tallies tallies;
  private final Tally leaves;
  private final Tally parameters;

  Sweep(ModelState state, Tallies tallies) {
    this.state = state;
    this.tallies = tallies;
    leaves = tallies.named("leaf values");
    parameters = tallies.named("parameters");
  }

  @Override
  public void run(long done) {
    for (ForestTerm term : state.terms) {
      term.kernel.startIteration(done);
      if (done % RESUM_EVERY == 0) {
        term.resum();
      }
      state.begin(term);
      tallies.charge(parameters);
      updateTrees(term);
      term.end();
    }
    state.refresh();
    parameters.record(true);
    tallies.charge(parameters);
  }

  private void updateTrees(ForestTerm term) {
    for (int tree = 0; tree < term.trees.length; tree++) {
      if (tree == 0) {
        term.editor.open(term.trees[tree]);
      } else {
        term.editor.turnTo(term.trees[tree]);
      }
      tallies.charge(leaves);
      term.kernel.update();
      leaves.record(true);
    }
    term.editor.close();
  }

  @Override
  public double logWeight() {
    return 0;
  }

  @Override
  public ChainMemory memory() {
    return state.memory();
  }
}
