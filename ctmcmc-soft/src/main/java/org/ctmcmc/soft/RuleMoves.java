package org.ctmcmc.soft;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Metropolis-Hastings changes of a tree's rules and their widths, which keep its shape. */
final class RuleMoves {
  /**
   * The shares of the tries that go to a step of the rule, of its width, and to another variable.
   * The rest draw a new rule.
   */
  private static final double STEP = 0.4, WIDTH = 0.25, VARIABLE = 0.2;

  /** The longest step of a cut, as a share of the grid. */
  private static final double LONGEST = 0.3;

  private final List<Predictor> predictors;
  private final Widths widths;
  private final ForestMove.Problem given;
  private final RandomGenerator random;
  private final double[] shares;
  private final Region root;
  private double logPrior;

  RuleMoves(List<Predictor> predictors, Widths widths, ForestMove.Problem given) {
    this.predictors = predictors;
    this.widths = widths;
    this.given = given;
    random = given.random();
    shares = given.variableShares();
    root = Region.of(predictors);
  }

  /** Visits each rule of the open tree. */
  void run(OpenTree open) {
    logPrior = given.logPrior(open.tree());
    visit(open, 0, open.tree().leaves(), root);
  }

  private void visit(OpenTree open, int first, int leaves, Region region) {
    if (leaves == 1) {
      return;
    }
    // A rule over more leaves costs more to change, and so is tried less often.
    if (random.nextDouble() * Math.sqrt(leaves - 1) < 1) {
      change(open, first, open.tree().subtree(first, leaves), region);
    }
    Tree node = open.tree().subtree(first, leaves);
    int onLeft = node.left().leaves();
    visit(open, first, onLeft, region.left(node.rule()));
    visit(open, first + onLeft, leaves - onLeft, region.right(node.rule()));
  }

  /**
   * A proposal.
   *
   * @param logRatio the log chance of the way back, over that of the way there
   */
  private record Change(String move, SplitRule rule, float width, double logRatio) {}

  private void change(OpenTree open, int first, Tree node, Region region) {
    double point = random.nextDouble();
    Change change =
        point < STEP
            ? step(node)
            : point < STEP + WIDTH
                ? widen(node)
                : point < STEP + WIDTH + VARIABLE ? moveVariable(node) : redraw(node, region);
    if (change == null
        || !region.allows(change.rule)
        || (change.rule.equals(node.rule()) && change.width == node.width())) {
      return;
    }
    double ofWidth =
        widths.logPrior(change.rule, change.width) - widths.logPrior(node.rule(), node.width());
    if (ofWidth == Double.NEGATIVE_INFINITY) {
      return;
    }
    Tree next = Tree.split(change.rule, change.width, node.left(), node.right());
    double nextPrior =
        change.rule == node.rule()
            ? logPrior
            : given.logPrior(open.tree().replace(first, node.leaves(), next));
    if (nextPrior > Double.NEGATIVE_INFINITY
        && given.accepts(
            change.move,
            change.logRatio
                + ofWidth
                + nextPrior
                - logPrior
                + open.propose(first, node.leaves(), next))) {
      open.accept();
      logPrior = nextPrior;
    }
  }

  /**
   * Moves a cut by a step whose size is log-uniform, or a level or the missing values to the other
   * side.
   */
  private @Nullable Change step(Tree node) {
    int variable = node.rule().variable();
    Predictor predictor = predictors.get(variable);
    SplitRule next;
    if (node.rule() instanceof SplitRule.Subset subset) {
      next =
          new SplitRule.Subset(variable, subset.levels().flipBit(random.nextInt(predictor.bins())));
    } else if (!(node.rule() instanceof SplitRule.Cut cut)) {
      return null;
    } else if (predictor.hasMissing() && random.nextInt(4) == 0) {
      next = new SplitRule.Cut(variable, cut.cut(), !cut.missingLeft());
    } else {
      int size = (int) Math.pow(2 + LONGEST * predictor.cuts().size(), random.nextDouble());
      next =
          new SplitRule.Cut(
              variable, cut.cut() + (random.nextBoolean() ? size : -size), cut.missingLeft());
    }
    return new Change("step rule", next, node.width(), 0);
  }

  private @Nullable Change widen(Tree node) {
    if (!widths.canSoften(node.rule())) {
      return null;
    }
    int places = random.nextInt(4) == 0 ? 2 : 1;
    return new Change(
        "change width",
        node.rule(),
        widths.beside(node.width(), random.nextBoolean() ? places : -places),
        0);
  }

  /**
   * Puts a cut at the same place in another variable's grid, which suits one that is correlated
   * with its own.
   */
  private @Nullable Change moveVariable(Tree node) {
    int variable = Widths.pick(shares, random);
    int cuts = predictors.get(variable).cuts().size();
    if (!(node.rule() instanceof SplitRule.Cut cut) || cuts == 0) {
      return null;
    }
    Predictor old = predictors.get(cut.variable());
    int place = (int) ((cut.cut() + random.nextDouble()) * cuts / old.cuts().size());
    boolean hasMissing = predictors.get(variable).hasMissing();
    double ways =
        shares[cut.variable()]
            / shares[variable]
            * cuts
            / old.cuts().size()
            * (hasMissing ? 2 : 1)
            / (old.hasMissing() ? 2 : 1);
    return new Change(
        "move rule",
        new SplitRule.Cut(variable, place, hasMissing && random.nextBoolean()),
        node.width(),
        Math.log(ways));
  }

  private @Nullable Change redraw(Tree node, Region region) {
    Span span = region.span(Widths.pick(shares, random));
    if (!span.canSplit()) {
      return null;
    }
    SplitRule rule = span.randomRule(random);
    float width = widths.draw(rule, random);
    return new Change(
        "new rule",
        rule,
        width,
        logChance(node.rule(), node.width(), region) - logChance(rule, width, region));
  }

  private double logChance(SplitRule rule, float width, Region region) {
    return Math.log(shares[rule.variable()])
        - region.span(rule.variable()).logRuleCount()
        + widths.logPrior(rule, width);
  }
}
