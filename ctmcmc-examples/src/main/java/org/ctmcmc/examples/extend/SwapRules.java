package org.ctmcmc.examples.extend;

import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Tree;

/** Swaps a node's rule with that of a child, or of both children when they have the same one. */
public final class SwapRules implements MoveGenerator {
  @Override
  public List<Proposal> proposals(Site site) {
    Tree node = site.tree();
    Tree left = node.left();
    Tree right = node.right();
    List<Proposal> proposals = new ArrayList<>();
    if (!left.isLeaf() && !right.isLeaf() && left.rule().equals(right.rule())) {
      offer(Tree.split(left.rule(), lower(node, left), lower(node, right)), 1, site, proposals);
      return proposals;
    }
    if (!left.isLeaf()) {
      offer(Tree.split(left.rule(), lower(node, left), right), 0.5, site, proposals);
    }
    if (!right.isLeaf()) {
      offer(Tree.split(right.rule(), left, lower(node, right)), 0.5, site, proposals);
    }
    return proposals;
  }

  /** The child, with its parent's rule in place of its own. */
  private static Tree lower(Tree parent, Tree child) {
    return Tree.split(parent.rule(), child.left(), child.right());
  }

  /** A swap undoes itself, so the way back is as probable as the way there. */
  private static void offer(Tree swapped, double probability, Site site, List<Proposal> proposals) {
    if (site.region().allows(swapped)) {
      proposals.add(Proposal.of(new Edit.Replace(swapped), probability, probability));
    }
  }
}
