package org.ctmcmc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.model.Moments.assertMean;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.junit.jupiter.api.Test;

/**
 * Three variables have one cut each. The splits are three roots on x0, one on x1, and four nodes on
 * x2 below a split on x0, where x0 has run out. With t = s2 / (s1 + s2) their likelihood is s0^3 (1
 * - s0) (1 - t) t^4, and under Dirichlet(a, a, a) s0 and t are independent betas.
 */
class SparseVariablePriorTest {
  private static final List<Predictor> PREDICTORS = predictors(3);
  private static final Region ROOT = Region.of(PREDICTORS);
  private static final Site BELOW = split(2, ROOT.left(new SplitRule.Cut(0, 0)));
  private static final List<Site> SPLITS =
      List.of(
          split(0, ROOT),
          split(0, ROOT),
          split(0, ROOT),
          split(1, ROOT),
          BELOW,
          BELOW,
          BELOW,
          BELOW);

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void isExactWhereAVariableHasRunOutOfCuts() {
    double a = 0.2;
    VariablePrior prior = new SparseVariablePrior(3 * a);
    assertChainMean((a + 3) / (3 * a + 4), prior, SPLITS, values -> share(values, 0));
    assertChainMean(
        (a + 4) / (2 * a + 5),
        prior,
        SPLITS,
        values -> share(values, 2) / (share(values, 1) + share(values, 2)));
  }

  @Test
  void keepsThePosteriorOfTheConcentration() {
    DoubleUnaryOperator logLikelihood =
        q -> {
          double a = q * q / (1 - q * q);
          return Math.log(
              rising(a, 3) * 2 * a / rising(3 * a, 4) * a * rising(a, 4) / rising(2 * a, 5));
        };
    assertChainMean(
        Moments.mean(q -> q * q, logLikelihood, 0, 1),
        new SparseVariablePrior(),
        SPLITS,
        SparseVariablePriorTest::rho);
  }

  @Test
  void samplesItsPriorWhenNothingIsSplit() {
    assertChainMean(1 / 3.0, new SparseVariablePrior(), List.of(), SparseVariablePriorTest::rho);
  }

  @Test
  void sharesThatUnderflowStayFinite() {
    List<Predictor> many = predictors(500);
    Region root = Region.of(many);
    VariablePrior prior = new SparseVariablePrior(1e-3).preparedFor(many);
    for (int step = 0; step < 50; step++) {
      prior = prior.refresh(Collections.nCopies(9, split(7, root)), random);
      double[] logShares = prior.logWeights(many);
      assertThat(Arrays.stream(logShares).min().orElseThrow()).isFinite().isLessThan(-1000);
      assertThat(Arrays.stream(logShares).map(Math::exp).sum()).isCloseTo(1, within(1e-9));
    }
  }

  /** Each step goes through the parameters, as a checkpoint does. */
  private void assertChainMean(
      double expected,
      VariablePrior prior,
      List<Site> splits,
      ToDoubleFunction<Map<String, Double>> function) {
    VariablePrior start = prior.preparedFor(PREDICTORS);
    VariablePrior[] state = {start};
    assertMean(
        expected,
        100_000,
        () -> {
          state[0] = start.withParameters(state[0].refresh(splits, random).parameters());
          return function.applyAsDouble(state[0].parameters());
        });
  }

  private static double share(Map<String, Double> values, int variable) {
    return Math.exp(values.get("log_share[x" + variable + "]"));
  }

  private static double rho(Map<String, Double> values) {
    return values.get("concentration") / (values.get("concentration") + 3);
  }

  private static double rising(double a, int factors) {
    return factors == 0 ? 1 : a * rising(a + 1, factors - 1);
  }

  private static Site split(int variable, Region region) {
    return new Site(Tree.split(new SplitRule.Cut(variable, 0), Tree.LEAF, Tree.LEAF), region, 0);
  }

  private static List<Predictor> predictors(int count) {
    return IntStream.range(0, count)
        .mapToObj(j -> new Predictor("x" + j, ColumnType.NUMERIC, List.of(0.5), List.of(), false))
        .toList();
  }
}
