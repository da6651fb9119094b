package org.ctmcmc.soft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.internal.math.Gammas;
import org.ctmcmc.engine.internal.math.LogSum;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With every hyperprior on, a truth that is drawn from the prior has a uniform rank among draws
 * from its posterior (Talts and others 2018).
 */
@Tag("long")
class SimulationBasedCalibrationTest {
  private static final int TABLES = 600, ROWS = 15, TREES = 3, WARMUP = 360, THIN = 120, DRAWS = 4;
  private static final double LEAF_SD = 0.4, SIGMA_DF = 6;

  @ParameterizedTest
  @CsvSource({"gaussian, true", "logit, false"})
  void ranksAreUniform(String family, boolean linear) {
    Random random = new Random(1);
    Table predictors = Samples.rows(ROWS, random);
    BinnedData data = Samples.bins(predictors);
    double[] a = predictors.column("a").values();
    List<Regressor> regressors =
        linear
            ? List.of(new Regressor(0, StatUtils.mean(a), Math.sqrt(StatUtils.variance(a))))
            : List.of();
    Settings settings =
        Settings.of(Map.of("family", family, "centre", "0", "split-power", "2", "sigma-scale", "1"))
            .with(Settings.LEAF_SD, LEAF_SD)
            .with(Settings.SIGMA_DF, SIGMA_DF)
            .withList(Settings.LINEAR_LEAVES, linear ? List.of("a") : List.of());
    Ctmcmc sampler =
        Ctmcmc.builder().soft().settings(settings).trees(TREES).warmup(WARMUP).seed(1).build();
    Table rows =
        predictors.with(
            Column.numeric("y", IntStream.range(0, ROWS).mapToDouble(row -> row % 2).toArray()));

    Map<String, long[]> ranks = new TreeMap<>();
    for (int table = 0; table < TABLES; table++) {
      Map<String, Double> parameters = parameters(random);
      Forest forest = forest(parameters, data, regressors, random);
      double[] y =
          IntStream.range(0, ROWS)
              .mapToDouble(row -> forest.evaluate(data, row))
              .map(
                  f ->
                      family.equals("gaussian")
                          ? f + parameters.get("sigma") * random.nextGaussian()
                          : random.nextDouble() * (1 + Math.exp(-f)) < 1 ? 1 : 0)
              .toArray();
      Chain chain = sampler.start(rows, "y", table);
      chain.setResponse(y);
      parameters.keySet().retainAll(chain.draw().values().keySet());
      Map<String, Double> truth = summaries(forest, parameters, data, y, random);
      Map<String, Integer> below = new HashMap<>();
      for (int step = 1; step <= WARMUP + DRAWS * THIN; step++) {
        chain.step();
        if (step > WARMUP && (step - WARMUP) % THIN == 0) {
          Map<String, Double> drawn =
              summaries(
                  chain.info().forests(chain.draw()).get(0),
                  chain.draw().values(),
                  data,
                  y,
                  random);
          truth.forEach(
              (name, value) -> below.merge(name, drawn.get(name) < value ? 1 : 0, Integer::sum));
        }
      }
      below.forEach(
          (name, rank) -> ranks.computeIfAbsent(name, absent -> new long[DRAWS + 1])[rank]++);
    }
    assertThat(ranks).containsKeys("leaf_sd", "split_power", "concentration", "log_share[a]");
    double[] even = DoubleStream.generate(() -> 1).limit(DRAWS + 1).toArray();
    ranks.forEach(
        (name, counts) ->
            assertThat(new ChiSquareTest().chiSquareTest(even, counts))
                .as("%s has the ranks %s", name, Arrays.toString(counts))
                .isGreaterThan(2e-4));
  }

  private static Map<String, Double> parameters(Random random) {
    double power;
    do {
      power = 2 * Math.exp(0.5 * random.nextGaussian());
    } while (power < 0.5);
    double share = Math.pow(random.nextDouble(), 2);
    return new HashMap<>(
        Map.of(
            "split_power",
            power,
            "concentration",
            4 * share / (1 - share),
            "leaf_sd",
            LEAF_SD * Math.tan(Math.PI / 2 * random.nextDouble()),
            "sigma",
            Math.sqrt(SIGMA_DF / StatUtils.sumSq(Samples.normals((int) SIGMA_DF, 1, random)))));
  }

  /** Adds the first share to the parameters. */
  private static Forest forest(
      Map<String, Double> parameters, BinnedData data, List<Regressor> regressors, Random random) {
    double[] logShares =
        DoubleStream.generate(() -> Gammas.drawLog(parameters.get("concentration") / 4, random))
            .limit(4)
            .toArray();
    parameters.put("log_share[a]", logShares[0] - new LogSum(logShares).log());
    Samples.Prior prior =
        new Samples.Prior(
            data.predictors(),
            depth -> depth < 7 ? 0.95 / Math.pow(1 + depth, parameters.get("split_power")) : 0,
            logShares,
            DoubleStream.generate(() -> Math.log(random.nextExponential()))
                .limit(Widths.USUAL.length)
                .toArray());
    return Samples.forest(
        Stream.generate(() -> prior.draw(random)).limit(TREES).toList(),
        regressors,
        parameters.get("leaf_sd"),
        random);
  }

  /** Ties are broken at random. */
  private static Map<String, Double> summaries(
      Forest forest, Map<String, Double> parameters, BinnedData data, double[] y, Random random) {
    Map<String, Double> all = new HashMap<>(parameters);
    all.put("leaves", (double) forest.leaves());
    all.put("rules on g", (double) forest.splits(4)[2]);
    all.put("the roots' widths", forest.trees().stream().mapToDouble(Tree::width).sum());
    all.put("f at a row", forest.evaluate(data, 1));
    all.put(
        "the squared error",
        IntStream.range(0, ROWS)
            .mapToDouble(row -> Math.pow(y[row] - forest.evaluate(data, row), 2))
            .sum());
    all.replaceAll((name, value) -> value + 1e-9 * random.nextDouble());
    return all;
  }
}
