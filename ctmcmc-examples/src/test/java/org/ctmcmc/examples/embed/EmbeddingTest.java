package org.ctmcmc.examples.embed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ctmcmc.examples.Figures;
import org.junit.jupiter.api.Test;

class EmbeddingTest {
  @Test
  void interceptsAndBothScalesAreRecovered() {
    Figures figures = RandomIntercepts.run();
    assertThat(figures.get("sigma")).isCloseTo(1, within(0.2));
    assertThat(figures.get("tau")).isCloseTo(figures.get("sd of the true intercepts"), within(0.3));
    // With f known, 20 rows would leave an error of 1 / sqrt(20).
    assertThat(figures.get("error of the intercepts")).isLessThan(2 / Math.sqrt(20));
  }

  @Test
  void causalForestRemovesTheConfounding() {
    Figures figures = CausalForest.run();
    double truth = figures.get("true average effect");
    assertThat(figures.get("treated less untreated")).isGreaterThan(truth + 1);
    assertThat(figures.get("posterior sd")).isLessThan(0.2);
    assertThat(figures.get("posterior mean"))
        .isCloseTo(truth, within(4 * figures.get("posterior sd")));
    // One effect for all rows would leave an error of 1.5.
    assertThat(figures.get("error of each row's effect")).isLessThan(0.5);
  }

  @Test
  void thompsonSamplingLearnsTheBestArms() {
    Figures figures = ThompsonSampling.run();
    assertThat(figures.get("in the last 100 rounds"))
        .isLessThan(figures.get("in the first 100 rounds"))
        .isLessThan(0.1 * figures.get("regret per round of random play"));
  }
}
