package org.ctmcmc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.model.Moments.assertMean;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.LeafPrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PriorsTest {
  private static final List<Predictor> PREDICTORS =
      Stream.of("age", "price, in $: net", "z")
          .map(name -> new Predictor(name, ColumnType.NUMERIC, List.of(0.5), List.of(), false))
          .toList();

  private final SplittableRandom random = new SplittableRandom(1);

  static Stream<LeafPrior> leafPriors() {
    return Stream.of(
        new NormalLeafPrior(0.3),
        new LaplaceLeafPrior(0.3),
        new HierarchicalLeafPrior(0.3),
        new LogGammaLeafPrior(0.002),
        new LogGammaLeafPrior(0.3),
        new LogGammaLeafPrior(3));
  }

  @ParameterizedTest
  @MethodSource("leafPriors")
  void leafPriorIsNormalisedWithMeanZeroAndItsSd(LeafPrior prior) {
    double sd = prior.sd();
    double far = 25 * sd;
    assertThat(Moments.integral(x -> Math.exp(prior.logDensity(x)), -far, far))
        .isCloseTo(1, within(1e-5));
    assertThat(Moments.mean(x -> x / sd, prior::logDensity, -far, far)).isCloseTo(0, within(1e-5));
    assertThat(Moments.mean(x -> x * x / sd / sd, prior::logDensity, -far, far))
        .isCloseTo(1, within(1e-5));
    assertMean(
        Moments.mean(x -> Math.cos(x / sd - 0.5), prior::logDensity, -far, far),
        100_000,
        () -> Math.cos(prior.draw(random) / sd - 0.5));
  }

  @Test
  void hierarchicalPriorKeepsThePosteriorOfItsScale() {
    double[] values = {0.1, -0.9, 0.5, 1.4};
    double expected =
        Moments.mean(
            sd -> sd,
            sd -> -Math.log1p(sd * sd / 0.09) - 4 * Math.log(sd) - 3.03 / (2 * sd * sd),
            0,
            100);
    LeafPrior[] state = {new HierarchicalLeafPrior(0.3)};
    assertMean(
        expected,
        200_000,
        () -> {
          state[0] = state[0].withParameters(state[0].refresh(values, random).parameters());
          return state[0].sd();
        });
  }

  @Test
  void treePriorsFallWithDepth() {
    assertThat(new PowerTreePrior(0.9, 2).splitProbability(2)).isCloseTo(0.1, within(1e-15));
    assertThat(new ExponentialTreePrior(0.8, 0.5).splitProbability(3))
        .isCloseTo(0.1, within(1e-15));
  }

  @Test
  void weightsAreReadByColumnName() {
    assertThat(
            WeightedVariablePrior.parse("price, in $: net:.5, age:4e1")
                .preparedFor(PREDICTORS)
                .logWeights(PREDICTORS))
        .containsExactly(Math.log(40), Math.log(0.5), 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|NAME:WEIGHT",
        "age|NAME:WEIGHT",
        "age:2,z:much|NAME:WEIGHT",
        "age:0|must be a positive number",
        "age:2,age:3|two prior weights",
        "aeg:2|the nearest is 'age'"
      })
  void badWeightsAreRefused(String text, String complaint) {
    assertThatThrownBy(() -> WeightedVariablePrior.parse(text).preparedFor(PREDICTORS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(complaint);
  }

  @Test
  void numbersOutOfRangeAreRefused() {
    assertThat(
            Stream.<Runnable>of(
                () -> new PowerTreePrior(1, 2),
                () -> new PowerTreePrior(0.5, -1),
                () -> new ExponentialTreePrior(0.5, 1),
                () -> new NormalLeafPrior(Double.NaN),
                () -> new LogGammaLeafPrior(1e-9),
                () -> new InverseChiSquared(0, 1),
                () -> new FixedSigma(-1),
                () -> new SparseVariablePrior(1e-320),
                () -> new StudentT(Double.POSITIVE_INFINITY)))
        .allSatisfy(bad -> assertThatThrownBy(bad::run).isInstanceOf(BadInputException.class));
  }
}
