package org.ctmcmc.engine.internal.sampler;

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

  private final Turn turn;
  private final Tallies tallies;
  private final BirthsAndDeaths edits;
  private final PaperMoves moves;

  ReversibleJump(Turn turn, Tallies tallies, PaperMoves moves) {
    this.turn = turn;
    this.tallies = tallies;
    this.edits = new BirthsAndDeaths(turn, tallies, variable -> true);
    this.moves = moves;
  }

  @Override
  public void update() {
    Move rotation = moves.rotation();
    if (rotation != null && turn.random.nextDouble() >= moves.birthDeathShare()) {
      rotation.step();
      tallies.charge(rotation.tally);
    } else if (turn.random.nextDouble() < birthChance(turn.leafCount())) {
      birth();
      tallies.charge(edits.births);
    } else {
      death();
      tallies.charge(edits.deaths);
    }
    for (Move move : moves.others()) {
      for (int tries = (int) (TYPICAL_RULES * move.rate() + turn.random.nextDouble());
          tries > 0;
          tries--) {
        move.step();
      }
      tallies.charge(move.tally);
    }
  }

  private void birth() {
    Node leaf = turn.leaf(turn.random.nextInt(turn.leafCount()));
    Node parent = leaf.parent();
    int prunableAfter = prunable() + (parent != null && parent.isPrunable() ? 0 : 1);
    edits.birth(leaf, logPickRatio(turn.leafCount(), prunableAfter));
  }

  private void death() {
    int prunable = prunable();
    int skip = turn.random.nextInt(prunable);
    for (int i = 0; ; i++) {
      if (turn.split(i).isPrunable() && skip-- == 0) {
        edits.death(turn.split(i), -logPickRatio(turn.leafCount() - 1, prunable));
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
    for (int i = 0; i < turn.splitCount(); i++) {
      count += turn.split(i).isPrunable() ? 1 : 0;
    }
    return count;
  }
}
