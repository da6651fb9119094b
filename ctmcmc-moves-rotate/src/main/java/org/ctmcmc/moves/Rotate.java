package org.ctmcmc.moves;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The rotation of Pratola (2016), which lifts a child's rule A above its parent's rule B.
 *
 * <p>The node's subtree is cut along A, which turns B(A(L, R), S) into A(B(L, Sl), B(R, Sr)). Each
 * side may then be merged along B, in any way that cutting along B would undo. When A and B share a
 * variable this is the rotation of a search tree. The move picks uniformly among the distinct
 * results, and proposes only one that has a way back.
 */
public final class Rotate implements MoveGenerator {
  /** Bounds the work on large trees. A result that it keeps from leading back is not proposed. */
  static final int MOST_MERGES = 8;

  /** The move. */
  public Rotate() {}

  @Override
  public double rate() {
    return 0.1;
  }

  @Override
  public List<Proposal> proposals(Site site) {
    List<Tree> results = results(site.tree(), site.region());
    return results.stream()
        .map(result -> propose(site, result, results.size()))
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public @Nullable Proposal sample(Site site, RandomGenerator random) {
    List<Tree> results = results(site.tree(), site.region());
    return results.isEmpty()
        ? null
        : propose(site, results.get(random.nextInt(results.size())), results.size());
  }

  @Override
  public Proposer proposer() {
    return new RotateProposer(MoveGenerator.super.proposer());
  }

  private static @Nullable Proposal propose(Site site, Tree result, int choices) {
    List<Tree> back = results(result, site.region());
    return back.contains(site.tree())
        ? Proposal.of(new Edit.Replace(result), 1.0 / choices, 1.0 / back.size())
        : null;
  }

  private static List<Tree> results(Tree tree, Region region) {
    if (tree.leaves() <= 2) {
      return List.of();
    }
    List<Tree> results = new ArrayList<>();
    if (!tree.left().isLeaf()) {
      lift(tree.left().rule(), tree, region, results);
    }
    if (!tree.right().isLeaf() && !hasRule(tree.left(), tree.right().rule())) {
      lift(tree.right().rule(), tree, region, results);
    }
    return results;
  }

  private static void lift(SplitRule rule, Tree tree, Region region, List<Tree> results) {
    boolean shared = rule.variable() == tree.rule().variable();
    Tree left = cut(tree, region.left(rule));
    Tree right = cut(tree, region.right(rule));
    List<Tree> rights = shared ? List.of(right) : merges(right.rule(), right.left(), right.right());
    for (Tree newLeft : shared ? List.of(left) : merges(left.rule(), left.left(), left.right())) {
      for (Tree newRight : rights) {
        Tree result = Tree.split(rule, newLeft, newRight);
        if ((hasRule(newLeft, tree.rule()) || hasRule(newRight, tree.rule()))
            && region.allows(result)) {
          results.add(result);
        }
      }
    }
  }

  private static boolean hasRule(Tree tree, SplitRule rule) {
    return !tree.isLeaf() && tree.rule().equals(rule);
  }

  /** What is left of a tree inside a region. */
  private static Tree cut(Tree tree, Region region) {
    if (tree.isLeaf()) {
      return tree;
    }
    SplitRule rule = tree.rule();
    Span span = region.span(rule.variable());
    if (!span.allows(rule) && span.left(rule).isEmpty()) {
      return cut(tree.right(), region);
    }
    if (!span.allows(rule) && span.right(rule).isEmpty()) {
      return cut(tree.left(), region);
    }
    return Tree.split(
        rule, cut(tree.left(), region.left(rule)), cut(tree.right(), region.right(rule)));
  }

  /**
   * Distinct trees that cutting along a rule turns into these two, starting with the one that has
   * the rule on top.
   */
  private static List<Tree> merges(SplitRule seam, Tree left, Tree right) {
    List<Tree> merges = new ArrayList<>();
    merges.add(Tree.split(seam, left, right));
    if (left.isLeaf() && right.isLeaf()) {
      merges.add(Tree.LEAF);
    }
    if (!left.isLeaf() && hasRule(right, left.rule())) {
      List<Tree> seconds = merges(seam, left.right(), right.right());
      for (Tree first : merges(seam, left.left(), right.left())) {
        seconds.forEach(second -> merges.add(Tree.split(left.rule(), first, second)));
      }
    }
    if (isParallel(left, seam)) {
      merges(seam, left.right(), right)
          .forEach(inner -> merges.add(Tree.split(left.rule(), left.left(), inner)));
    }
    if (isParallel(right, seam)) {
      merges(seam, left, right.left())
          .forEach(inner -> merges.add(Tree.split(right.rule(), inner, right.right())));
    }
    return merges.size() > MOST_MERGES ? merges.subList(0, MOST_MERGES) : merges;
  }

  /**
   * Whether a tree's top cut is on the seam's variable, so that only one of its children touches
   * the seam.
   */
  private static boolean isParallel(Tree tree, SplitRule seam) {
    return !tree.isLeaf()
        && seam instanceof SplitRule.Cut
        && tree.rule() instanceof SplitRule.Cut cut
        && cut.variable() == seam.variable();
  }
}
