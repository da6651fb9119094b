package org.ctmcmc.examples.embed;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.examples.Figures;

/**
 * A contextual bandit. Each round shows a context between 0 and 1, plays the arm that is best there
 * in one draw from the posterior, and gives the chain the reward as one more row.
 */
public final class ThompsonSampling {
  private static final String[] ARMS = {"red", "green", "blue"};
  private static final int GRID = 30;
  private static final int ROUNDS = 600;
  private static final double NOISE_SD = 0.5;

  private ThompsonSampling() {}

  /** Plays against rewards in which each arm is best in a third of the contexts. */
  public static Figures run() {
    Table grid =
        rows(
            IntStream.range(0, GRID).mapToDouble(row -> row / (GRID - 1.0)).toArray(),
            IntStream.range(0, GRID)
                .mapToObj(row -> ARMS[row % ARMS.length])
                .toArray(String[]::new));
    Chain chain =
        Ctmcmc.builder()
            .trees(20)
            .set(Settings.FAMILY, "gaussian")
            .set(Settings.WEIGHTS, "weight")
            .set(Settings.MIN_LEAF, 0)
            .set(Settings.CENTRE, 0.0)
            .set(Settings.LEAF_SD, 1 / Math.sqrt(20))
            .set(Settings.SIGMA_SCALE, 0.7)
            .warmup(0)
            .seed(1)
            .build()
            .start(answered(grid, 0, 0), "reward");

    RandomGenerator random = new SplittableRandom(2);
    double[] regret = new double[ROUNDS];
    double blindRegret = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double context = random.nextDouble();
      Table choices = rows(new double[] {context, context, context}, ARMS);
      double[] belief = chain.step().step().fitted(choices);
      int played = best(belief);

      double[] truth =
          IntStream.range(0, ARMS.length)
              .mapToDouble(arm -> Math.cos(2 * Math.PI * (context - arm / 3.0)))
              .toArray();
      double reward = random.nextGaussian(truth[played], NOISE_SD);
      chain.addRows(answered(choices.select(played), reward, 1));
      regret[round] = truth[best(truth)] - truth[played];
      blindRegret += (truth[best(truth)] - StatUtils.mean(truth)) / ROUNDS;
    }

    return new Figures()
        .add("regret per round of random play", blindRegret)
        .add("in the first 100 rounds", StatUtils.mean(regret, 0, 100))
        .add("in the last 100 rounds", StatUtils.mean(regret, ROUNDS - 100, 100))
        .add("sigma", chain.sigma());
  }

  private static Table rows(double[] contexts, String[] arms) {
    return Table.of(Column.numeric("context", contexts), Column.categorical("arm", arms));
  }

  private static Table answered(Table rows, double reward, double weight) {
    return rows.with(constant("reward", reward, rows.rows()))
        .with(constant("weight", weight, rows.rows()));
  }

  private static Column constant(String name, double value, int rows) {
    return Column.numeric(name, DoubleStream.generate(() -> value).limit(rows).toArray());
  }

  private static int best(double[] values) {
    return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
  }
}
