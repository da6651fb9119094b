package org.ctmcmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
  @ParameterizedTest
  @CsvSource({
    "1013.0, 0.1, 1013.00",
    "1013.04, 50, 1013",
    "12.3456, 3, 12.35",
    "-0.999951, 0.00004, -0.999951",
    "1.00002e-7, 3e-12, 1.000020e-07",
    "5.0000123e14, 2e8, 5.0000123e+14",
    "123456.7, 1000, 123457",
    "1013.04, 0, 1013",
    "0, 0.001, 0",
    "NaN, NaN, -"
  })
  void aFigureShowsADifference(double value, double difference, String text) {
    assertThat(Digits.figure(value, difference)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.0%",
    "0.00025, 0.025%",
    "0.005, 0.50%",
    "0.01, 1.0%",
    "0.999, 99.9%",
    "0.9997, 99.97%",
    "0.9999999999999999, 100.0%",
    "NaN, -"
  })
  void aShareIsNotRoundedToNothingOrToCertainty(double share, String text) {
    assertThat(Digits.percent(share)).isEqualTo(text);
  }

  @Test
  void meansAreToldApartThoughTheirIntervalsAreWide() {
    Grid grid =
        Grid.dependence(
            "x",
            List.of(
                new Dependence(0, "0", new Interval(1013.0, 1003, 1023)),
                new Dependence(1, "1", new Interval(1013.1, 1003, 1023))));
    assertThat(grid.lines())
        .extracting(line -> line.get(1))
        .containsExactly("mean", "1013.00", "1013.10");
  }
}
