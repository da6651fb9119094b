package org.ctmcmc.engine.internal.sampler.process;

import org.ctmcmc.engine.internal.sampler.edit.TreeEditor;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.BirthRules;
import org.ctmcmc.engine.internal.sampler.move.BirthsAndDeaths;
import org.ctmcmc.engine.internal.sampler.move.PluginMove;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/**
 * The discrete-time kernel: one proposal of a birth, a death or a rotation, and then a number of
 * proposals of each other move that does not depend on the tree.
 */
final class ReversibleJump implements TreeKernel {
  /**
   * Other moves get as many tries as a tree with this many rules would give them in continuous
   * time.
   */
  private static final int TYPICAL_RULES = 2;

  private final TreeEditor editor;
  private final Tallies tallies;
  private final BirthsAndDeaths edits;
  private final PaperMoves moves;

  ReversibleJump(Problem problem, TreeEditor editor, Tallies tallies, PaperMoves moves) {
    this.editor = editor;
    this.tallies = tallies;
    this.edits =
        new BirthsAndDeaths(problem, editor, tallies, new BirthRules(editor), variable -> true);
    this.moves = moves;
  }

  @Override
  public void update() {
    PluginMove rotation = moves.rotation();
    if (rotation != null && editor.random.nextDouble() >= moves.birthDeathShare()) {
      rotation.step();
      tallies.charge(rotation.tally);
    } else if (editor.random.nextDouble() < birthChance(editor.leafCount())) {
      birth();
    } else {
      death();
    }
    for (PluginMove move : moves.others()) {
      for (int tries = (int) (TYPICAL_RULES * move.rate() + editor.random.nextDouble());
          tries > 0;
          tries--) {
        move.step();
      }
      tallies.charge(move.tally);
    }
  }

  private void birth() {
    Node leaf = editor.leaf(editor.random.nextInt(editor.leafCount()));
    Node parent = leaf.parent();
    int prunableAfter = prunable() + (parent != null && parent.isPrunable() ? 0 : 1);
    edits.birth(leaf, logPickRatio(editor.leafCount(), prunableAfter));
  }

  private void death() {
    int prunable = prunable();
    int skip = editor.random.nextInt(prunable);
    for (int i = 0; ; i++) {
      if (editor.split(i).isPrunable() && skip-- == 0) {
        edits.death(editor.split(i), -logPickRatio(editor.leafCount() - 1, prunable));
        return;
      }
    }
  }

  /**
   * The log chance of picking a given death in the larger tree, over that of a given leaf in the
   * smaller.
   */
  private static double logPickRatio(int leavesOfSmaller, int prunableInLarger) {
    return Math.log(
        (1 - birthChance(leavesOfSmaller + 1))
            / prunableInLarger
            * leavesOfSmaller
            / birthChance(leavesOfSmaller));
  }

  private static double birthChance(int leaves) {
    return leaves == 1 ? 1 : 0.5;
  }

  private int prunable() {
    int count = 0;
    for (int i = 0; i < editor.splitCount(); i++) {
      count += editor.split(i).isPrunable() ? 1 : 0;
    }
    return count;
  }
}
