package org.ctmcmc.moves;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.move.Draft;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.move.Subtree;

/**
 * The tuned twin of {@link Rotate#sample}, which allocates nothing. It tells what one rule leaves
 * of another by comparing the two. That cannot be done for different rules on a variable with
 * levels or missing values, and a subtree that has such a pair goes to the plain twin.
 */
final class RotateProposer implements Proposer {
  private final Proposer plain;
  private final List<List<Subtree>> lists = new ArrayList<>();
  private int listsInUse;

  RotateProposer(Proposer plain) {
    this.plain = plain;
  }

  @Override
  public void propose(Draft draft, RandomGenerator random) {
    Subtree tree = draft.tree();
    if (tree.left().isLeaf() && tree.right().isLeaf()) {
      return;
    }
    if (needsRegions(draft, tree)) {
      plain.propose(draft, random);
      return;
    }
    listsInUse = 0;
    List<Subtree> results = results(draft, tree);
    if (results.isEmpty()) {
      return;
    }
    Subtree result = results.get(random.nextInt(results.size()));
    List<Subtree> back = results(draft, result);
    for (int i = 0; i < back.size(); i++) {
      if (areSame(back.get(i), tree)) {
        draft.replace(result, Math.log(results.size() / (double) back.size()));
        return;
      }
    }
  }

  private static boolean needsRegions(Draft draft, Subtree node) {
    return !node.isLeaf()
        && (((node.cut() < 0 || draft.reachesMissing(node.variable()))
                && hasRival(draft.tree(), node))
            || needsRegions(draft, node.left())
            || needsRegions(draft, node.right()));
  }

  /** Whether a tree has another rule on a node's variable. */
  private static boolean hasRival(Subtree tree, Subtree node) {
    return !tree.isLeaf()
        && ((tree.variable() == node.variable() && !tree.hasRuleOf(node))
            || hasRival(tree.left(), node)
            || hasRival(tree.right(), node));
  }

  private List<Subtree> results(Draft draft, Subtree tree) {
    List<Subtree> results = emptyList();
    if (!tree.left().isLeaf()) {
      lift(draft, tree.left(), tree, results);
    }
    if (!tree.right().isLeaf() && !tree.right().hasRuleOf(tree.left())) {
      lift(draft, tree.right(), tree, results);
    }
    return results;
  }

  private void lift(Draft draft, Subtree child, Subtree tree, List<Subtree> results) {
    boolean shared = child.variable() == tree.variable();
    List<Subtree> lefts = forms(draft, side(draft, tree, child, true), shared);
    List<Subtree> rights = forms(draft, side(draft, tree, child, false), shared);
    for (int i = 0; i < lefts.size(); i++) {
      for (int j = 0; j < rights.size(); j++) {
        if (lefts.get(i).hasRuleOf(tree) || rights.get(j).hasRuleOf(tree)) {
          results.add(draft.split(child, lefts.get(i), rights.get(j)));
        }
      }
    }
  }

  /** What is left of a tree on one side of a node's rule. */
  private static Subtree side(Draft draft, Subtree tree, Subtree rule, boolean left) {
    if (tree.isLeaf()) {
      return tree;
    }
    if (tree.variable() == rule.variable()
        && (left ? tree.cut() >= rule.cut() : tree.cut() <= rule.cut())) {
      return side(draft, left ? tree.left() : tree.right(), rule, left);
    }
    return draft.split(
        tree, side(draft, tree.left(), rule, left), side(draft, tree.right(), rule, left));
  }

  private List<Subtree> forms(Draft draft, Subtree side, boolean asItIs) {
    if (!asItIs) {
      return merges(draft, side, side.left(), side.right());
    }
    List<Subtree> alone = emptyList();
    alone.add(side);
    return alone;
  }

  private List<Subtree> merges(Draft draft, Subtree seam, Subtree left, Subtree right) {
    List<Subtree> merges = emptyList();
    merges.add(draft.split(seam, left, right));
    if (left.isLeaf() && right.isLeaf()) {
      merges.add(draft.leaf());
    }
    if (left.hasRuleOf(right)) {
      join(
          draft,
          left,
          merges(draft, seam, left.left(), right.left()),
          merges(draft, seam, left.right(), right.right()),
          merges);
    }
    if (!left.isLeaf() && left.variable() == seam.variable()) {
      List<Subtree> inner = merges(draft, seam, left.right(), right);
      join(draft, left, forms(draft, left.left(), true), inner, merges);
    }
    if (!right.isLeaf() && right.variable() == seam.variable()) {
      List<Subtree> inner = merges(draft, seam, left, right.left());
      join(draft, right, inner, forms(draft, right.right(), true), merges);
    }
    return merges;
  }

  /** Adds a node's rule over each pair of a left and a right subtree, while there is room. */
  private static void join(
      Draft draft, Subtree rule, List<Subtree> lefts, List<Subtree> rights, List<Subtree> merges) {
    for (int i = 0; i < lefts.size(); i++) {
      for (int j = 0; j < rights.size() && merges.size() < Rotate.MOST_MERGES; j++) {
        merges.add(draft.split(rule, lefts.get(i), rights.get(j)));
      }
    }
  }

  private static boolean areSame(Subtree first, Subtree second) {
    return first.isLeaf()
        ? second.isLeaf()
        : first.hasRuleOf(second)
            && areSame(first.left(), second.left())
            && areSame(first.right(), second.right());
  }

  private List<Subtree> emptyList() {
    if (listsInUse == lists.size()) {
      lists.add(new ArrayList<>());
    }
    List<Subtree> list = lists.get(listsInUse++);
    list.clear();
    return list;
  }
}
