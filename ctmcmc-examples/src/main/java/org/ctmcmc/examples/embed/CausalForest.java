package org.ctmcmc.examples.embed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.examples.Figures;
import org.ctmcmc.examples.data.Friedman;

/**
 * The model y = m(x) + (z - e(x)) tau(x) + noise, where z is a treatment given with known
 * probability e(x), and tau is its effect. The functions m and tau are each a sum of trees.
 */
public final class CausalForest {
  private static final int ROWS = 800;
  private static final int WARMUP = 500;
  private static final int DRAWS = 1000;

  private CausalForest() {}

  /** Generates data in which x4 drives both treatment and outcome, and fits them. */
  public static Figures run() {
    RandomGenerator random = new SplittableRandom(2);
    Table untreated = Friedman.generate(ROWS, 5, 1, 1);
    double[] e = each(row -> 0.2 + 0.6 * untreated.column("x4").value(row));
    double[] z = each(row -> random.nextDouble() < e[row] ? 1 : 0);
    double[] truth = each(row -> untreated.column("x1").value(row) < 0.5 ? 1 : 4);
    double[] y = each(row -> untreated.column("y").value(row) + z[row] * truth[row]);
    Table data = untreated.with(Column.numeric("y", y));

    Chain outcome = Ctmcmc.builder().trees(50).warmup(WARMUP).seed(1).build().start(data, "y", 0);
    Chain effect =
        Ctmcmc.builder()
            .trees(20)
            .set(Settings.SPLIT_BASE, 0.25)
            .set(Settings.CENTRE, 0.0)
            .set(Settings.LEAF_SD, 3 / Math.sqrt(20))
            .noisePrior(new FixedSigma(1))
            .warmup(WARMUP)
            .seed(1)
            .build()
            .start(data, "y", 1);
    double[] dose = each(row -> z[row] - e[row]);
    effect.setWeights(each(row -> dose[row] * dose[row]));

    double[] meanTau = new double[ROWS];
    double[] averageEffects = new double[DRAWS];
    for (int step = 0; step < WARMUP + DRAWS; step++) {
      double[] m = outcome.step().fitted();
      effect.setResponse(each(row -> (y[row] - m[row]) / dose[row]));
      effect.setSigma(outcome.sigma());
      double[] tau = effect.step().fitted();
      outcome.setOffset(each(row -> dose[row] * tau[row]));
      if (step >= WARMUP) {
        averageEffects[step - WARMUP] = StatUtils.mean(tau);
        Arrays.setAll(meanTau, row -> meanTau[row] + tau[row] / DRAWS);
      }
    }
    return new Figures()
        .add("true average effect", StatUtils.mean(truth))
        .add("treated less untreated", meanWhere(y, z, 1) - meanWhere(y, z, 0))
        .add("posterior mean", StatUtils.mean(averageEffects))
        .add("posterior sd", Math.sqrt(StatUtils.variance(averageEffects)))
        .addError("error of each row's effect", meanTau, truth);
  }

  private static double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private static double meanWhere(double[] y, double[] z, int arm) {
    return StatUtils.mean(
        IntStream.range(0, ROWS).filter(row -> z[row] == arm).mapToDouble(row -> y[row]).toArray());
  }
}
