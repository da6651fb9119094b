package org.ctmcmc.examples.embed;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.examples.Figures;
import org.ctmcmc.examples.data.Friedman;

/** A Gibbs sampler over f and the missing values of a predictor, x4, which is uniform on (0, 1). */
public final class Imputation {
  private static final int ROWS = 400;
  private static final int MISSING = 80;
  private static final int WARMUP = 400;
  private static final int DRAWS = 600;

  private Imputation() {}

  /**
   * Hides x4 in the first rows of Friedman's data, and sets the imputed values beside the truth.
   */
  public static Figures run() {
    Table complete = Friedman.generate(ROWS, 5, 1, 1);
    double[] y = complete.column("y").values();
    double[] truth = Arrays.copyOf(complete.column("x4").values(), MISSING);
    double[] x4 = complete.column("x4").values();
    Arrays.fill(x4, 0, MISSING, 0.5);
    double[] guess = Arrays.copyOf(x4, MISSING);

    Ctmcmc sampler =
        Ctmcmc.builder().trees(50).set(Settings.MIN_LEAF, 0).warmup(WARMUP).seed(1).build();
    Chain chain = sampler.start(complete.with(Column.numeric("x4", x4)), "y");
    Table gappy = complete.select(IntStream.range(0, MISSING).toArray());
    RandomGenerator random = new SplittableRandom(2);
    double[][] draws = new double[MISSING][DRAWS];
    for (int step = 0; step < WARMUP + DRAWS; step++) {
      double[] f = chain.step().fitted();
      double[] proposed = random.doubles(MISSING).toArray();
      double[] there = chain.fitted(gappy.with(Column.numeric("x4", proposed)));
      for (int row = 0; row < MISSING; row++) {
        double gain = Math.pow(y[row] - f[row], 2) - Math.pow(y[row] - there[row], 2);
        if (gain / (2 * chain.sigma() * chain.sigma()) > -random.nextExponential()) {
          x4[row] = proposed[row];
        }
        if (step >= WARMUP) {
          draws[row][step - WARMUP] = x4[row];
        }
      }
      chain.setPredictors(Column.numeric("x4", x4));
    }

    return new Figures()
        .addError("error of a guess of 0.5", guess, truth)
        .addError(
            "error of the posterior means",
            Stream.of(draws).mapToDouble(StatUtils::mean).toArray(),
            truth)
        .add(
            "their posterior sd",
            Math.sqrt(Stream.of(draws).mapToDouble(StatUtils::variance).average().orElseThrow()));
  }
}
