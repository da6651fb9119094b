package org.ctmcmc.examples.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.ctmcmc.api.data.BadInputException;
import org.junit.jupiter.api.Test;

class BenchmarkTest {
  @Test
  void mixingHasARowOfFiguresForEachSampler() {
    assertThat(Mixing.table(50, 20).lines().skip(2))
        .hasSize(2)
        .allMatch(line -> line.matches("\\| (auto|rj-a) (\\| [\\d.]+ ){5}\\|"));
  }

  @Test
  void anUnknownNameGetsTheKnownOnes() {
    assertThatThrownBy(() -> Benchmark.main(new String[] {"speed"}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("mixing, sizes");
  }
}
