package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Counts;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.exactness.Check;
import org.ctmcmc.engine.exactness.Exactness;
import org.ctmcmc.engine.model.Poisson;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A family from outside gets what a built-in one does, and the kit finds its slips. */
class StrangersFamilyTest {
  /** Counts whose mean and variance are so many times too large, and which may lack log y!. */
  private record OwnPoisson(double ofMean, double ofVariance, boolean whole, boolean isNormalised)
      implements Counts {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      return data.response(row) * eta
          - Math.exp(eta)
          - (whole ? Gamma.logGamma(data.response(row) + 1) : 0);
    }

    @Override
    public double mean(double eta) {
      return ofMean * Math.exp(eta);
    }

    @Override
    public double variance(Observations data, int row, double eta) {
      return ofVariance * Math.exp(eta);
    }

    @Override
    public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
      return new Poisson().simulate(data, row, eta, random);
    }
  }

  /** Weibull times of shape 1, whose code reads the event as 0 or 1. */
  private record Times(double ofCensored, double ofQuantile) implements Survival {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      double event = data.auxiliary(row);
      return -event * eta - data.response(row) * Math.exp(-eta) * (event == 1 ? 1 : ofCensored);
    }

    @Override
    public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
      return data.auxiliary(row) == 0
          ? OptionalDouble.empty()
          : OptionalDouble.of(Math.exp(eta) * random.nextExponential());
    }

    @Override
    public Optional<String> objection(Observations data, int row) {
      return data.response(row) > 0 ? Optional.empty() : Optional.of("a time must be positive");
    }

    @Override
    public double mean(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double link(double time) {
      return Math.log(time);
    }

    @Override
    public double unlink(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double noiseQuantile(double probability) {
      return ofQuantile * Math.log(-Math.log1p(-probability));
    }

    @Override
    public Scale scale(Observations data) {
      return new Scale(0, 1);
    }

    @Override
    public Times withNoisePrior(NoisePrior prior) {
      return this;
    }

    @Override
    public Optional<String> auxiliaryColumn() {
      return Optional.of("event");
    }
  }

  /**
   * Normal noise whose precision is an auxiliary value, in which an infinite one stands for 100.
   */
  private record KnownNoise() implements Likelihood {
    private static double sd(Observations data, int row) {
      return 1 / Math.sqrt(Math.min(100, data.auxiliary(row)));
    }

    @Override
    public double logDensity(Observations data, int row, double eta) {
      return -Math.pow((data.response(row) - eta) / sd(data, row), 2) / 2;
    }

    @Override
    public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
      return OptionalDouble.of(eta + sd(data, row) * random.nextGaussian());
    }

    @Override
    public Optional<String> auxiliaryColumn() {
      return Optional.of("precision");
    }
  }

  private static Stream<Arguments> slips() {
    return Stream.of(
        Arguments.of(new OwnPoisson(1, 1, true, true), ""),
        Arguments.of(new OwnPoisson(1.1, 1, true, true), "mean and variance"),
        Arguments.of(new OwnPoisson(1, 1.2, true, true), "mean and variance"),
        Arguments.of(new OwnPoisson(1, 1, false, true), "normalisation"),
        Arguments.of(new Times(1, 1), ""),
        Arguments.of(new Times(1.2, 1), "censored rows"),
        Arguments.of(new Times(1, 1.2), "noise quantiles"));
  }

  @ParameterizedTest
  @MethodSource("slips")
  @Tag("long")
  void theKitFailsWhatAFamilyPredictsWrongly(Likelihood family, String check) {
    assertThat(Exactness.of(family).report().checks())
        .filteredOn(each -> each.outcome() == Check.Outcome.FAILED)
        .extracting(Check::name)
        .isEqualTo(check.isEmpty() ? List.of() : List.of(check));
  }

  @ParameterizedTest
  @CsvSource({"true, is normalised", "false, is not normalised"})
  void theKitSaysWhetherADensityIsNormalised(boolean whole, String words) {
    assertThat(Exactness.of(new OwnPoisson(1, 1, whole, false)).withEffort(0.2).verify().toString())
        .contains("the density " + words);
  }

  @Test
  void anAuxiliaryColumnIsReadForTheIntervalsOfNewObservations() {
    Table table =
        Fixtures.derive(
            Fixtures.step(100, 1), "precision", "z", z -> z < 0.1 ? Double.POSITIVE_INFINITY : 10);
    Posterior fit = Fixtures.quick().likelihood(new KnownNoise()).build().fit(table, "y");
    assertThat(fit.columns()).containsKey("precision");
    Predictions predictions =
        fit.predict(Fixtures.sides().with(Column.numeric("precision", 0.01, 1)));
    assertThat(
            MathArrays.ebeSubtract(predictions.observationUpper(), predictions.observationLower())[
                0])
        .isCloseTo(39.2, within(2.5));
    assertThat(predictions.observationUpper()[1]).isCloseTo(3.96, within(0.3));
    assertThatThrownBy(
            () ->
                Fixtures.quick()
                    .likelihood(new KnownNoise())
                    .build()
                    .fit(Fixtures.derive(table, "precision", "z", z -> Double.NaN), "y"))
        .hasMessageContaining("Inf or -Inf for an open end");
  }

  @Test
  void censoredTimesOfAnyFamilyAreChecked() {
    SplittableRandom random = new SplittableRandom(1);
    Table rows =
        Fixtures.derive(
                Fixtures.step(300, 1), "time", "x", x -> Math.exp(x) * random.nextExponential())
            .without(List.of("y"));
    Table table =
        Fixtures.derive(
            Fixtures.derive(rows, "event", "time", time -> time < 2 ? 1 : 0),
            "time",
            "time",
            time -> Math.min(2, time));
    Ctmcmc sampler = Fixtures.quick().likelihood(new Times(1, 1)).build();
    Posterior fit = sampler.fit(table, "time");
    assertThat(fit.modelChecks()).hasSize(4);
    assertThat(fit.misfits()).isEmpty();
    Table uneven =
        table.with(
            Column.numeric(
                "time",
                IntStream.range(0, 300)
                    .mapToDouble(
                        row ->
                            Math.pow(
                                table.column("time").value(row),
                                table.column("z").value(row) < 0.5 ? 0.2 : 1))
                    .toArray()));
    assertThat(sampler.fit(uneven, "time").misfits().get("unequal noise").code())
        .contains("misfit-unequal-noise");
  }

  @Test
  void aChainWhoseOffsetAProgramSetHasNoScoreAndNoRowsLogLikelihoods() {
    Table table = Fixtures.step(50, 1);
    Ctmcmc sampler = Fixtures.quick().warmup(5).build();
    for (boolean offset : new boolean[] {false, true}) {
      Chain chain = sampler.start(table, "y");
      if (offset) {
        chain.setOffset(table.column("z").values());
      }
      IntStream.range(0, 10).forEach(step -> chain.step());
      chain.keep(Map.of());
      Posterior fit = sampler.posterior(List.of(chain));
      if (offset) {
        assertThatThrownBy(() -> fit.forEachLogLikelihood((draw, terms) -> {}))
            .hasMessageContaining("only it knows");
        assertThatThrownBy(() -> fit.score(table, 0.9)).hasMessageContaining("as an offset");
      } else {
        fit.forEachLogLikelihood(
            (draw, terms) ->
                assertThat(StatUtils.sum(terms))
                    .isCloseTo(draw.value(Draw.LOG_LIKELIHOOD), within(1e-6)));
        assertThat(fit.score(table, 0.9).rows()).isEqualTo(50);
      }
    }
  }
}
