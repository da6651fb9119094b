package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.Problem;

/** Holds chains to exact posterior means. */
final class ExactRuns {
  private static final int CHAINS = 16;

  /** One that is scored by each route. */
  static final Map<String, MoveGenerator> MOVES =
      Map.of(
          "step",
          SmallModel.steps(2, cut -> {}),
          "level",
          SmallModel.levelMoves(true),
          "regrow",
          new Regrow());

  private ExactRuns() {}

  static void assertExact(SmallModel model) {
    assertExact(model, Workers.serial());
  }

  static void assertExact(SmallModel model, Workers workers) {
    double[] exact = SummedPosterior.means(model);
    model.moves = MOVES;
    model.with(Settings.WARMUP, 500);
    assertAgrees(model.with(Settings.SAMPLER, SamplerKind.AUTO), workers, 1500, exact);
    assertAgrees(model.with(Settings.SAMPLER, SamplerKind.RJ_A), workers, 15_000, exact);
    assertAgrees(model.with(Settings.SAMPLER, SamplerKind.CT_A), workers, 4000, exact);
    assertAgrees(model.with(Settings.REGULAR_TIMES, true), workers, 1500, exact);
  }

  /**
   * Each mean must lie within five standard errors, taken between chains, and that error must be
   * small.
   */
  static void assertAgrees(SmallModel model, Workers workers, int iterations, double[] exact) {
    Problem problem = model.problem();
    List<double[]> chains =
        IntStream.range(0, CHAINS)
            .mapToObj(
                chain ->
                    means(
                        new MarkovChain(problem, chain, workers), model, iterations, exact.length))
            .toList();
    for (int figure = 0; figure < exact.length; figure++) {
      SummaryStatistics estimates = new SummaryStatistics();
      for (double[] chain : chains) {
        estimates.addValue(chain[figure]);
      }
      double error = estimates.getStandardDeviation() / Math.sqrt(CHAINS);
      String what = "figure " + figure + " under " + model.settings;
      assertThat(error)
          .as("error of " + what)
          .isLessThan(0.04 * Math.max(1, Math.abs(exact[figure])));
      assertThat(estimates.getMean()).as(what).isCloseTo(exact[figure], within(5 * error));
    }
  }

  private static double[] means(MarkovChain chain, SmallModel model, int iterations, int figures) {
    while (chain.iterations() < model.settings.get(Settings.WARMUP)) {
      chain.step();
    }
    RunInfo info = new RunInfo(model.settings, null, 0, "", "");
    double[] sums = new double[figures];
    double total = 0;
    for (int iteration = 0; iteration < iterations; iteration++) {
      chain.step();
      if (iteration % (iterations / 500) == 0) {
        Draw draw = chain.keep();
        double weight = Math.exp(draw.logWeight());
        double[] values = SummedPosterior.figures(info.forests(draw), model.data);
        Arrays.setAll(sums, i -> sums[i] + weight * values[i]);
        total += weight;
      }
    }
    return MathArrays.scale(1 / total, sums);
  }
}
