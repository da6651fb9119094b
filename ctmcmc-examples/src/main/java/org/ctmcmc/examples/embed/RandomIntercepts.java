package org.ctmcmc.examples.embed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.model.InverseChiSquared;
import org.ctmcmc.examples.Figures;
import org.ctmcmc.examples.data.Friedman;
import org.ctmcmc.report.Report;

/**
 * The mixed model y = f(x) + u[group] + noise, where f is a sum of trees and the intercepts u are
 * N(0, tau^2) given that they sum to 0.
 */
public final class RandomIntercepts {
  private static final int GROUPS = 30;
  private static final int DRAWS = 1000;
  private static final int THIN = 3;
  private static final NoisePrior TAU_PRIOR = new InverseChiSquared(3, 1);

  private RandomIntercepts() {}

  /**
   * Generates 10 rows in each group, with sigma = 2 and tau = 2, fits them, and writes a report.
   */
  public static Figures run(Path report) throws IOException {
    RandomGenerator random = new SplittableRandom(2);
    double[] truth =
        centred(DoubleStream.generate(() -> 2 * random.nextGaussian()).limit(GROUPS).toArray());
    Table rows = Friedman.generate(10 * GROUPS, 5, 2, 1);
    double[] y = rows.column("y").values();
    Arrays.setAll(y, row -> y[row] + truth[row % GROUPS]);
    Table data = rows.with(Column.numeric("y", y));

    Ctmcmc sampler = Ctmcmc.builder().warmup(500).seed(1).build();
    List<Chain> chains =
        IntStream.range(0, 4).mapToObj(number -> sampler.start(data, "y", number)).toList();
    chains.forEach(chain -> sample(chain, y, random));
    Posterior fit = sampler.posterior(chains);
    Report.of(fit).write(report);

    Map<String, Convergence> columns = fit.convergence();
    ToDoubleFunction<String> mean = name -> Objects.requireNonNull(columns.get(name)).mean();
    return new Figures()
        .add("converged", fit.verdict().converged() ? 1 : 0)
        .add("sigma", mean.applyAsDouble("sigma"))
        .add("tau", mean.applyAsDouble("tau"))
        .add("sd of the true intercepts", Math.sqrt(StatUtils.variance(truth)))
        .addError(
            "error of the intercepts",
            IntStream.range(0, GROUPS).mapToObj(g -> "u[" + g + "]").mapToDouble(mean).toArray(),
            truth);
  }

  private static void sample(Chain chain, double[] y, RandomGenerator random) {
    double tau = TAU_PRIOR.initial();
    for (int step = 0, kept = 0; kept < DRAWS; step++) {
      double[] f = chain.step().fitted();
      double[] u = drawIntercepts(y, f, chain.sigma(), tau, random);
      tau = TAU_PRIOR.draw(tau, GROUPS - 1, StatUtils.sumSq(u), random);
      chain.setOffset(IntStream.range(0, y.length).mapToDouble(row -> u[row % GROUPS]).toArray());
      if (!chain.isWarmingUp() && step % THIN == 0) {
        Map<String, Double> own = new HashMap<>(Map.of("tau", tau));
        IntStream.range(0, GROUPS).forEach(g -> own.put("u[" + g + "]", u[g]));
        chain.keep(own);
        kept++;
      }
    }
  }

  /** The conjugate normal draw given f. The groups are equally large, so centring it is exact. */
  private static double[] drawIntercepts(
      double[] y, double[] f, double sigma, double tau, RandomGenerator random) {
    double[] sums = new double[GROUPS];
    for (int row = 0; row < y.length; row++) {
      sums[row % GROUPS] += (y[row] - f[row]) / (sigma * sigma);
    }
    double precision = 1 / (tau * tau) + y.length / (GROUPS * sigma * sigma);
    return centred(
        Arrays.stream(sums)
            .map(sum -> random.nextGaussian(sum / precision, 1 / Math.sqrt(precision)))
            .toArray());
  }

  private static double[] centred(double[] values) {
    double mean = StatUtils.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
