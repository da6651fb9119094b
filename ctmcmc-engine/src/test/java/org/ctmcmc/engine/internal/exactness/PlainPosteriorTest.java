package org.ctmcmc.engine.internal.exactness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.internal.exactness.SmallProblem.ordered;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ctmcmc.api.tree.Tree;
import org.junit.jupiter.api.Test;

/** The kit's own yardsticks are right. */
class PlainPosteriorTest {
  @Test
  void theTreesOnOneVariableAreCountedByTheirRecurrence() {
    // t(n) = 1 + the sum over the root's cut of t(cuts to its left) t(cuts to its right).
    assertThat(
            IntStream.rangeClosed(1, 6)
                .map(cuts -> SmallProblem.of("", 1, 99, ordered("x", cuts)).trees().size()))
        .containsExactly(2, 5, 15, 51, 188, 731);
  }

  @Test
  void thePriorOfAllTreesSumsToOne() {
    SmallProblem problem = SmallProblem.of("", 1, 99, ordered("x", 2), ordered("y", 2));
    PlainPosterior posterior = problem.posterior();
    List<Tree> trees = problem.trees();
    assertThat(trees).doesNotHaveDuplicates();
    assertThat(trees.stream().mapToDouble(posterior::logPrior).map(Math::exp).sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void onlyMinLeafRulesTreesOut() {
    for (SmallProblem problem : SmallProblem.forMoves()) {
      PlainPosterior posterior = problem.posterior();
      assertThat(
              problem.trees().stream()
                  .mapToDouble(posterior::logDensity)
                  .allMatch(Double::isFinite))
          .as(problem.name())
          .isEqualTo(problem.minLeaf() == 1);
    }
  }

  @Test
  void theGaussianMarginalAgreesWithQuadrature() {
    NormalDistribution prior = new NormalDistribution(null, 0, 0.7);
    Quadrature integral =
        new Quadrature(value -> prior.logDensity(value) + value * (1.5 - value) / 4, 1);
    assertThat(
            PlainPosterior.gaussian(new double[] {2, 9, -0.5}, 2, 0.7)
                .applyAsDouble(new int[] {0, 2}))
        .isCloseTo(integral.logIntegral(), within(1e-9));
  }

  @Test
  void quadratureReachesIntoCauchyTails() {
    assertThat(new Quadrature(x -> -Math.log1p(x * x), 1).logIntegral())
        .isCloseTo(Math.log(Math.PI), within(1e-9));
  }
}
