package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.rows.ForestEvaluator;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.InverseChiSquared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MarkovChainTest {
  static Stream<Arguments> paths() {
    return Stream.of(SamplerKind.AUTO, SamplerKind.CT_C, SamplerKind.RJ_C)
        .flatMap(
            sampler ->
                Stream.of(
                    Arguments.of(sampler, 1, 1),
                    Arguments.of(sampler, 1, 2),
                    Arguments.of(sampler, 3, 1),
                    Arguments.of(sampler, 3, 2)));
  }

  private static SmallModel model(int rows, SamplerKind sampler, int trees, int algorithm) {
    SmallModel model =
        new SmallModel(rows)
            .with(Settings.SAMPLER, sampler)
            .with(Settings.TREES, trees)
            .with(Settings.ALGORITHM, algorithm);
    model.likelihood = new Gaussian().withNoisePrior(new InverseChiSquared(3, 1));
    model.moves = Map.of("shift", SmallModel.shifts(true), "step", SmallModel.steps(2, cut -> {}));
    return model;
  }

  @ParameterizedTest
  @MethodSource("paths")
  void goesOnBitForBitFromAnyCheckpoint(SamplerKind sampler, int trees, int algorithm) {
    SmallModel model = model(60, sampler, trees, algorithm).weighted().with(Settings.WARMUP, 60);
    // So far from what the data want that births learn their variables.
    model.variablePrior = predictors -> new double[] {-3, 0, 0};
    List<Draw> whole = SmallModel.run(model.chain(), 80);

    Problem problem = model.problem();
    MarkovChain chain = model.chain();
    for (Draw expected : whole) {
      chain = MarkovChain.restore(problem, chain.state(), Workers.serial());
      assertThat(SmallModel.run(chain, 1)).containsExactly(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("paths")
  void drawsDependNeitherOnTheKernelNorOnTheThreads(SamplerKind sampler, int trees, int algorithm) {
    SmallModel model = model(1500, sampler, trees, algorithm);
    model.hardware = new Hardware(false, true, 512, 0);
    List<Draw> alone = SmallModel.run(model.chain(), 60);

    model.hardware = new Hardware(true, true, 512, 0);
    try (Workers workers = Workers.of(task -> new Thread(task).start(), 1)) {
      assertThat(SmallModel.run(new MarkovChain(model.problem(), 0, workers), 60)).isEqualTo(alone);
    }
  }

  @ParameterizedTest
  @MethodSource("paths")
  void fittedValuesStayThoseOfTheTrees(SamplerKind sampler, int trees, int algorithm) {
    SmallModel model = model(700, sampler, trees, algorithm).weighted().with(Settings.CENTRE, 0.4);
    model.hardware = new Hardware(true, true, 512, 0);
    // Parameters are drawn from the running sums, which were last renewed many iterations ago.
    double[][] seen = new double[1][];
    model.likelihood = new Watched(new Gaussian().withNoisePrior(new FixedSigma(1)), seen);
    MarkovChain regular = model.with(Settings.REGULAR_TIMES, true).chain();
    SmallModel.run(regular, 319);
    assertThat(seen[0]).containsExactly(regular.fitted(), within(1e-5));

    MarkovChain chain = model.with(Settings.REGULAR_TIMES, false).chain();
    SmallModel.run(chain, 300);

    assertThat(chain.fitted())
        .containsExactly(
            new ForestEvaluator(model.data).evaluate(chain.draw().forest()), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"40, false", "40, true", "900, false", "900, true", "1500, false"})
  void aRuleScoredFromTheMovedRowsFaresAsOneScoredFromAllRows(int rows, boolean weighted) {
    SmallModel model =
        new SmallModel(rows, 9, 7)
            .with(Settings.MIN_LEAF, 2)
            .with(Settings.TREES, 3)
            .with(Settings.SAMPLER, SamplerKind.RJ_A);
    if (weighted) {
      model.weighted();
    }
    // In doubles, so that rounding does not part the two chains.
    model.hardware = new Hardware(true, false, 512, 0);
    model.moves = Map.of("shift", SmallModel.shifts(true), "level", SmallModel.levelMoves(true));
    MarkovChain fast = model.chain();
    model.moves = Map.of("shift", SmallModel.shifts(false), "level", SmallModel.levelMoves(false));
    MarkovChain plain = model.chain();

    for (int iteration = 0; iteration < 1500; iteration++) {
      fast.step();
      plain.step();
      assertThat(fast.draw().forest().trees()).isEqualTo(plain.draw().forest().trees());
    }
    assertThat(fast.fitted()).containsExactly(plain.fitted(), within(1e-9));
    assertThat(fast.state().moves())
        .filteredOn(move -> model.moves.containsKey(move.name()))
        .hasSize(2)
        .allMatch(move -> move.accepted() > 50);
  }

  /** Under the prior every step of a lone rule is taken, unless it leaves the grid. */
  @ParameterizedTest
  @CsvSource({"AUTO, false", "CT_C, true", "RJ_C, true"})
  void onlyTheDefaultSamplerKeepsACutGoingUntilItIsRefused(SamplerKind sampler, boolean turns) {
    SmallModel model =
        new SmallModel(40, 9, 2)
            .with(Settings.SAMPLER, sampler)
            .with(Settings.PRIOR_ONLY, true)
            .with(Settings.MIN_LEAF, 0);
    model.treePrior = depth -> depth == 0 ? 1 - 1e-9 : 0;
    model.variablePrior = predictors -> new double[] {0, -30, -30};
    List<Integer> cuts = new ArrayList<>();
    model.moves = Map.of("step", SmallModel.steps(1, cuts::add));

    SmallModel.run(model.chain(), 200);

    assertThat(cuts).contains(0, 8);
    assertThat(IntStream.range(2, cuts.size()).anyMatch(i -> cuts.get(i).equals(cuts.get(i - 2))))
        .isEqualTo(turns);
  }

  @Test
  void theChainsOfASuperchainShareTheirStartAndThenPart() {
    Problem problem = model(60, SamplerKind.AUTO, 3, 2).with(Settings.CHAINS, 8).problem();
    List<List<Forest>> forests =
        IntStream.of(1, 5, 2)
            .mapToObj(
                number -> SmallModel.run(new MarkovChain(problem, number, Workers.serial()), 6))
            .map(draws -> draws.stream().map(Draw::forest).toList())
            .toList();
    assertThat(forests.get(1).subList(0, 5)).isEqualTo(forests.get(0).subList(0, 5));
    assertThat(forests.get(1).get(5)).isNotEqualTo(forests.get(0).get(5));
    assertThat(forests.get(2)).doesNotContainAnyElementsOf(forests.get(0));
  }

  @Test
  void aTreeThatCannotSplitHasATotalRateOfZeroAndStillRuns() {
    for (boolean regular : new boolean[] {false, true}) {
      SmallModel model =
          new SmallModel(10)
              .with(Settings.SAMPLER, SamplerKind.CT_A)
              .with(Settings.MIN_LEAF, 6)
              .with(Settings.REGULAR_TIMES, regular);

      List<Draw> draws = SmallModel.run(model.chain(), 20);

      assertThat(draws)
          .allMatch(draw -> draw.forest().leaves() == 1 && Double.isFinite(draw.logWeight()))
          .extracting(Draw::forest)
          .doesNotHaveDuplicates();
    }
  }

  /** A Gaussian likelihood that shows the eta of its last refresh. */
  private static final class Watched implements ConditionallyGaussian {
    private final Gaussian gaussian;
    private final double[][] seen;

    Watched(Gaussian gaussian, double[][] seen) {
      this.gaussian = gaussian;
      this.seen = seen;
    }

    @Override
    public double logDensity(Observations data, int row, double eta) {
      return gaussian.logDensity(data, row, eta);
    }

    @Override
    public void augment(
        Observations data,
        double[] eta,
        RandomGenerator random,
        double[] target,
        double[] precision) {
      gaussian.augment(data, eta, random, target, precision);
    }

    @Override
    public Likelihood refresh(Observations data, double[] eta, RandomGenerator random) {
      seen[0] = eta.clone();
      return this;
    }
  }
}
