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
