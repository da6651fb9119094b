package org.ctmcmc.examples.embed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.examples.Figures;

/**
 * A contextual bandit. Each round shows a context, and plays the arm that is best in one draw from
 * the posterior. The chain has a row for each context and arm, whose response is the mean reward so
 * far and whose weight is the number of plays.
 */
public final class ThompsonSampling {
  private static final int CONTEXTS = 50;
  private static final int ARMS = 3;
  private static final int ROWS = CONTEXTS * ARMS;
  private static final int ROUNDS = 1000;
  private static final double NOISE_SD = 0.5;

  private ThompsonSampling() {}

  /** Plays against rewards in which each arm is best in a third of the contexts. */
  public static Figures run() {
    double[] context = IntStream.range(0, ROWS).map(row -> row / ARMS).asDoubleStream().toArray();
    String[] arm =
        IntStream.range(0, ROWS).mapToObj(row -> "arm " + row % ARMS).toArray(String[]::new);
    double[] truth = new double[ROWS];
    Arrays.setAll(
        truth, row -> Math.cos(2 * Math.PI * (context[row] / CONTEXTS - row / (double) ARMS)));

    double[] rewards = new double[ROWS];
    double[] plays = new double[ROWS];
    Table grid =
        Table.of(
            Column.numeric("context", context),
            Column.categorical("arm", arm),
            Column.numeric("reward", rewards));
    Chain chain =
        Ctmcmc.builder()
            .trees(20)
            .set(Settings.FAMILY, "gaussian")
            .set(Settings.CENTRE, 0.0)
            .set(Settings.LEAF_SD, 1 / Math.sqrt(20))
            .set(Settings.SIGMA_PRIOR, "fixed")
            .set(Settings.SIGMA_SCALE, NOISE_SD)
            .warmup(100)
            .seed(1)
            .build()
            .start(grid, "reward");

    RandomGenerator random = new SplittableRandom(2);
    double[] regret = new double[ROUNDS];
    double blindRegret = 0;
    for (int round = 0; round < ROUNDS; round++) {
      chain.setResponse(rewards);
      chain.setWeights(plays);
      double[] belief = chain.step().step().fitted();
      int first = ARMS * random.nextInt(CONTEXTS);
      int played = best(belief, first);
      double reward = random.nextGaussian(truth[played], NOISE_SD);
      plays[played]++;
      rewards[played] += (reward - rewards[played]) / plays[played];

      double most = truth[best(truth, first)];
      regret[round] = most - truth[played];
      blindRegret += (most - StatUtils.mean(truth, first, ARMS)) / ROUNDS;
    }
    return new Figures()
        .add("regret per round of random play", blindRegret)
        .add("in the first 100 rounds", StatUtils.mean(regret, 0, 100))
        .add("in the last 100 rounds", StatUtils.mean(regret, ROUNDS - 100, 100));
  }

  /** The row with the highest value among one context's arms. */
  private static int best(double[] values, int first) {
    return IntStream.range(first, first + ARMS)
        .reduce(first, (a, b) -> values[b] > values[a] ? b : a);
  }
}
