package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.derive;

import org.apache.commons.math3.special.Erf;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  /** The square root of qchisq(0.1, 3) / 3. */
  private static final double SCALE_PER_SD = Math.sqrt(0.5843743741551835 / 3);

  /** The residuals about the line y = 2 x are 1, -2, 0, 2 and -1. */
  private final Table line =
      Table.of(Column.numeric("x", 1, 2, 3, 4, 5), Column.numeric("y", 3, 2, 6, 10, 9));

  private static Settings calibrate(Ctmcmc.Builder builder, Table table) {
    return builder.trees(25).build().start(table, "y").info().settings();
  }

  private static void assertIsThatOfTheLine(Settings settings) {
    assertThat(settings.get(Settings.CENTRE)).isEqualTo(6);
    assertThat(settings.get(Settings.LEAF_SD)).isEqualTo(8.0 / (2 * 2 * 5));
    assertThat(settings.get(Settings.SIGMA_SCALE))
        .isCloseTo(Math.sqrt(10.0 / 3) * SCALE_PER_SD, within(1e-9));
  }

  @Test
  void gaussianDefaultsAreThoseOfChipmanGeorgeAndMcCulloch() {
    assertIsThatOfTheLine(calibrate(Ctmcmc.builder(), line));
  }

  @Test
  void offsetsAndRowsOfNoWeightPlayNoPart() {
    Table table =
        Table.of(
            Column.numeric("x", 1, 2, 3, 4, 5, 6),
            Column.numeric("y", 103, 2, -44, 10, 9, 1e6),
            Column.numeric("o", 100, 0, -50, 0, 0, 0),
            Column.numeric("w", 1, 1, 1, 1, 1, 0));
    assertIsThatOfTheLine(
        calibrate(Ctmcmc.builder().set(Settings.OFFSET, "o").set(Settings.WEIGHTS, "w"), table));
  }

  @Test
  void givenValuesStay() {
    Settings settings =
        calibrate(Ctmcmc.builder().set(Settings.CENTRE, -1.0).set(Settings.SIGMA_SCALE, 9.0), line);
    assertThat(settings.toMap())
        .containsEntry("centre", "-1.0")
        .containsEntry("sigma-scale", "9.0")
        .containsEntry("leaf-sd", "0.4");
  }

  @Test
  void aTwoValuedResponseGetsProbit() {
    Settings settings = calibrate(Ctmcmc.builder(), derive(line, "y", "y", y -> y > 2 ? 7 : 3));
    assertThat(settings.get(Settings.FAMILY)).isEqualTo("probit");
    assertThat(Erf.erfc(-settings.get(Settings.CENTRE) / Math.sqrt(2)) / 2)
        .isCloseTo(0.8, within(1e-9));
    assertThat(settings.get(Settings.LEAF_SD)).isCloseTo(3.0 / (2 * 5), within(1e-12));
  }
}
