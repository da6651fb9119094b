package org.ctmcmc.engine.internal.sampler;

import java.util.function.IntPredicate;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Metropolis-Hastings births, with the rule drawn from its prior, and the deaths that undo them.
 */
final class BirthsAndDeaths {
  final Tally births;
  final Tally deaths;
  private final Turn turn;
  private final IntPredicate variables;

  /** Births and deaths of rules on some of the variables. */
  BirthsAndDeaths(Turn turn, Tallies tallies, IntPredicate variables) {
    this.turn = turn;
    this.variables = variables;
    births = tallies.named("birth");
    deaths = tallies.named("death");
  }

  /**
   * Tries a birth, given the log of the chance or rate of picking its death over that of picking
   * this leaf.
   */
  void birth(Node leaf, double logPickRatio) {
    Region region = leaf.region();
    if (region.availableVariables() == 0) {
      return;
    }
    SplitRule rule = turn.rules.draw(region, turn.random);
    if (variables.test(rule.variable())) {
      births.record(
          turn.attempt(
              leaf,
              Tree.split(rule, Tree.LEAF, Tree.LEAF),
              logPickRatio + turn.shapes.logGrowth(region, leaf.depth, rule)));
    }
  }

  /**
   * Tries a death, given the log of the chance or rate of picking the leaf that it makes over that
   * of picking this node.
   */
  void death(Node node, double logPickRatio) {
    if (variables.test(node.rule().variable())) {
      deaths.record(
          turn.attempt(
              node,
              Tree.LEAF,
              logPickRatio - turn.shapes.logGrowth(node.region(), node.depth, node.rule())));
    }
  }
}
