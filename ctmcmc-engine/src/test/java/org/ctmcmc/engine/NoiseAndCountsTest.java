package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.model.NegativeBinomial;
import org.ctmcmc.engine.model.Quantile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the models of varying noise, quantiles and overdispersed counts say of new rows. */
class NoiseAndCountsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** The noise's sd is 0.2 below x = 0.5, and 2 above. */
  private Table unequal(int rows) {
    return Fixtures.derive(
        Fixtures.step(rows, random.nextLong()),
        "y",
        "x",
        x -> (x < 0.5 ? 0.2 : 2) * random.nextGaussian());
  }

  /** Counts of dispersion 1, at a rate of 1 or 4 and an exposure t of up to twice this. */
  private Table counts(int rows, double exposure) {
    Table table =
        Fixtures.derive(Fixtures.step(rows, random.nextLong()), "t", "z", z -> 2 * exposure * z);
    double[] y = new double[rows];
    for (int row = 0; row < rows; row++) {
      double mean = table.column("t").value(row) * (table.column("x").value(row) < 0.5 ? 1 : 4);
      y[row] = PoissonSampler.of(random::nextLong, mean * random.nextExponential()).sample();
    }
    return table.with(Column.numeric("y", y));
  }

  private static double share(Table rows, double[] lower, double[] upper) {
    double[] y = rows.column("y").values();
    return IntStream.range(0, y.length).filter(r -> lower[r] <= y[r] && y[r] <= upper[r]).count()
        / (double) y.length;
  }

  @Test
  void varianceTreesFindTheNoiseAndMendTheWarning() {
    Table table = unequal(500);
    Posterior fit = quick().set(Settings.VARIANCE_TREES, 10).build().fit(table, "y");
    Posterior even = quick().build().fit(table, "y");

    Predictions sides = fit.predict(Fixtures.sides());

    assertThat(sides.sigma()[0]).isBetween(0.14, 0.28);
    assertThat(sides.sigma()[1]).isBetween(1.4, 2.8);
    assertThat(sides.observationUpper()[1] - sides.observationLower()[1])
        .isCloseTo(2 * 1.96 * sides.sigma()[1], within(0.6));
    assertThat(fit.ofSigma().orElseThrow().predict(Fixtures.sides()).mean())
        .isEqualTo(sides.sigma());
    assertThat(even.ofSigma()).isEmpty();
    assertThat(fit.modelChecks()).hasSize(2).allMatch(check -> check.warning().isEmpty());
    assertThat(even.modelChecks())
        .anyMatch(c -> c.warning().orElse("").contains("`variance-trees=40`"));
    Table test = unequal(1000);
    assertThat(fit.score(test, 0.9).logLoss()).isLessThan(even.score(test, 0.9).logLoss() - 0.5);
    assertThat(fit.score(test, 0.9).coverage()).isBetween(0.86, 0.94);
  }

  @Test
  void aFamilyWhoseNoiseCannotVaryIsSentToOneWhoseCan() {
    Posterior fit = quick().set(Settings.FAMILY, "mixture").build().fit(unequal(500), "y");

    assertThat(fit.modelChecks())
        .anyMatch(c -> c.warning().orElse("").contains("`family=student-t` `variance-trees=40`"));
  }

  @Test
  void theNoiseStopsFallingWhereTheResponseIsConstant() {
    Table table =
        Fixtures.derive(
            Fixtures.step(300, 1), "y", "x", x -> x < 0.5 ? 0 : 5 + random.nextGaussian());
    double[] sigma =
        quick()
            .set(Settings.VARIANCE_TREES, 5)
            .build()
            .fit(table, "y")
            .predict(Fixtures.sides())
            .sigma();
    assertThat(sigma[0]).isBetween(1e-5, 1e-3);
    assertThat(sigma[1]).isBetween(0.5, 2.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.9})
  void aQuantileHasItsShareOfNewRowsBelowIt(double p) {
    Posterior fit = quick().likelihood(new Quantile(p)).build().fit(unequal(2000), "y");
    Table test = unequal(4000);

    Predictions predictions = fit.predict(test);

    double[] bottom = new double[test.rows()];
    Arrays.fill(bottom, Double.NEGATIVE_INFINITY);
    assertThat(share(test, bottom, predictions.mean())).isCloseTo(p, within(0.02));
    assertThat(predictions.hasObservationInterval()).isFalse();
    assertThatThrownBy(() -> fit.simulate(test, (draw, y) -> {}))
        .hasMessageContaining("no new observations");
  }

  @Test
  void aQuantilesPriorLeavesTheOffsetOut() {
    Table table =
        Table.of(
            Column.numeric("x", 0, 1, 2),
            Column.numeric("o", 0, 500, 9000),
            Column.numeric("y", -2, 500, 9006));
    Settings settings =
        quick()
            .trees(1)
            .likelihood(new Quantile(0.5))
            .set(Settings.OFFSET, "o")
            .build()
            .start(table, "y")
            .info()
            .settings();
    assertThat(settings.get(Settings.CENTRE)).isEqualTo(2);
    assertThat(settings.get(Settings.LEAF_SD)).isEqualTo(2);
  }

  @Test
  void aMonotoneCountModelNeverRisesThoughItsDataDo() {
    Posterior fit =
        quick()
            .draws(20)
            .likelihood(new NegativeBinomial("t"))
            .set(Settings.MONOTONE, "x:down")
            .build()
            .fit(counts(100, 3), "y");
    fit.forEachDraw(
        Fixtures.sides(), (draw, rate) -> assertThat(rate[1]).isLessThanOrEqualTo(rate[0]));
  }

  /** The larger exposure takes the route of the density. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 1000})
  void theDispersionIsRecoveredAndNewCountsAreHeld(double exposure) {
    Posterior fit =
        quick().likelihood(new NegativeBinomial("t")).build().fit(counts(600, exposure), "y");
    Table test = counts(600, exposure);

    Predictions predictions = fit.predict(test);

    assertThat(fit.convergence().get("dispersion").mean()).isCloseTo(1, within(0.2));
    assertThat(fit.modelChecks()).singleElement().matches(check -> check.warning().isEmpty());
    double held = share(test, predictions.observationLower(), predictions.observationUpper());
    assertThat(held)
        .isBetween(0.93, 0.99)
        .isCloseTo(fit.score(test, 0.95).coverage(), within(0.02));
    assertThat(fit.predict(Fixtures.sides()).hasObservationInterval()).isFalse();
    assertThat(
            fit.predict(Fixtures.sides().with(Column.numeric("t", 0, Double.NaN)))
                .observationUpper())
        .containsExactly(0, Double.NaN);
  }

  @Test
  void newObservationsFollowTheirIntervalsAndQuantilesThoseOfTheMean() {
    Posterior fit = quick().draws(1000).build().fit(Fixtures.step(100, 1), "y");
    Predictions half = fit.predict(Fixtures.sides(), 0.5, List.of(0.25, 0.01));
    List<Double> drawn = new ArrayList<>();

    fit.simulate(Fixtures.sides(), (draw, y) -> drawn.add(y[1]));

    assertThat(drawn.stream().filter(y -> y < half.observationUpper()[1]).count())
        .isBetween(1420L, 1580L);
    assertThat(half.quantile(0.25)).isEqualTo(half.lower());
    assertThat(half.quantile(0.01)).isEqualTo(fit.predict(Fixtures.sides(), 0.98).lower());
  }

  @Test
  void theLogLossOfNoiseIsThatOfTheMixtureOverTheDraws() {
    Table table = Fixtures.step(30, 1);
    Posterior fit = quick().build().fit(table, "y");
    double[] density = new double[table.rows()];

    fit.forEachDraw(
        table,
        (draw, f) -> {
          for (int row = 0; row < f.length; row++) {
            double z = (table.column("y").value(row) - f[row]) / draw.value("sigma");
            density[row] +=
                Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / draw.value("sigma") / fit.draws();
          }
        });

    assertThat(fit.score(table, 0.9).logLoss())
        .isCloseTo(-StatUtils.sumLog(density) / 30, within(1e-9));
  }
}
