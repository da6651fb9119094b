package org.ctmcmc.api.tree;

import java.util.Arrays;
import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * The immutable part of the predictor space that a node's ancestors leave for it: a {@link Span}
 * for each variable.
 */
public final class Region {
  private final Span[] whole;
  private final @Nullable Region parent;
  private final @Nullable Span narrowed;
  private final int narrowedVariable;
  private final int available;

  private Region(
      Span[] whole,
      @Nullable Region parent,
      @Nullable Span narrowed,
      int narrowedVariable,
      int available) {
    this.whole = whole;
    this.parent = parent;
    this.narrowed = narrowed;
    this.narrowedVariable = narrowedVariable;
    this.available = available;
  }

  /** The region of a root. */
  public static Region of(List<Predictor> predictors) {
    Span[] whole = new Span[predictors.size()];
    Arrays.setAll(whole, variable -> Span.of(variable, predictors.get(variable)));
    return new Region(
        whole, null, null, -1, (int) Arrays.stream(whole).filter(Span::canSplit).count());
  }

  /** The number of predictors. */
  public int variables() {
    return whole.length;
  }

  /** The number of predictors on which a rule is available. */
  public int availableVariables() {
    return available;
  }

  /** The bins of a variable that lie in this region. */
  public Span span(int variable) {
    for (Region region = this; region != null; region = region.parent) {
      if (region.narrowedVariable == variable && region.narrowed != null) {
        return region.narrowed;
      }
    }
    return whole[variable];
  }

  /** Whether a rule is available here. */
  public boolean allows(SplitRule rule) {
    return rule.variable() >= 0
        && rule.variable() < whole.length
        && span(rule.variable()).allows(rule);
  }

  /** Whether every rule of a subtree would be available, were it put here. */
  public boolean allows(Tree tree) {
    return tree.isLeaf()
        || (allows(tree.rule())
            && (tree.left().isLeaf() || left(tree.rule()).allows(tree.left()))
            && (tree.right().isLeaf() || right(tree.rule()).allows(tree.right())));
  }

  /**
   * The one variable on which this region and another under the same root have no bin in common, so
   * that a point can pass from one to the other by a change of that variable alone; -1 if there are
   * several such variables, or none.
   */
  public int separatingVariable(Region other) {
    int found = -1;
    for (Region region = this; region.parent != null; region = region.parent) {
      int variable = region.narrowedVariable;
      if (variable != found && !overlap(span(variable), other.span(variable))) {
        if (found >= 0) {
          return -1;
        }
        found = variable;
      }
    }
    return found;
  }

  private static boolean overlap(Span first, Span second) {
    if (first instanceof Span.Interval a && second instanceof Span.Interval b) {
      return (a.missing() && b.missing())
          || Math.max(a.low(), b.low()) <= Math.min(a.high(), b.high());
    }
    return ((Span.Levels) first).levels().and(((Span.Levels) second).levels()).signum() != 0;
  }

  /** The region of the left child of a node here that has this rule. */
  public Region left(SplitRule rule) {
    Span span = span(rule.variable());
    return narrow(rule.variable(), span, span.left(rule));
  }

  /** The region of the right child of a node here that has this rule. */
  public Region right(SplitRule rule) {
    Span span = span(rule.variable());
    return narrow(rule.variable(), span, span.right(rule));
  }

  private Region narrow(int variable, Span from, Span to) {
    return new Region(
        whole, this, to, variable, available - (from.canSplit() && !to.canSplit() ? 1 : 0));
  }
}
