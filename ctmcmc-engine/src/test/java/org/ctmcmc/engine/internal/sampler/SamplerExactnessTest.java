package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.LaplaceLeafPrior;
import org.ctmcmc.engine.model.LogGammaLeafPrior;
import org.ctmcmc.engine.model.NormalLeafPrior;
import org.ctmcmc.engine.model.Poisson;
import org.ctmcmc.engine.model.UniformVariablePrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds every route through the samplers to a summed posterior, on numeric, partly missing and
 * categorical columns.
 */
class SamplerExactnessTest {
  private static final int CHAINS = 16;

  private static SmallModel model() {
    return new SmallModel(30, 4, 3);
  }

  private static SmallModel counts() {
    SmallModel model = model();
    model.observations =
        Observations.of(
            IntStream.range(0, 30)
                .mapToDouble(row -> Math.floor(Math.abs(2 * model.observations.response(row))))
                .toArray());
    model.likelihood = new Poisson();
    return model;
  }

  @Test
  void gaussian() {
    assertExact(model().with(Settings.MIN_LEAF, 2));
  }

  @Test
  void weightsAndEmptyLeaves() {
    assertExact(model().weighted().with(Settings.MIN_LEAF, 0));
  }

  @Test
  void unequalWeightsOnVariablesThatRunOutOfRules() {
    SmallModel model = model();
    model.variablePrior = predictors -> new double[] {0, -1, 2};
    assertExact(model);
  }

  /** A cut that leaves only light rows in a leaf is scored by another route. */
  @Test
  void aLeafPriorThatIsNotNormalAndRowsOfLittleWeight() {
    SmallModel model = model();
    model.observations =
        model.observations.withWeights(
            IntStream.range(0, 30)
                .mapToDouble(row -> model.data.bin(row, 0) % 2 == 0 ? 0.001 : 1)
                .toArray());
    model.leafPrior = new LaplaceLeafPrior(SmallModel.LEAF_SD);
    assertExact(model);
  }

  @Test
  void sufficientStatisticsWithLeafValuesKept() {
    assertExact(counts());
  }

  @Test
  void sufficientStatisticsWithTheirOwnMarginal() {
    SmallModel model = counts();
    model.leafPrior = new LogGammaLeafPrior(SmallModel.LEAF_SD);
    assertThat(model.problem().model().settings().get(Settings.ALGORITHM)).isEqualTo(2);
    assertExact(model);
  }

  @Test
  void aRowDensityAloneThatIsNotLogConcave() {
    SmallModel model = model();
    model.likelihood = (data, row, eta) -> -2 * Math.log(1 + Math.pow(data.response(row) - eta, 2));
    assertExact(model);
  }

  @Test
  void thePriorAlone() {
    assertExact(model().with(Settings.PRIOR_ONLY, true).with(Settings.MIN_LEAF, 3));
  }

  @Test
  void aColumnWithTooManySubsetsToScan() {
    SmallModel model = new SmallModel(30, 1, 9);
    model.treePrior = depth -> depth < 2 ? 0.7 : 0;
    assertExact(model);
  }

  @Test
  void passesInSegmentsAndScansOnTwoThreads() {
    SmallModel model = new SmallModel(600, 3, 2);
    model.treePrior = depth -> depth < 3 ? 0.7 : 0;
    model.likelihood = new Gaussian().withNoisePrior(new FixedSigma(4));
    model.hardware = new Hardware(true, true, 512, 0);
    try (Workers workers = Workers.of(task -> new Thread(task).start(), 1)) {
      assertExact(model, workers);
    }
  }

  @Test
  void aGaussianProblemInDoubles() {
    SmallModel model = model().weighted();
    model.hardware = new Hardware(true, false, 512, 0);
    assertExact(model);
  }

