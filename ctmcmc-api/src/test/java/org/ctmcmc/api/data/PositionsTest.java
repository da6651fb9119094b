package org.ctmcmc.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Saved runs rest on these numbers, so they must never change. */
class PositionsTest {
  private static Positions of(Double... cuts) {
    return new Positions(new Predictor("x", ColumnType.NUMERIC, List.of(cuts), List.of(), false));
  }

  @Test
  void nearlyEvenCutsMakeOneLineThatStopsAtItsEnds() {
    Positions line = of(10.0, 20.9, 30.0);
    assertThat(line.knots()).containsExactly(0, 2);
    assertThat(DoubleStream.of(-5, 0, 5, 20, 35, 1e300).map(line::of).toArray())
        .containsExactly(new double[] {0, 0, 0.125, 0.5, 0.875, 1}, within(1e-12));
    assertThat(line.ofCut(1)).isCloseTo(0.5225, within(1e-12));
    assertThat(of(10.0, 21.1, 30.0).knots()).containsExactly(0, 1, 2);
  }

  @Test
  void aLongTailBendsIt() {
    Positions bent = of(1.0, 2.0, 3.0, 103.0);
    assertThat(bent.knots()).containsExactly(0, 2, 3);
    assertThat(DoubleStream.of(2, 53, 153).map(bent::of).toArray())
        .containsExactly(new double[] {0.4, 0.7, 0.9}, within(1e-12));
    assertThat(bent.of(Double.NaN)).isNaN();
    assertThat(of(-1e308, 1e308).of(0)).isEqualTo(0.5);
  }
}
