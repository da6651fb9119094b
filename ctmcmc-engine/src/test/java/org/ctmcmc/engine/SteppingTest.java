package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.derive;
import static org.ctmcmc.engine.Fixtures.quick;
import static org.ctmcmc.engine.Fixtures.sides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteppingTest {
  private final Table data = Fixtures.step(200, 4);
  private final double[] y = data.column("y").values();
  private final AtomicBoolean armed = new AtomicBoolean();
  private final ArithmeticException fault = new ArithmeticException("once");

  private static double[] settle(Chain chain) {
    double[] mean = new double[2];
    for (int step = -200; step < 200; step++) {
      double[] f = chain.step().fitted(sides());
      for (int row = 0; step >= 0 && row < 2; row++) {
        mean[row] += f[row] / 200;
      }
    }
    return mean;
  }

  @Test
  void steppingGivesTheDrawsOfAFit() {
    List<Draw> heard = new ArrayList<>();
    Ctmcmc.Builder builder = quick().set(Settings.THIN, 1);
    List<Draw> fitted = Fixtures.draws(builder.build().fit(data, "y")).subList(200, 400);
    Chain chain = builder.listener(heard::add).build().start(data, "y", 1);
    while (chain.isWarmingUp()) {
      chain.step();
    }
    for (Draw draw : fitted) {
      assertThat(chain.step().draw()).isEqualTo(draw);
    }
    assertThat(heard).isEqualTo(fitted);
    assertThat(chain.fitted()).containsExactly(chain.fitted(data), within(1e-9));
  }

  @Test
  void theChainFollowsItsResponseOffsetAndWeightsUnderTheSamePrior() {
    Chain chain = quick().build().start(data, "y");
    double centre = chain.draw().forest().centre();
    chain.setResponse(Arrays.stream(y).map(value -> 3 - value).toArray());
    assertThat(settle(chain)).containsExactly(new double[] {3, 1}, within(0.3));
    chain.setOffset(Arrays.stream(y).map(value -> 1).toArray());
    assertThat(settle(chain)).containsExactly(new double[] {2, 0}, within(0.3));
    double sigma = chain.sigma();
    chain.setWeights(Arrays.stream(y).map(value -> 100).toArray());
    settle(chain);
    assertThat(chain.sigma() / sigma).isBetween(7.0, 14.0);
    assertThat(chain.draw().forest().centre()).isEqualTo(centre);
  }

  @Test
  void aFixedSigmaStaysWhereItIsPut() {
    Chain chain = quick().set(Settings.SIGMA_PRIOR, "fixed").build().start(data, "y");
    chain.setSigma(7);
    assertThat(chain.step().sigma()).isEqualTo(7);
  }

  @Test
  void oneTreeInContinuousTimeGivesEquallyWeightedStates() {
    Chain chain = quick().trees(1).set(Settings.SAMPLER, SamplerKind.CT_A).build().start(data, "y");
    chain.setOffset(new double[200]);
    assertThat(chain.step().draw().logWeight()).isZero();
  }

  @Test
  void aPlaceholderResponseWillDoWhenThePriorIsGiven() {
    Chain chain =
        quick()
            .set(Settings.CENTRE, 1.0)
            .set(Settings.LEAF_SD, 0.3)
            .set(Settings.SIGMA_SCALE, 0.3)
            .build()
            .start(derive(data, "y", "y", value -> 0), "y");
    chain.setResponse(y);
    assertThat(settle(chain)).containsExactly(new double[] {0, 2}, within(0.3));
  }

  @Test
  void unusableReplacementsAreRefusedAndChangeNothing() {
    Chain chain = quick().build().start(data, "y");
    double[] holed = y.clone();
    holed[3] = Double.NaN;
    assertThatThrownBy(() -> chain.setOffset(new double[3])).hasMessageContaining("200 rows");
    assertThatThrownBy(() -> chain.setResponse(holed)).hasMessageContaining("index 3");
    assertThatThrownBy(() -> chain.setWeights(y)).hasMessageContaining("negative");
    assertThatThrownBy(() -> chain.setSigma(0)).hasMessageContaining("positive");
    assertThat(chain.step().draw()).isEqualTo(quick().build().start(data, "y").step().draw());

    Chain binary = quick().build().start(derive(data, "y", "y", v -> v > 1 ? 1 : 0), "y");
    assertThatThrownBy(() -> binary.setResponse(y)).hasMessageContaining("0 or 1");
    assertThatThrownBy(() -> binary.setSigma(1)).hasMessageContaining("no sigma");
    assertThatThrownBy(
            () -> quick().build().start(derive(data, "y", "y", v -> v > 1 ? Double.NaN : v), "y"))
        .hasMessageContaining("every row");
  }

  private <T> T orFail(T result) {
    if (armed.getAndSet(false)) {
      throw fault;
    }
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"move", "likelihood", "prior"})
  void aStepThatThrowsHasChangedNothing(String part) {
    Ctmcmc.Builder builder =
        switch (part) {
          case "move" -> quick().move("failing", site -> orFail(List.of()));
          case "likelihood" ->
              quick().likelihood((rows, row, eta) -> orFail(-Math.abs(rows.response(row) - eta)));
          default -> quick().noisePrior(new Failing());
        };
    Chain chain = builder.build().start(data, "y");
    Chain undisturbed = builder.build().start(data, "y");
    for (Chain each : List.of(chain, undisturbed)) {
      IntStream.range(0, 30).forEach(step -> each.step());
      each.setOffset(y);
    }
    armed.set(true);
    assertThatThrownBy(chain::step).isSameAs(fault);

    assertThat(chain.fitted()).containsExactly(undisturbed.fitted());
    for (int step = 0; step < 100; step++) {
      assertThat(chain.step().draw()).isEqualTo(undisturbed.step().draw());
    }
  }

  @Test
  void aListenerOrASetterThatThrowsLeavesTheChainAsItWas() {
    Ctmcmc.Builder builder = quick().warmup(0).variablePrior(new Failing());
    Chain undisturbed = builder.build().start(data, "y");
    Chain chain = builder.listener(this::orFail).build().start(data, "y");
    armed.set(true);
    assertThatThrownBy(chain::step).isSameAs(fault);
    armed.set(true);
    assertThatThrownBy(() -> chain.setSigma(50)).isSameAs(fault);
    assertThat(chain.step().draw()).isEqualTo(undisturbed.step().step().draw());
    assertThat(chain.fitted()).containsExactly(chain.fitted(data), within(1e-9));
  }

  /** Fails in the update of sigma, or when parameters are set. */
  private final class Failing implements NoisePrior, VariablePrior {
    @Override
    public double initial() {
      return 1;
    }

    @Override
    public double draw(double sigma, int errors, double sumOfSquares, RandomGenerator random) {
      return orFail(sigma);
    }

    @Override
    public double[] logWeights(List<Predictor> predictors) {
      return new double[predictors.size()];
    }

    @Override
    public VariablePrior withParameters(Map<String, Double> values) {
      return orFail(this);
    }
  }
}
