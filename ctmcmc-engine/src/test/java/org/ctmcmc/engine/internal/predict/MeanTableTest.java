package org.ctmcmc.engine.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.math.StandardNormal;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.junit.jupiter.api.Test;

class MeanTableTest {
  private record Linked(DoubleUnaryOperator link) implements Likelihood {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      return 0;
    }

    @Override
    public double mean(double eta) {
      return link.applyAsDouble(eta);
    }
  }

  @Test
  void itAgreesWithASmoothLinkWithinItsReachAndBeyond() {
    Likelihood probit = new Linked(StandardNormal::cdf);
    Etas etas = new Etas(new double[][] {new SplittableRandom(1).doubles(5000, -8, 8).toArray()});
    double[] means = MeanTable.of(probit).orElseThrow().means(etas);
    for (int row = 0; row < means.length; row++) {
      assertThat(means[row]).isCloseTo(etas.mean(probit, row), withinPercentage(1e-9));
    }
  }

  @Test
  void aLinkWithAKinkGetsNone() {
    assertThat(MeanTable.of(new Linked(eta -> Math.max(1, eta + 0.3)))).isEmpty();
  }
}
