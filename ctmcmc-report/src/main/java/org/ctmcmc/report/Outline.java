package org.ctmcmc.report;

import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.ProbableTree;

/**
 * A tree in words.
 *
 * @param label a rule or, in a leaf, the mean response with its interval
 * @param children none, or one for yes and one for no
 */
public record Outline(String label, List<Outline> children) {
  /** Copies the list. */
  public Outline {
    children = List.copyOf(children);
  }

  /** One of a fit's most probable trees. */
  public static Outline of(ProbableTree tree) {
    return of(
        tree.tree(),
        tree.rules().iterator(),
        tree.leaves().stream().map(leaf -> words(leaf, tree.leaves())).iterator());
  }

  private static Outline of(Tree tree, Iterator<String> rules, Iterator<String> leaves) {
    if (tree.isLeaf()) {
      return new Outline(leaves.next(), List.of());
    }
    return new Outline(
        rules.next(), List.of(of(tree.left(), rules, leaves), of(tree.right(), rules, leaves)));
  }

  private static String words(Interval leaf, List<Interval> all) {
    DoubleFunction<String> format = Digits.of(leaf, all);
    return format.apply(leaf.mean()) + " (" + Digits.range(leaf, format) + ")";
  }
}
