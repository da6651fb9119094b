package org.ctmcmc.examples.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
@Tag("long")
class BenchmarkTest {
  @Test
  void mixingHasARowOfFiguresForEachSampler() {
    assertThat(Mixing.samplers(50, 20).lines().skip(2))
        .hasSize(2)
        .allMatch(line -> line.matches("\\| (auto|rj-a) (\\| [\\d.]+ ){5}\\|"));
  }

  @Test
  void extensionsAndDensitiesHaveARowForEachModel() {
    assertThat(
            Stream.of(Mixing.extensions(30, 8), Mixing.densities(30, 8))
                .flatMap(table -> table.lines().skip(2)))
        .hasSize(9)
        .allMatch(line -> line.matches("\\| [\\w ]+ (\\| [\\d.]+ ){5}\\|"));
  }

  @Test
  void coverageTellsAWrongFamilyFromTheRightOne() {
    Trial right = new Trial("right", "poisson", 60, 1, s -> s.counts(20, 1));
    Trial wrong = new Trial("wrong", "poisson", 60, 1, s -> s.overdispersedCounts(500));
    assertThat(Coverage.held(right, 1)).isGreaterThan(75);
    assertThat(Coverage.held(wrong, 1)).isLessThan(50);
  }

  private static Trial small(Trial trial) {
    return new Trial(trial.name(), trial.model() + " trees=10", 100, 1, trial.responses());
  }

  @Test
  void effectsAndQuantilesHaveTheirFigures() {
    assertThat(Promises.averageEffects(small(Promises.CONFOUNDED), 2).lines())
        .last()
        .asString()
        .matches("\\| 2 \\| [12] \\| -?0\\.[01]\\d+ \\|");
    assertThat(Promises.quantiles("quantile:p=0.9 trees=5", 200).lines().skip(2))
        .hasSize(2)
        .allMatch(line -> line.matches(".* 200 (\\| (8[3-9]|9[0-6])\\.\\d% ){4}\\|"));
  }

  @Test
  void misfitCountsTheTablesThatWereWarnedOf() {
    assertThat(Misfit.table(List.of(Misfit.RIGHT.get(0), Misfit.WRONG.get(2)), 1).lines().skip(2))
        .satisfiesExactly(
            right -> assertThat(right).endsWith("| 0 of 1 |"),
            wrong -> assertThat(wrong).endsWith("| 1 of 1 |"));
  }

  @Test
  void anEarlyStopIsSetBesideALongRun() {
    assertThat(EarlyStop.table(2, 30, 20).lines().skip(2))
        .singleElement()
        .matches(
            line ->
                line.matches(
                    "\\| \\d at [\\d, at]+ \\| 2 of 2 (\\| [\\d.]+% ){2}(\\| -?[\\d.]+ ± [\\d.]+ ){2}\\|"));
  }

  @Test
  void anUnknownNameGetsTheKnownOnes() {
    assertThatThrownBy(() -> Benchmark.main(new String[] {"speed"}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("mixing, sizes");
  }

  /**
   * Of 24 real predictors and 36 useless ones. At the promised rates, each bound fails about once
   * in 100.
   */
  @Test
  void selectionFindsWhatHasATOfFiveAndLittleElse() {
    Map<String, Long> counts = Selection.counts("gaussian", 300, 6);

    assertThat(Selection.REAL.stream().mapToLong(name -> counts.getOrDefault(name, 0L)).sum())
        .isGreaterThan(17);
    assertThat(Selection.USELESS.stream().mapToLong(name -> counts.getOrDefault(name, 0L)).sum())
        .isLessThan(6);
    assertThat(counts.getOrDefault(Selection.PAIRS, 0L)).isLessThan(3);
  }
}
