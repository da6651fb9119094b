package org.ctmcmc.engine.internal.sampler;

import java.util.function.IntPredicate;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * Metropolis-Hastings births, with the rule drawn from its prior, and the deaths that undo them.
 * Most are refused, so they are scored without building a subtree: this is a tuned twin of {@link
 * Turn#attempt}.
 */
final class BirthsAndDeaths {
  final Tally births;
  final Tally deaths;
  private final Turn turn;
  private final IntPredicate variables;

  private final Cell left = new Cell();
  private final Cell right = new Cell();
  private final Cell merged = new Cell();

  /** Births and deaths of rules on some of the variables. */
  BirthsAndDeaths(Turn turn, Tallies tallies, IntPredicate variables) {
    this.turn = turn;
    this.variables = variables;

    births = tallies.births;
    deaths = tallies.deaths;
    left.rows = new long[turn.index.all().length];
    right.rows = new long[left.rows.length];
  }

  /**
   * Tries a birth, given the log of the chance or rate of picking its death over that of picking
   * this leaf.
   */
  boolean birth(Node leaf, double logPickRatio) {
    Region region = leaf.region();
    if (region.availableVariables() == 0) {
      return false;
    }
    SplitRule rule = turn.rules.draw(region, turn.random);
    return variables.test(rule.variable())
        && births.record(
            split(leaf, rule, logPickRatio + turn.shapes.logGrowth(region, leaf.depth, rule)));
  }

  /**
   * Tries a death, given the log of the chance or rate of picking the leaf that it makes over that
   * of picking this node.
   */
  boolean death(Node node, double logPickRatio) {
    return variables.test(node.rule().variable())
        && deaths.record(
            merge(
                node,
                logPickRatio - turn.shapes.logGrowth(node.region(), node.depth, node.rule())));
  }

  private boolean split(Node leaf, SplitRule rule, double logRatio) {
    turn.index.split(leaf.rows, rule, left.rows, right.rows);
    left.count = RowSets.count(left.rows);
    right.count = leaf.count - left.count;
    if (Math.min(left.count, right.count) < turn.minLeaf) {
      return false;
    }
    turn.measureParts(leaf, left, right);
    turn.values.propose(left, turn.random);
    turn.values.propose(right, turn.random);
    if (!turn.random.accepts(logRatio + left.score + right.score - leaf.score)) {
      return false;
    }
    Node grown = turn.standIn(leaf, Tree.split(rule, Tree.LEAF, Tree.LEAF));
    grown.left().copy(left);
    grown.right().copy(right);
    turn.commit(leaf, grown);
    return true;
  }

  private boolean merge(Node node, double logRatio) {
    merged.rows = node.rows;
    merged.combine(node.left(), 1, node.right());
    turn.values.propose(merged, turn.random);
    if (!turn.random.accepts(logRatio + merged.score - node.totalScore())) {
      return false;
    }
    Node pruned = turn.standIn(node, Tree.LEAF);
    pruned.copy(merged);
    turn.commit(node, pruned);
    return true;
  }
}
