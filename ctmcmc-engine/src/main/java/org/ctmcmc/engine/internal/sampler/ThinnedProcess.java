package org.ctmcmc.engine.internal.sampler;

import java.util.function.IntPredicate;

/**
 * The birth-death process by thinning: candidates arrive at known rates and are realised with
 * probability min(1, R), so that no neighbourhood is scanned. A leaf offers births at the square
 * root of its prior odds of splitting and a node offers its death at the inverse, which leaves R
 * close to the likelihood ratio.
 */
final class ThinnedProcess {
  private static final double LEAST_LOG_RATE = Math.log(0.25);
  private static final double MOST_LOG_RATE = Math.log(Knobs.get("maxb", 3));
  private static final int DEPTHS = 8;

  private final Turn turn;
  private final Tallies tallies;
  private final BirthsAndDeaths edits;
  private final double[] logBirthRates = new double[DEPTHS];
  private final double[] birthRates = new double[DEPTHS];
  private final double[] deathRates = new double[DEPTHS];

  ThinnedProcess(Turn turn, Tallies tallies, IntPredicate variables) {
    this.turn = turn;
    this.tallies = tallies;
    this.edits = new BirthsAndDeaths(turn, tallies, variables);
    for (int depth = 0; depth < DEPTHS; depth++) {
      logBirthRates[depth] =
          Math.max(LEAST_LOG_RATE, Math.min(MOST_LOG_RATE, turn.shapes.logOdds(depth) / 2));
      birthRates[depth] = Math.exp(logBirthRates[depth]);
      deathRates[depth] = 1 / birthRates[depth];
    }
  }

  /** Runs the process for a fixed time. */
  void runFor(double time) {
    double left = time;
    while (true) {
      double rate = totalRate();
      left -= turn.random.nextExponential() / rate;
      if (left <= 0) {
        tallies.charge(edits.deaths);
        return;
      }
      offer(turn.random.nextDouble() * rate);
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

  private void offer(double point) {
    double rest = point;
    for (int i = 0; i < turn.splitCount(); i++) {
      Node node = turn.split(i);
      if ((rest -= deathRate(node)) < 0) {
        edits.death(node, 2 * logBirthRates[level(node)]);
        tallies.charge(edits.deaths);
        return;
      }
    }
    int number = 0;
    while (number < turn.leafCount() - 1 && (rest -= birthRates[level(turn.leaf(number))]) >= 0) {
      number++;
    }
    Node leaf = turn.leaf(number);
    edits.birth(leaf, -2 * logBirthRates[level(leaf)]);
    tallies.charge(edits.births);
  }

  private double deathRate(Node node) {
    return node.isPrunable() ? deathRates[level(node)] : 0;
  }

  private static int level(Node node) {
    return Math.min(node.depth, DEPTHS - 1);
  }
}
