package org.ctmcmc.engine.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SuperchainsTest {
  private static double rhat(double[][] chains, int... labels) {
    return new Superchains(labels).rhat(List.of(new ChainMoments(chains)));
  }

  /**
   * The superchains' means are 3 and 9, whose variance is 18. Their chains' means have the
   * variances 2 and 8, and those chains the mean variances 1 and 2.5.
   */
  @Test
  void nestedRhatFollowsThePapersDefinition() {
    double[][] chains = {{1, 2, 3}, {5, 7, 9}, {3, 4, 5}, {10, 11, 12}};
    assertThat(rhat(chains, 7, 1, 7, 1))
        .isCloseTo(Math.sqrt(1 + 18 / ((2 + 1 + 8 + 2.5) / 2)), within(1e-12));
    assertThat(rhat(new double[][] {{2}, {7}, {4}, {11}}, 0, 1, 0, 1))
        .as("one draw a chain")
        .isCloseTo(Math.sqrt(1 + 18.0 / 5), within(1e-12));
    assertThat(rhat(Arrays.copyOf(chains, 3), 0, 1, 0))
        .as("superchains of two chains and of one")
        .isCloseTo(Math.sqrt(1 + 8 / ((2 + 1 + 4) / 2.0)), within(1e-12));
  }
}
