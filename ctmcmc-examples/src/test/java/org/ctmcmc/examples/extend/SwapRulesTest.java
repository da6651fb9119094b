package org.ctmcmc.examples.extend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.exactness.Exactness;
import org.junit.jupiter.api.Test;

/** Needs only the engine and JUnit, so that it can be copied into a new project. */
class SwapRulesTest {
  @Test
  void keepsTheSamplerExact() {
    Exactness.of(new SwapRules()).verify();
  }

  @Test
  void fitsAStep() {
    Random random = new Random(1);
    double[] x = random.doubles(200).toArray();
    double[] y = Arrays.stream(x).map(v -> Math.rint(v) + 0.1 * random.nextGaussian()).toArray();
    Table data = Table.of(Column.numeric("x", x), Column.numeric("y", y));

    Ctmcmc sampler =
        Ctmcmc.builder().move("swap", new SwapRules()).trees(5).draws(50).seed(1).build();
    Posterior fit = sampler.fit(data, "y");

    double[] predicted = fit.predict(Table.of(Column.numeric("x", 0.25, 0.75))).mean();
    assertArrayEquals(new double[] {0, 1}, predicted, 0.1);
  }
}
