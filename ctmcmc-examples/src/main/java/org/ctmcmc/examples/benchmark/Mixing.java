package org.ctmcmc.examples.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Differentiable;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.model.Poisson;
import org.ctmcmc.examples.data.Friedman;
import org.ctmcmc.examples.extend.CentralCuts;
import org.ctmcmc.examples.extend.ExchangeSubtrees;
import org.ctmcmc.examples.extend.InformedBirth;

/** Effective draws of the mean response per second, on Friedman's function and one thread. */
final class Mixing {
  private static final int CHAINS = 4;
  private static final int TEST_ROWS = 100;
  private static final String HEAD =
      " | seconds | median ESS | ESS per second | median R-hat | RMSE |\n|---|---|---|---|---|---|\n";

  private final Table train;
  private final Table test = Friedman.generate(TEST_ROWS, 10, 1, 2);
  private final double[] truth;
  private final int draws;

  private Mixing(Table train, DoubleUnaryOperator mean, int draws) {
    this.train = train;
    this.draws = draws;
    truth = Arrays.stream(Friedman.truth(test)).map(mean).toArray();
  }

  /** The default sampler beside the classical one. */
  static String samplers(int rows, int draws) {
    Mixing mixing = new Mixing(Friedman.generate(rows, 10, 1, 1), f -> f, draws);
    // An iteration of rj-a costs about a third as much, so these take about the same time.
    return "| sampler"
        + HEAD
        + mixing.row("auto", 5, builder -> builder)
        + mixing.row("rj-a", 15, builder -> builder.set(Settings.SAMPLER, SamplerKind.RJ_A));
  }

  /** The default beside each kind of extension. */
  static String extensions(int rows, int draws) {
    Mixing mixing = new Mixing(Friedman.generate(rows, 10, 1, 1), f -> f, draws);
    return "| model"
        + HEAD
        + mixing.row("default", 2, builder -> builder)
        + mixing.row(
            "with informed births", 2, builder -> builder.move("informed", new InformedBirth()))
        + mixing.row(
            "with exchanges of subtrees",
            2,
            builder -> builder.move("exchange", new ExchangeSubtrees()))
        + mixing.row(
            "interaction order 2", 2, builder -> builder.set(Settings.INTERACTION_ORDER, 2))
        + mixing.row("central cuts", 2, builder -> builder.rulePrior(new CentralCuts()))
        + mixing.row(
            "monotone in x4 and x5", 2, builder -> builder.set(Settings.MONOTONE, "x4:up,x5:up"));
  }

  /** The built-in Poisson family beside the same model, given only by its density. */
  static String densities(int rows, int draws) {
    Table table = Friedman.generate(rows, 10, 0, 1);
    DoubleUnaryOperator rate = f -> Math.exp(f / 10);
    Poisson builtIn = new Poisson();
    RandomGenerator random = new SplittableRandom(3);
    double[] counts =
        Arrays.stream(Friedman.truth(table))
            .map(
                f ->
                    builtIn
                        .simulate(Observations.of(0), 0, Math.log(rate.applyAsDouble(f)), random)
                        .orElseThrow())
            .toArray();
    Mixing mixing = new Mixing(table.with(Column.numeric("y", counts)), rate, draws);
    return "| Poisson counts"
        + HEAD
        + mixing.row("built in", 1, builder -> builder.likelihood(builtIn))
        + mixing.row("a density alone", 1, builder -> builder.likelihood(new Counts()))
        + mixing.row("with its derivatives", 1, builder -> builder.likelihood(new SmoothCounts()));
  }

  private String row(String name, int thin, UnaryOperator<Ctmcmc.Builder> model) {
    Ctmcmc.Builder builder =
        model.apply(Ctmcmc.builder().set(Settings.THIN, thin).threads(1).seed(1));
    // A short fit first, so that the time is not that of compiling.
    builder.warmup(draws / 8).draws(20).chains(1).build().fit(train, "y");
    Ctmcmc sampler = builder.warmup(thin * draws / 2).draws(draws).chains(CHAINS).build();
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
        MathArrays.distance(judged.stream().mapToDouble(Convergence::mean).toArray(), truth)
            / Math.sqrt(TEST_ROWS);
    return String.format(
        Locale.ROOT,
        "| %s | %.1f | %.0f | %.1f | %.3f | %.3f |%n",
        name,
        seconds,
        ess,
        ess / seconds,
        rhat,
        error);
  }

  /** The Poisson model, with the built-in family's prior. */
  private static class Counts implements Likelihood {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      return data.response(row) * eta - Math.exp(eta);
    }

    @Override
    public double mean(double eta) {
      return Math.exp(eta);
    }

    @Override
    public Scale scale(Observations data) {
      return new Poisson().scale(data);
    }
  }

  private static final class SmoothCounts extends Counts implements Differentiable {
    @Override
    public void derivatives(Observations data, double[] eta, double[] slope, double[] curvature) {
      Arrays.setAll(curvature, row -> Math.exp(eta[row]));
      Arrays.setAll(slope, row -> data.response(row) - curvature[row]);
    }
  }
}
