package org.ctmcmc.cli;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.ProbableTree;

/**
 * A tree in words.
 *
 * @param label a rule, or a leaf's mean response and its interval
 * @param children where the rule holds and where it does not; none for a leaf
 */
record Branch(String label, List<Branch> children) {
  static Branch of(ProbableTree tree) {
    return of(tree.tree(), tree.rules().iterator(), tree.leaves().iterator());
  }

  private static Branch of(Tree tree, Iterator<String> rules, Iterator<Interval> leaves) {
    if (tree.isLeaf()) {
      Interval leaf = leaves.next();
      return new Branch(
          Grid.figure(leaf.mean()) + " (" + Tables.range(leaf, Grid::figure) + ")", List.of());
    }
    return new Branch(
        rules.next(), List.of(of(tree.left(), rules, leaves), of(tree.right(), rules, leaves)));
  }

  /** Hands over an indented line for each node. */
  void outline(String indent, String answer, Consumer<String> lines) {
    lines.accept(indent + answer + Text.printable(label));
    if (!children.isEmpty()) {
      children.get(0).outline(indent + "  ", "yes: ", lines);
      children.get(1).outline(indent + "  ", "no:  ", lines);
    }
  }
}
