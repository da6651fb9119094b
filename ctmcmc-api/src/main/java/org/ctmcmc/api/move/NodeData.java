package org.ctmcmc.api.move;

import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.Tree;

/**
 * What the training rows say at one node, given all but the tree in hand. None of it depends on the
 * subtree that is there, so the same answers serve a proposal and its way back. The engine
 * implements this, and an instance is good only during the call that it is given to.
 *
 * <p>Where leaf values do not integrate out, the scores come from a normal approximation and ignore
 * any constraint. The engine still accepts a proposal by the exact posterior.
 */
public interface NodeData {
  /** The predictors of all training rows. */
  BinnedData predictors();

  /** The rows that reach the node, in a new array and in no particular order. */
  int[] rows();

  /**
   * The value that a row would have the tree take: its response less the other trees or, for a
   * likelihood that is not Gaussian, the working value that stands for that.
   */
  double residual(int row);

  /** The precision of that residual; 0 for a row that says nothing. */
  double precision(int row);

  /**
   * The log posterior with a subtree at this node, less that with a leaf; minus infinity for one
   * that is impossible here.
   */
  double logScore(Tree subtree);

  /**
   * The {@link #logScore} of each rule over two leaves, in the order of the variable's {@link
   * Span#rules()} at this node, from one pass over the rows.
   */
  double[] birthScores(int variable);
}
