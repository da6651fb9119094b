package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ctmcmc.engine.Fixtures.quick;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.move.PairMove;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A part that breaks its contract is named, and spoils no run. */
class BrokenPartsTest {
  private final Table data = Fixtures.step(50, 1);

  @ParameterizedTest
  @ValueSource(strings = {"birth", "death", "parameters"})
  void aMoveCannotTakeTheNameOfAnotherUpdate(String name) {
    RunStore store = Ctmcmc.memoryStore();
    assertThatThrownBy(() -> quick().move(name, site -> List.of()).build().fit(data, "y", store))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("BrokenPartsTest", "'" + name + "'", "Builder.move");
    assertThat(quick().draws(5).build().fit(data, "y", store).draws()).isEqualTo(10);
  }

  private record Named(String parameter, double value) implements Likelihood {
    @Override
    public double logDensity(Observations data, int row, double eta) {
      return -eta * eta;
    }

    @Override
    public Map<String, Double> parameters() {
      return Map.of(parameter, value);
    }

    @Override
    public Likelihood refresh(Observations data, double[] eta, RandomGenerator random) {
      return new Named(parameter, random.nextDouble());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"log_likelihood", "leaves", "splits[x]", "leaf_sd"})
  void norCanAParameterTakeThatOfAnotherColumn(String name) {
    assertThatThrownBy(
            () ->
                quick()
                    .set(Settings.LEAF_PRIOR, "hierarchical")
                    .likelihood(new Named(name, 1))
                    .build()
                    .fit(data, "y"))
        .hasMessageContainingAll("parameters()", "'" + name + "'", "already taken");
  }

  @Test
  void aLikelihoodThatCannotBeRebuiltFromItsParametersIsStopped() {
    assertThatThrownBy(() -> quick().likelihood(new Named("r", 1)).build().fit(data, "y"))
        .hasMessageContainingAll("BrokenPartsTest$Named", "withParameters() left r at 1.0");
  }

  private static class TwoEtas implements VectorLikelihood {
    @Override
    public List<String> forests() {
      return List.of("second");
    }

    @Override
    public double logDensity(Observations data, int row, double[] etas) {
      return Math.sqrt(etas[1]);
    }
  }

  @Test
  void aLikelihoodOfSeveralEtasIsNamedToo() {
    assertThatThrownBy(() -> quick().likelihood(new TwoEtas()).build().fit(data, "y"))
        .hasMessageContainingAll("BrokenPartsTest$TwoEtas", "logDensity()", "NaN");
    Likelihood mistaken =
        new TwoEtas() {
          @Override
          public Likelihood refresh(Observations data, double[] eta, RandomGenerator random) {
            return this;
          }
        };
    assertThatThrownBy(() -> quick().likelihood(mistaken).build().fit(data, "y"))
        .hasMessageContainingAll("refresh()", "never be called");
  }

  @Test
  void aMoveOfTwoTreesNeedsTwo() {
    PairMove move = (first, second) -> List.of();
    assertThatThrownBy(() -> quick().trees(1).move("both", move).build().fit(data, "y"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'both' changes two trees");
  }

  @Test
  void aRunThatAPartStoppedResumesOnceThePartIsMended() {
    AtomicInteger soundCalls = new AtomicInteger(Integer.MAX_VALUE);
    Likelihood likelihood =
        (rows, row, eta) ->
            soundCalls.decrementAndGet() < 0 ? Double.NaN : -Math.pow(rows.response(row) - eta, 2);
    Ctmcmc sampler =
        quick()
            .trees(3)
            .draws(50)
            .threads(1)
            .checkpointEvery(Duration.ZERO)
            .likelihood(likelihood)
            .build();
    List<Draw> whole = Fixtures.draws(sampler.fit(data, "y"));

    soundCalls.set((Integer.MAX_VALUE - soundCalls.get()) / 10 * 9);
    RunStore store = Ctmcmc.memoryStore();
    assertThatThrownBy(() -> sampler.fit(data, "y", store))
        .hasMessageContainingAll("BrokenPartsTest", "logDensity()", "NaN");
    assertThat(store.checkpoint(0)).isPresent();

    soundCalls.set(Integer.MAX_VALUE);
    assertThat(Fixtures.draws(sampler.resume(store, 0))).isEqualTo(whole);
  }

  @Test
  void aMeanOfNaNIsNotPredicted() {
    Likelihood likelihood =
        new Likelihood() {
          @Override
          public double logDensity(Observations rows, int row, double eta) {
            return -Math.pow(rows.response(row) - eta, 2);
          }

          @Override
          public double mean(double eta) {
            return Math.sqrt(eta - 1);
          }
        };
    Posterior fit = quick().trees(3).draws(20).likelihood(likelihood).build().fit(data, "y");
    assertThatThrownBy(() -> fit.predict(Fixtures.sides()))
        .hasMessageContainingAll("BrokenPartsTest", "mean()");
  }
}
