package org.ctmcmc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.LearnedTreePrior;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.estimate.Estimators;
import org.ctmcmc.engine.exactness.Check;
import org.ctmcmc.engine.exactness.Exactness;
import org.junit.jupiter.api.Test;

class HierarchicalTreePriorTest {
  @Test
  void itPassesTheKitAndOneThatMiscountsDoesNot() {
    Exactness.of(new HierarchicalTreePrior(0.9, 1, 9)).verify();
    assertThat(
            Exactness.of(new BlindToStops(new HierarchicalTreePrior(0.9, 1, 9))).report().checks())
        .anyMatch(check -> check.outcome() == Check.Outcome.FAILED);
  }

  private record BlindToStops(LearnedTreePrior right) implements LearnedTreePrior {
    @Override
    public double splitProbability(int depth) {
      return right.splitProbability(depth);
    }

    @Override
    public LearnedTreePrior refresh(int[] splits, int[] stops, RandomGenerator random) {
      return new BlindToStops(right.refresh(splits, new int[stops.length], random));
    }

    @Override
    public Map<String, Double> parameters() {
      return right.parameters();
    }

    @Override
    public LearnedTreePrior withParameters(Map<String, Double> values) {
      return new BlindToStops(right.withParameters(values));
    }
  }

  /** A leaf that refused a monotone rule did choose to split, and must be counted so. */
  @Test
  void besideAMonotoneColumnThePowerKeepsItsPriorWhereTheOrderCostsNothing() {
    double[] x = IntStream.range(0, 20).mapToDouble(row -> row % 2).toArray();
    Table rows =
        Table.of(
            Column.numeric("x", x),
            Column.numeric(
                "z", IntStream.range(0, 20).mapToDouble(row -> row < 10 ? 0 : 1).toArray()),
            Column.numeric("y", x));
    Posterior fit =
        Ctmcmc.builder()
            .settings(
                Settings.of(
                    Map.of(
                        "tree-prior",
                        "hierarchical",
                        "monotone",
                        "x:up",
                        "prior-only",
                        "true",
                        "min-leaf",
                        "0",
                        "family",
                        "gaussian",
                        "sigma-scale",
                        "1",
                        "thin",
                        "5")))
            .trees(6)
            .warmup(100)
            .draws(3000)
            .seed(1)
            .build()
            .fit(rows, "y");
    assertThat(fit.estimate(Estimators.mean(draw -> Math.log(draw.value("split_power")))))
        .isCloseTo(Math.log(2), within(0.04));
  }

  @Test
  void hardTreesLearnTheDepthThatTheDataNeed() {
    assertThat(power(x -> x[0] * x[1] * x[2] * x[3] * 8))
        .isLessThan(0.7 * power(x -> x[0] + x[1] + x[2] + x[3]));
  }

  private static double power(ToDoubleFunction<double[]> truth) {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.ints(6, 0, 2).asDoubleStream().toArray())
            .limit(400)
            .toArray(double[][]::new);
    Table rows =
        Table.of(
            Column.numeric(
                "y",
                Stream.of(x)
                    .mapToDouble(row -> truth.applyAsDouble(row) + 0.1 * random.nextGaussian())
                    .toArray()));
    for (int each = 0; each < 6; each++) {
      int column = each;
      rows =
          rows.with(
              Column.numeric("x" + each, Stream.of(x).mapToDouble(row -> row[column]).toArray()));
    }
    return Ctmcmc.builder()
        .set(Settings.TREE_PRIOR, "hierarchical")
        .trees(10)
        .warmup(500)
        .draws(300)
        .seed(1)
        .build()
        .fit(rows, "y")
        .estimate(Estimators.mean(draw -> draw.value("split_power")));
  }
}
