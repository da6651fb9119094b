package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** A plug-in move at work in one chain: checks its edits, and scores each by the cheapest route. */
final class Move {
  final MoveGenerator generator;
  final Tally tally;
  private final Turn turn;
  private final CutShift shift;
  private final boolean actsOnLeaves;
  private final double rate;

  Move(MoveGenerator generator, Tally tally, Turn turn, CutShift shift) {
    this.generator = generator;
    this.tally = tally;
    this.turn = turn;
    this.shift = shift;
    this.actsOnLeaves = generator.actsOnLeaves();
    this.rate = generator.rate();
    if (!(rate >= 0 && Double.isFinite(rate))) {
      throw Checks.fault("move", tally.name, "gave the rate " + rate);
    }
  }

  double rate() {
    return rate * tally.pace;
  }

  /**
   * Runs, for a fixed time, the process in which every node offers candidates at the move's rate,
   * each realised with probability min(1, R). R needs no count of nodes, as each has its own clock.
   */
  void runFor(double time) {
    double left = time * rate();
    while (sites() > 0 && (left -= turn.random.nextExponential() / sites()) > 0) {
      attempt(false);
    }
  }

  /** One reversible-jump step, at a node picked uniformly. */
  void step() {
    if (sites() > 0) {
      attempt(true);
    }
  }

  private int sites() {
    return turn.splitCount() + (actsOnLeaves ? turn.leafCount() : 0);
  }

  private void attempt(boolean countSites) {
    int sites = sites();
    int number = sites == 1 ? 0 : turn.random.nextInt(sites);
    Node at =
        number < turn.splitCount() ? turn.split(number) : turn.leaf(number - turn.splitCount());
    Proposal proposal = generator.sample(at.site(), turn.random);
    if (proposal == null) {
      return;
    }
    double logRatio = logProposalRatio(proposal);
    if (proposal.edit() instanceof Edit.MoveCut moveCut && !turn.evidence.readsRows()) {
      tally.record(moveCut(at, moveCut, logRatio));
      return;
    }
    Tree result = result(at, proposal.edit());
    if (countSites) {
      int gained = (result.leaves() - at.tree().leaves()) * (actsOnLeaves ? 2 : 1);
      logRatio += Math.log(sites / (double) (sites + gained));
    }
    tally.record(turn.attempt(at, result, logRatio + turn.logPriorRatio(at, result)));
  }

  private boolean moveCut(Node at, Edit.MoveCut edit, double logRatio) {
    if (at.isLeaf() || !(at.rule() instanceof SplitRule.Cut from)) {
      throw impossible(at, edit, "the node has no cut");
    }
    SplitRule.Cut to = new SplitRule.Cut(from.variable(), edit.cut(), from.missingLeft());
    double logPriorRatio =
        leavesPriorAlone(at, from, to) ? 0 : turn.logPriorRatio(at, result(at, edit));
    return shift.attempt(at, from, to, logRatio + logPriorRatio);
  }

  /**
   * True when the new cut is available, no rule below is on its variable, and both children can
   * still split on it.
   */
  private static boolean leavesPriorAlone(Node at, SplitRule.Cut from, SplitRule.Cut to) {
    return at.region().span(from.variable()) instanceof Span.Interval span
        && Math.min(from.cut(), to.cut()) > span.low()
        && Math.max(from.cut(), to.cut()) < span.high() - 1
        && !uses(at.left(), from.variable())
        && !uses(at.right(), from.variable());
  }

  private static boolean uses(Node node, int variable) {
    return !node.isLeaf()
        && (node.rule().variable() == variable
            || uses(node.left(), variable)
            || uses(node.right(), variable));
  }

  private double logProposalRatio(Proposal proposal) {
    double logRatio = proposal.logReverse() - proposal.logForward();
    if (!(logRatio < Double.POSITIVE_INFINITY)) {
      throw Checks.fault(
          "move",
          tally.name,
          "gave the log probabilities "
              + proposal.logForward()
              + " forward and "
              + proposal.logReverse()
              + " back");
    }
    return logRatio;
  }

  /** The subtree that an edit makes, once checked. */
  Tree result(Node at, Edit edit) {
    Tree result;
    try {
      result = edit.applyTo(at.tree());
    } catch (IllegalArgumentException e) {
      throw impossible(at, edit, String.valueOf(e.getMessage()));
    }
    if (!at.region().allows(result)) {
      throw impossible(at, edit, "a rule would not be available where it stands");
    }
    if (result.isLeaf() && !actsOnLeaves) {
      throw impossible(at, edit, "a move that makes a leaf must act on leaves, for its way back");
    }
    return result;
  }

  private IllegalStateException impossible(Node at, Edit edit, String reason) {
    return Checks.fault(
        "move",
        tally.name,
        "proposed the impossible edit " + edit + " of " + at.tree() + ": " + reason);
  }
}
