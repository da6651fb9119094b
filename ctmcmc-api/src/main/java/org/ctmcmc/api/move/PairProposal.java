package org.ctmcmc.api.move;

import org.ctmcmc.api.tree.Tree;

/**
 * Two trees for the places of two others. Every rule must be available where it stands.
 *
 * @param first the tree for the first place
 * @param second the tree for the second place
 * @param logForward the log probability that the move takes this way
 * @param logReverse the log probability that, given these two, it takes the way back
 */
public record PairProposal(Tree first, Tree second, double logForward, double logReverse) {}
