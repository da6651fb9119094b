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
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private final Table data = Fixtures.step(200, 2);

  @ParameterizedTest
  @CsvSource({"1e9,0", "1e-9,0", "1,1e9"})
  void aChangeOfUnitsChangesNothingElse(double scale, double shift) {
    Ctmcmc sampler = quick().chains(4).draws(1000).build();
    Predictions plain = sampler.fit(data, "y").predict(sides());
    Predictions changed =
        sampler.fit(derive(data, "y", "y", y -> scale * y + shift), "y").predict(sides());
    for (int row = 0; row < 2; row++) {
      double sd = plain.sd()[row];
      assertThat(plain.mean()[row]).isCloseTo(2 * row, within(4 * sd));
      assertThat((changed.mean()[row] - shift) / scale)
          .isCloseTo(plain.mean()[row], within(0.4 * sd));
      assertThat(changed.sd()[row] / scale).isCloseTo(sd, within(0.25 * sd));
      assertThat((changed.observationUpper()[row] - shift) / scale)
          .isCloseTo(plain.observationUpper()[row], within(0.1 * Fixtures.NOISE_SD));
    }
  }

  @Test
  void predictionsAndEstimatorsHonourWaitingTimes() {
    Posterior fit = quick().trees(1).set(Settings.SAMPLER, SamplerKind.CT_A).build().fit(data, "y");
    BinnedData rows = BinnedData.of(fit.info().schema().predictors(), sides());
    List<Draw> draws = Fixtures.draws(fit);
    double[] weights = draws.stream().mapToDouble(draw -> Math.exp(draw.logWeight())).toArray();
    double total = Arrays.stream(weights).sum();
    double mean =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] / total * draws.get(i).forest().evaluate(rows, 1))
            .sum();
    assertThat(Arrays.stream(weights).distinct().count()).isGreaterThan(10);
    assertThat(fit.predict(sides()).mean()[1]).isCloseTo(mean, within(1e-12));
    assertThat(fit.estimate(new Weights())).containsExactly(weights);
  }

  @ParameterizedTest
  @CsvSource({"5,1", "2000,1", "2000,0.25"})
  void aNewObservationsIntervalHoldsItsShareOfTheMixture(int draws, double weight) {
    Table weighted = derive(data, "w", "x", x -> 1);
    Posterior fit = quick().draws(draws).set(Settings.WEIGHTS, "w").build().fit(weighted, "y");
    Table rows = derive(sides(), "w", "x", x -> weight);
    Predictions predictions = fit.predict(rows, 0.9);
    double[] below = new double[2];
    fit.forEachDraw(
        rows,
        (draw, f) -> {
          double sd = draw.value("sigma") / Math.sqrt(weight);
          below[0] += NORMAL.cumulativeProbability((predictions.observationLower()[0] - f[0]) / sd);
          below[1] += NORMAL.cumulativeProbability((predictions.observationUpper()[0] - f[0]) / sd);
        });
    assertThat(below[0] / fit.draws()).isCloseTo(0.05, within(0.007));
    assertThat(below[1] / fit.draws()).isCloseTo(0.95, within(0.007));
  }

  @Test
  void aRowsPredictionDependsOnNoOtherRowNorOnItsBatch() {
    Posterior fit =
        quick()
            .trees(2)
            .chains(1)
            .draws(4)
            .build()
            .fit(derive(data, "y", "y", y -> y > 1 ? 1 : 0), "y");
    Table many = Fixtures.step(70_000, 3);
    Predictions all = fit.predict(many);
    Predictions few = fit.predict(many.select(69_999, 17));
    assertThat(few.mean()).containsExactly(all.mean()[69_999], all.mean()[17]);
    assertThat(few.upper()).containsExactly(all.upper()[69_999], all.upper()[17]);
    assertThat(all.hasObservationInterval()).isFalse();

    Posterior gaussian = quick().build().fit(data, "y");
    assertThat(gaussian.predict(data.select(150)).observationLower())
        .containsExactly(gaussian.predict(data).observationLower()[150]);
    assertThat(gaussian.predict(data.select()).rows()).isZero();
  }

  @Test
  void offsetsAreTakenOutOfTheFitAndAddedToPredictions() {
    Table offset = derive(data, "o", "z", z -> 100 * z);
    double[] y = data.column("y").values();
    Arrays.setAll(y, row -> y[row] + offset.column("o").value(row));
    Posterior fit =
        quick().set(Settings.OFFSET, "o").build().fit(offset.with(Column.numeric("y", y)), "y");
    assertThat(fit.predict(sides().with(Column.numeric("o", 10, -10))).mean())
        .containsExactly(new double[] {10, -8}, within(0.3));
    assertThatThrownBy(() -> fit.predict(sides())).hasMessageContainingAll("'o'", "offset");
  }

  private static final class Weights implements Estimator<List<Double>, double[]> {
    @Override
    public List<Double> start(RunInfo run) {
      return new ArrayList<>();
    }

    @Override
    public List<Double> add(List<Double> weights, Draw draw, double weight) {
      weights.add(weight);
      return weights;
    }

    @Override
    public List<Double> merge(List<Double> first, List<Double> second) {
      first.addAll(second);
      return first;
    }

    @Override
    public double[] finish(List<Double> weights) {
      return weights.stream().mapToDouble(weight -> weight).toArray();
    }
  }
}
