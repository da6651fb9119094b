package org.ctmcmc.engine.internal.sampler;

import java.util.function.IntPredicate;

/**
 * The birth-death process by thinning: candidates arrive at known rates and are realised with
 * probability min(1, R), so that no neighbourhood is scanned. A leaf offers births at the square
 * root of its prior odds of splitting and a node offers its death at the inverse, which leaves R
 * close to the likelihood ratio.
 */
final class ThinnedProcess {
  private static final double LEAST_ROOT_OF_ODDS = 0.25;
  private static final double MOST_ROOT_OF_ODDS = 3;

  /** Deeper nodes have the rates of the deepest of these. */
  private static final int DEPTHS = 8;

  private final Turn turn;
  private final Tallies tallies;
  private final BirthsAndDeaths edits;
  private final double[] birthRates = new double[DEPTHS];
  private final double[] deathRates = new double[DEPTHS];
  private final double[] logBirthOverDeath = new double[DEPTHS];

  ThinnedProcess(Turn turn, Tallies tallies, IntPredicate variables) {
    this.turn = turn;
    this.tallies = tallies;
    this.edits = new BirthsAndDeaths(turn, tallies, variables);
    for (int depth = 0; depth < DEPTHS; depth++) {
      double rootOfOdds =
          Math.max(
              LEAST_ROOT_OF_ODDS,
              Math.min(MOST_ROOT_OF_ODDS, Math.exp(turn.shapes.logOdds(depth) / 2)));
      birthRates[depth] = rootOfOdds;
      deathRates[depth] = 1 / rootOfOdds;
      logBirthOverDeath[depth] = Math.log(birthRates[depth] / deathRates[depth]);
    }
  }

  /** Runs the process for a fixed time. */
  void runFor(double time) {
    double rate = totalRate();
    double left = time;
    while ((left -= turn.random.nextExponential() / rate) > 0) {
      if (offer(turn.random.nextDouble() * rate)) {
        rate = totalRate();
      }
    }
  }

  private double totalRate() {
    double rate = 0;
    for (int i = 0; i < turn.leafCount(); i++) {
      rate += birthRates[level(turn.leaf(i))];
    }
    for (int i = 0; i < turn.splitCount(); i++) {
      rate += deathRate(turn.split(i));
    }
    return rate;
  }

  /** Tries the candidate at a point of the total rate, and says whether the tree changed. */
  private boolean offer(double point) {
    double rest = point;
    for (int i = 0; i < turn.leafCount(); i++) {
      Node leaf = turn.leaf(i);
      if ((rest -= birthRates[level(leaf)]) < 0) {
        boolean born = edits.birth(leaf, -logBirthOverDeath[level(leaf)]);
        tallies.charge(edits.births);
        return born;
      }
    }
    for (int i = 0; i < turn.splitCount(); i++) {
      Node node = turn.split(i);
      if ((rest -= deathRate(node)) < 0) {
        boolean died = edits.death(node, logBirthOverDeath[level(node)]);
        tallies.charge(edits.deaths);
        return died;
      }
    }
    return false;
  }

  private double deathRate(Node node) {
    return node.isPrunable() ? deathRates[level(node)] : 0;
  }

  private static int level(Node node) {
    return Math.min(node.depth, DEPTHS - 1);
  }
}