  /**
   * A second forest of trees that cannot split is an intercept. With it the default sampler
   * tempers, overrelaxes and, as the prior shuns the variable that matters, learns its births.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 49})
  void twoForestsWithTheirOwnPriors(int moreTrees) {
    SmallModel model = new SmallModel(40, 3, 2).with(Settings.WARMUP, 500);
    model.likelihood = new Gaussian().withNoisePrior(new FixedSigma(0.55));
    model.variablePrior = predictors -> new double[] {-4, 0, 0};
    double[] steep = new double[40];
    Arrays.setAll(
        steep, row -> model.observations.response(row) + 0.6 * model.data.bin(row, 0) - 1.2);
    model.observations = Observations.of(steep);
    assertThat(SummedPosterior.means(model)[0])
        .as("rules on the shunned variable")
        .isGreaterThan(0.95);
    double sd = 0.3;
    double[] exact = SummedPosterior.meansWithIntercept(model, sd);
    LeafPrior ofIntercept = new NormalLeafPrior(sd / Math.sqrt(moreTrees));
    model.moreForests =
        List.of(
            new ForestModel(
                moreTrees, depth -> 0, new UniformVariablePrior(), ofIntercept, Map.of()));
    model.moves = Map.of("shift", SmallModel.shifts(true), "regrow", new Regrow());
    assertAgrees(model, Workers.serial(), 6000, exact);
  }

  private static void assertExact(SmallModel model) {
    assertExact(model, Workers.serial());
  }

  private static void assertExact(SmallModel model, Workers workers) {
    double[] exact = SummedPosterior.means(model);
    model.moves =
        Map.of(
            "step",
            SmallModel.steps(2, cut -> {}),
            "level",
            SmallModel.levelMoves(true),
            "regrow",
            new Regrow());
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
  private static void assertAgrees(
      SmallModel model, Workers workers, int iterations, double[] exact) {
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

  /** Replaces a subtree, or a leaf, by a random one, so that chains can leave a first split. */
  private static final class Regrow implements MoveGenerator {
    private static final double SPLIT_CHANCE = 0.45;

    @Override
    public boolean actsOnLeaves() {
      return true;
    }

    @Override
    public List<Proposal> proposals(Site site) {
      throw new UnsupportedOperationException("too many to list");
    }

    @Override
    public Proposal sample(Site site, RandomGenerator random) {
      Tree tree = grow(site.region(), random);
      return new Proposal(
          new Edit.Replace(tree),
          logChance(tree, site.region()),
          logChance(site.tree(), site.region()));
    }

    private static Tree grow(Region region, RandomGenerator random) {
      Span span = region.span(random.nextInt(region.variables()));
      if (!span.canSplit() || random.nextDouble() >= SPLIT_CHANCE) {
        return Tree.LEAF;
      }
      SplitRule rule = span.randomRule(random);
      return Tree.split(rule, grow(region.left(rule), random), grow(region.right(rule), random));
    }

    private static double logChance(Tree tree, Region region) {
      if (tree.isLeaf()) {
        return Math.log1p(-SPLIT_CHANCE * region.availableVariables() / region.variables());
      }
      SplitRule rule = tree.rule();
      return Math.log(SPLIT_CHANCE / region.variables())
          - region.span(rule.variable()).logRuleCount()
          + logChance(tree.left(), region.left(rule))
          + logChance(tree.right(), region.right(rule));
    }
  }

  private static double[] means(MarkovChain chain, SmallModel model, int iterations, int figures) {
    while (chain.iterations() < model.settings.get(Settings.WARMUP)) {
      chain.step();
    }
    double[] sums = new double[figures];
    double total = 0;
    for (int iteration = 0; iteration < iterations; iteration++) {
      chain.step();
      if (iteration % (iterations / 500) == 0) {
        Draw draw = chain.keep();
        double weight = Math.exp(draw.logWeight());
        double[] values = SummedPosterior.figures(draw.forest(), model.data);
        Arrays.setAll(sums, i -> sums[i] + weight * values[i]);
        total += weight;
      }
    }
    return MathArrays.scale(1 / total, sums);
  }
}
