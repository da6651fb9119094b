package org.ctmcmc.api.move;

/**
 * An edit at a node, with the chances of proposing it and of proposing its undoing.
 *
 * @param edit the change
 * @param logForward the log probability that the move, at this node, proposes this result
 * @param logReverse the log probability that the move, at the same node of the result, proposes the
 *     present subtree
 */
public record Proposal(Edit edit, double logForward, double logReverse) {
  /** A proposal from plain probabilities. */
  public static Proposal of(Edit edit, double forward, double reverse) {
    return new Proposal(edit, Math.log(forward), Math.log(reverse));
  }
}
