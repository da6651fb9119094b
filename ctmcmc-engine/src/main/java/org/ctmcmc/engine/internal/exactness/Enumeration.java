package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** Lists the trees of a small region. */
final class Enumeration {
  private Enumeration() {}

  /** Every tree of at most so many leaves, the smallest first. */
  static List<Tree> trees(Region region, int mostLeaves) {
    List<Tree> all = new ArrayList<>();
    for (int leaves = 1; leaves <= mostLeaves; leaves++) {
      if (!all.addAll(withLeaves(region, leaves))) {
        break;
      }
    }
    return all;
  }

  private static List<Tree> withLeaves(Region region, int leaves) {
    if (leaves == 1) {
      return List.of(Tree.LEAF);
    }
    List<Tree> trees = new ArrayList<>();
    for (int variable = 0; variable < region.variables(); variable++) {
      for (SplitRule rule : region.span(variable).rules()) {
        for (int onLeft = 1; onLeft < leaves; onLeft++) {
          List<Tree> lefts = withLeaves(region.left(rule), onLeft);
          if (lefts.isEmpty()) {
            break;
          }
          for (Tree right : withLeaves(region.right(rule), leaves - onLeft)) {
            lefts.forEach(left -> trees.add(Tree.split(rule, left, right)));
          }
        }
      }
    }
    return trees;
  }
}
