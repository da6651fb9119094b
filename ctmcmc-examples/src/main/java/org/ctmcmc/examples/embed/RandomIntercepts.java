package org.ctmcmc.examples.embed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.model.InverseChiSquared;
import org.ctmcmc.examples.Figures;
import org.ctmcmc.examples.data.Friedman;

/** The mixed model y = f(x) + u[group] + noise, with u ~ N(0, tau^2) and f a sum of trees. */
public final class RandomIntercepts {
  private static final int GROUPS = 30;
  private static final int WARMUP = 500;
  private static final int DRAWS = 1000;

  private RandomIntercepts() {}

  /** Generates 20 rows in each group, with sigma = 1 and tau = 2, and fits them. */
  public static Figures run() {
    RandomGenerator random = new SplittableRandom(2);
    double[] truth = DoubleStream.generate(() -> 2 * random.nextGaussian()).limit(GROUPS).toArray();
    Table data = Friedman.generate(20 * GROUPS, 5, 1, 1);
    int[] group = new int[data.rows()];
    Arrays.setAll(group, row -> row % GROUPS);
    double[] y = data.column("y").values();
    Arrays.setAll(y, row -> y[row] + truth[group[row]]);

    Ctmcmc sampler = Ctmcmc.builder().trees(50).warmup(WARMUP).seed(1).build();
    Chain chain = sampler.start(data.with(Column.numeric("y", y)), "y");
    NoisePrior tauPrior = new InverseChiSquared(3, 1);
    double tau = tauPrior.initial();
    double meanTau = 0;
    double meanSigma = 0;
    double[] meanU = new double[GROUPS];
    for (int step = 0; step < WARMUP + DRAWS; step++) {
      double[] f = chain.step().fitted();
      double[] u = drawIntercepts(y, f, group, chain.sigma(), tau, random);
      tau = tauPrior.draw(tau, GROUPS, StatUtils.sumSq(u), random);
      chain.setOffset(Arrays.stream(group).mapToDouble(g -> u[g]).toArray());
      if (step >= WARMUP) {
        meanTau += tau / DRAWS;
        meanSigma += chain.sigma() / DRAWS;
        Arrays.setAll(meanU, g -> meanU[g] + u[g] / DRAWS);
      }
    }
    return new Figures()
        .add("sigma", meanSigma)
        .add("tau", meanTau)
        .add("sd of the true intercepts", Math.sqrt(StatUtils.variance(truth)))
        .addError("error of the intercepts", centred(meanU), centred(truth));
  }

  /** The conjugate normal draw of each group's intercept, given f. */
  private static double[] drawIntercepts(
      double[] y, double[] f, int[] group, double sigma, double tau, RandomGenerator random) {
    double[] sums = new double[GROUPS];
    double[] precisions = new double[GROUPS];
    Arrays.fill(precisions, 1 / (tau * tau));
    for (int row = 0; row < y.length; row++) {
      sums[group[row]] += (y[row] - f[row]) / (sigma * sigma);
      precisions[group[row]] += 1 / (sigma * sigma);
    }
    double[] u = new double[GROUPS];
    Arrays.setAll(
        u, g -> random.nextGaussian(sums[g] / precisions[g], 1 / Math.sqrt(precisions[g])));
    return u;
  }

  /** The data cannot tell the intercepts' mean from the level of f. */
  private static double[] centred(double[] values) {
    double mean = StatUtils.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
