package org.ctmcmc.engine.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.Probit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast path, in floats, to its twin in doubles. */
class FloatResidualsTest {
  private static final int ROWS = 1300;

  private final SmallModel model = new SmallModel(ROWS).with(Settings.TREES, 8);

  @ParameterizedTest
  @ValueSource(strings = {"even", "weighted", "partly weightless", "probit", "multiplied"})
  void takesTheSameStepsAsDoublesDo(String kind) {
    switch (kind) {
      case "weighted" -> model.weighted();
      case "partly weightless" ->
          model.observations =
              model.observations.withWeights(
                  IntStream.range(0, ROWS)
                      .mapToDouble(row -> model.data.bin(row, 0) > 3 ? 5.3 : 0)
                      .toArray());
      case "multiplied" ->
          model.multiplier = response(row -> row % 50 == 0 ? 1e-7 * (row % 100) : Math.cos(row));
      case "probit" -> {
        model.likelihood = new Probit();
        model.observations =
            Observations.of(response(row -> model.observations.response(row) > 0.5 ? 1 : 0));
      }
      default -> {}
    }
    List<double[]> fitted = inFloatsAndDoubles();
    assertThat(fitted.get(0))
        .containsExactly(fitted.get(1), within(1e-3))
        .isNotEqualTo(fitted.get(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiny noise", "one heavy row", "an outlier", "many light rows", "a scan"})
  void givesWayToDoublesWhereFloatsWouldBlurTheFit(String kind) {
    double[] weights = response(row -> 1);
    double[] response = response(model.observations::response);
    switch (kind) {
      case "tiny noise" -> model.likelihood = new Gaussian().withNoisePrior(new FixedSigma(1e-7));
      case "one heavy row" -> weights[3] = 1e7;
      case "many light rows" ->
          Arrays.setAll(weights, row -> model.data.bin(row, 0) > 7 ? 500 : 1e-9);
      case "a scan" -> model.with(Settings.SAMPLER, SamplerKind.CT_A).with(Settings.TREES, 2);
      default -> {
        weights[3] = 1e-20;
        response[3] = 1e9;
      }
    }
    model.observations = Observations.of(response).withWeights(weights);
    List<double[]> fitted = inFloatsAndDoubles();
    assertThat(fitted.get(0)).isEqualTo(fitted.get(1));
  }

  private static double[] response(IntToDoubleFunction value) {
    return IntStream.range(0, ROWS).mapToDouble(value).toArray();
  }

  private List<double[]> inFloatsAndDoubles() {
    model.moves = Map.of("shift", SmallModel.shifts(true), "level", SmallModel.levelMoves(true));
    model.hardware = new Hardware(true, true, 512, 0);
    MarkovChain floats = model.chain();
    model.hardware = new Hardware(true, false, 512, 0);
    MarkovChain doubles = model.chain();
    for (int iteration = 0; iteration < 70; iteration++) {
      floats.step();
      doubles.step();
      assertThat(floats.draw().forest().trees()).isEqualTo(doubles.draw().forest().trees());
    }
    return List.of(floats.fitted(), doubles.fitted());
  }
}
