package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.survival.Curve;
import org.ctmcmc.engine.model.Mixture;
import org.ctmcmc.engine.model.MixtureSurvival;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class MixtureTest {

  /**
   * Geweke's test: updates on data that are drawn afresh each time must leave the prior as it is.
   */
  @Test
  @Tag("long")
  void updatesOnCensoredTimesKeepThePrior() {
    assertThat(shapes(5)).containsExactly(shapes(0), within(0.015));
  }

  /**
   * The mean chance of surviving some times, and the mean square of each, along a chain on so many
   * rows.
   */
  private static double[] shapes(int rows) {
    SplittableRandom random = new SplittableRandom(rows);
    Likelihood family = new MixtureSurvival("e");
    double[] ends = {0.5, 1.5, 4};
    double[] means = new double[2 * ends.length];
    int steps = 15_000;
    for (int step = 0; step < steps; step++) {
      double[] times = new double[rows];
      double[] events = new double[rows];
      for (int row = 0; row < rows; row++) {
        double time = family.simulate(Observations.of(1), 0, 0, random).orElseThrow();
        times[row] = Math.min(time, ends[row % 2]);
        events[row] = time > times[row] ? 0 : 1;
      }
      family =
          family.refresh(Observations.of(times).withAuxiliary(events), new double[rows], random);
      for (int at = 0; at < ends.length; at++) {
        double chance =
            Curve.of(family, Curve.ANY_CAUSE).chance(ends[at]).applyAsDouble(new double[1]);
        means[at] += chance / steps;
        means[ends.length + at] += chance * chance / steps;
      }
    }
    return means;
  }

  @Test
  void skewedHumpsAreLearnedAndFIsStillTheMean() {
    SplittableRandom random = new SplittableRandom(3);
    DoubleUnaryOperator humps = y -> y + (random.nextDouble() < 0.2 ? 4 : -1);
    // With x in tenths, a cut can fall exactly on the step.
    IntFunction<Table> rows =
        seed ->
            Fixtures.derive(
                Fixtures.derive(Fixtures.step(800, seed), "x", "x", x -> Math.floor(10 * x) / 10),
                "y",
                "y",
                humps);
    Table table = rows.apply(1);
    Table test = rows.apply(2);
    Posterior fit = quick().likelihood(new Mixture()).build().fit(table, "y");
    double least =
        Math.log(Fixtures.NOISE_SD * Math.sqrt(2 * Math.PI * Math.E))
            - 0.2 * Math.log(0.2)
            - 0.8 * Math.log(0.8);

    assertThat(fit.score(test, 0.95).logLoss()).isCloseTo(least, within(0.1));
    assertThat(fit.predict(Fixtures.sides()).mean())
        .containsExactly(new double[] {0, 2}, within(0.25));
    assertThat(fit.findings(0.95).parameters()).containsOnlyKeys("sigma");
    assertThat(fit.findings(0.95).parameters().get("sigma").mean()).isCloseTo(2, within(0.2));
    assertThat(fit.verdict().checks()).noneMatch(check -> check.quantity().startsWith("mixture"));
    assertThat(fit.misfits()).isEmpty();
  }

  @Test
  void aCurveLevelsOffWhereHalfAreCuredWhateverTheWeights() {
    Table cured =
        SurvivalFitTest.table(
            1, 300, random -> random.nextBoolean() ? 9 : 0.4 * random.nextGaussian() - 2);
    for (double weight : new double[] {2, 1.5}) {
      Posterior fit =
          quick()
              .trees(3)
              .likelihood(new MixtureSurvival("e"))
              .set(Settings.WEIGHTS, "w")
              .build()
              .fit(Fixtures.derive(cured, "w", "t", any -> weight), "y");
      assertThat(fit.survival().orElseThrow().average(cured, List.of(1.0, 2.0, 5.0, 20.0), 0.95))
          .allSatisfy(
              at ->
                  assertThat(at.model().mean())
                      .isBetween(at.kaplanMeier().lower(), at.kaplanMeier().upper()));
    }
  }
}
