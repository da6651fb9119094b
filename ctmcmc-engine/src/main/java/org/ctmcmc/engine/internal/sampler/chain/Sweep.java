package org.ctmcmc.engine.internal.sampler.chain;

import java.util.Optional;
import org.ctmcmc.engine.internal.sampler.likelihood.Conditional;
import org.ctmcmc.engine.internal.sampler.move.PluginPairMove;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.move.Tally;
import org.ctmcmc.engine.internal.sampler.tree.Node;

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
    parameters = tallies.named(Tallies.PARAMETERS);
  }

  @Override
  public void run(long done) {
    for (ForestTerm term : state.terms) {
      term.kernel.startIteration(done);
      if (done % RESUM_EVERY == 0) {
        term.resum();
      }
      Conditional given = state.given(term);
      updateTrees(term, given, done);
      updatePairs(term, given);
    }
    state.refresh();
    parameters.record(true);
    tallies.charge(parameters);
  }

  private void updateTrees(ForestTerm term, Conditional given, long done) {
    Optional<Conditional> standIn =
        term.surrogate.flatMap(route -> route.begin(done, given, term.sums));
    if (standIn.isPresent()) {
      term.beginApproximately(standIn.get());
      tallies.charge(parameters);
      term.surrogate.orElseThrow().update(term.trees.roots);
    } else {
      term.begin(given);
      tallies.charge(parameters);
      updateInTurn(term);
    }
    term.end();
  }

  private void updateInTurn(ForestTerm term) {
    Node[] trees = term.trees.roots;
    term.editor.open(trees[0]);
    for (int next = 1; next <= trees.length; next++) {
      tallies.charge(leaves);
      term.kernel.update();
      leaves.record(true);
      if (next < trees.length) {
        term.editor.turnTo(trees[next]);
      }
    }
    term.editor.close();
  }

  private void updatePairs(ForestTerm term, Conditional given) {
    for (PluginPairMove move : term.pairMoves) {
      term.begin(given);
      move.run(term.trees.roots);
      term.end();
      tallies.charge(move.tally);
    }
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
