package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.move.InformedMove;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what a move is told at a node to plain sums over the rows. */
class NodeScoresTest {
  private final SmallModel model = new SmallModel(60, 5, 3).weighted().with(Settings.MIN_LEAF, 3);
  private int splitsSeen;

  private void watch(BiConsumer<Site, NodeData> check) {
    model.moves =
        Map.of(
            "watch",
            (InformedMove)
                (site, data) -> {
                  check.accept(site, data);
                  splitsSeen += site.depth();
                  return List.of();
                });
    SmallModel.run(model.chain(), 60);
    assertThat(splitsSeen).as("nodes below a root").isPositive();
  }

  @Test
  void oneTreeSeesTheRowsOfItsRegionAndTheirResponses() {
    watch(
        (site, data) -> {
          assertThat(data.rows())
              .containsExactlyInAnyOrder(
                  IntStream.range(0, 60).filter(row -> isIn(site.region(), row)).toArray());
          for (int row : data.rows()) {
            double weight = model.observations.weight(row);
            assertThat(data.precision(row))
                .isCloseTo(weight / Math.pow(SmallModel.SIGMA, 2), within(1e-9));
            assertThat(data.residual(row))
                .isCloseTo(weight == 0 ? 0 : model.observations.response(row), within(1e-4));
          }
        });
  }

  private boolean isIn(Region region, int row) {
    return IntStream.range(0, 3)
        .allMatch(
            variable -> {
              int bin = model.data.bin(row, variable);
              return region.span(variable) instanceof Span.Interval span
                  ? (span.low() <= bin && bin <= span.high())
                      || (span.missing()
                          && bin == model.data.predictors().get(variable).missingBin())
                  : ((Span.Levels) region.span(variable)).levels().testBit(bin);
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scoresAreThoseOfTheResiduals(boolean counts) {
    if (counts) {
      model.counted();
    }
    model.with(Settings.TREES, 3).treePrior = depth -> 0.6;
    watch(
        (site, data) -> {
          assertThat(data.logScore(Tree.LEAF)).isZero();
          assertThat(data.logScore(Tree.split(new SplitRule.Cut(0, 99), Tree.LEAF, Tree.LEAF)))
              .isNegative()
              .isInfinite();
          for (int variable = 0;
              variable < 3 && site.region().availableVariables() > 1;
              variable++) {
            List<SplitRule> rules = site.region().span(variable).rules();
            double[] scores = data.birthScores(variable);
            assertThat(scores).hasSameSizeAs(rules);
            for (int i = 0; i < scores.length; i++) {
              double plain =
                  Math.log(0.6 * 0.4 / site.region().availableVariables() / rules.size())
                      + logRatio(data, rules.get(i));
              assertThat(scores[i]).isCloseTo(plain, within(1e-3));
              assertThat(data.logScore(Tree.split(rules.get(i), Tree.LEAF, Tree.LEAF)))
                  .isCloseTo(plain, within(1e-3));
            }
          }
        });
  }

  private static double logRatio(NodeData data, SplitRule rule) {
    BinnedData bins = data.predictors();
    IntPredicate left =
        row ->
            rule.goesLeft(bins.bin(row, rule.variable()), bins.predictors().get(rule.variable()));
    return logMarginal(data, left)
        + logMarginal(data, left.negate())
        - logMarginal(data, row -> true);
  }

  private static double logMarginal(NodeData data, IntPredicate inside) {
    int[] rows = IntStream.of(data.rows()).filter(inside).toArray();
    double variance = SmallModel.LEAF_SD * SmallModel.LEAF_SD;
    double pull =
        IntStream.of(rows).mapToDouble(row -> data.precision(row) * data.residual(row)).sum();
    double shrinkage = 1 + variance * IntStream.of(rows).mapToDouble(data::precision).sum();
    return rows.length < 3
        ? Double.NEGATIVE_INFINITY
        : (pull * pull * variance / shrinkage - Math.log(shrinkage)) / 2;
  }
}
