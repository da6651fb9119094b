package org.ctmcmc.examples.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.examples.data.Friedman;

/**
 * Effective draws of f per second on Friedman's function: the default sampler beside the classical
 * one, on one thread.
 */
final class Mixing {
  private static final int CHAINS = 4;
  private static final int TEST_ROWS = 100;

  private Mixing() {}

  static String table(int rows, int draws) {
    Table train = Friedman.generate(rows, 10, 1, 1);
    Table test = Friedman.generate(TEST_ROWS, 10, 1, 2);
    // An iteration of rj-a costs about a third as much, so these take about the same time.
    return "| sampler | seconds | median ESS of f | ESS per second | median R-hat | RMSE |\n|---|---|---|---|---|---|\n"
        + row(SamplerKind.AUTO, 5, draws, train, test)
        + row(SamplerKind.RJ_A, 15, draws, train, test);
  }

  private static String row(SamplerKind kind, int thin, int draws, Table train, Table test) {
    Ctmcmc sampler =
        Ctmcmc.builder()
            .set(Settings.SAMPLER, kind)
            .set(Settings.THIN, thin)
            .warmup(thin * draws / 4)
            .draws(draws)
            .chains(CHAINS)
            .threads(1)
            .seed(1)
            .build();
    long start = System.nanoTime();
    Posterior posterior = sampler.fit(train, "y");
    double seconds = (System.nanoTime() - start) / 1e9;

    double[][][] f = new double[TEST_ROWS][CHAINS][draws];
    posterior.forEachDraw(
        test,
        (draw, values) -> {
          for (int row = 0; row < TEST_ROWS; row++) {
            f[row][draw.chain()][draw.index()] = values[row];
          }
        });
    List<Convergence> judged = Arrays.stream(f).map(Convergence::of).toList();
    double ess = new Median().evaluate(judged.stream().mapToDouble(Convergence::essBulk).toArray());
    double rhat = new Median().evaluate(judged.stream().mapToDouble(Convergence::rhat).toArray());
    double error =
        MathArrays.distance(
                judged.stream().mapToDouble(Convergence::mean).toArray(), Friedman.truth(test))
            / Math.sqrt(TEST_ROWS);
    return String.format(
        Locale.ROOT,
        "| %s | %.1f | %.0f | %.1f | %.3f | %.3f |%n",
        kind,
        seconds,
        ess,
        ess / seconds,
        rhat,
        error);
  }
}
