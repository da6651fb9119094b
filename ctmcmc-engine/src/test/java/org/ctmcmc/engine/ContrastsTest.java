package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.assertj.core.data.Offset;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.engine.findings.Subgroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContrastsTest {
  private static final Offset<Double> CLOSE = within(1e-9);
  private static final int ROWS = 200;

  /**
   * A treatment t adds 1 at site a and 3 at site b, each arm of a drug adds its number, and so does
   * the dose.
   */
  private static final Table TABLE = table();

  private static final Posterior CAUSAL =
      quick().draws(50).set(Settings.TREATMENT, "t").build().fit(TABLE, "y");
  private static final Posterior PLAIN = quick().draws(50).build().fit(TABLE, "y");

  private static Table table() {
    SplittableRandom random = new SplittableRandom(1);
    int[] site = random.ints(ROWS, 0, 2).toArray();
    int[] drug = random.ints(ROWS, 0, 3).toArray();
    double[] dose = random.doubles(ROWS, 0, 4).toArray();
    double[] t =
        IntStream.of(site)
            .mapToDouble(at -> random.nextDouble() < 0.3 + 0.4 * at ? 1 : 0)
            .toArray();
    return Table.of(
        Column.numeric("t", t),
        Column.numeric("dose", dose),
        Column.categorical(
            "site", IntStream.of(site).mapToObj(at -> at == 0 ? "a" : "b").toArray(String[]::new)),
        Column.categorical(
            "drug", IntStream.of(drug).mapToObj(at -> "arm" + at).toArray(String[]::new)),
        Column.numeric(
            "y",
            IntStream.range(0, ROWS)
                .mapToDouble(
                    row ->
                        t[row] * (1 + 2 * site[row])
                            + drug[row]
                            + dose[row]
                            + 0.3 * random.nextGaussian())
                .toArray()));
  }

  private static int[] where(String column, double value) {
    return IntStream.range(0, ROWS)
        .filter(row -> TABLE.column(column).value(row) == value)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"TREATED, 1", "UNTREATED, 0"})
  void anArmsAverageIsThatOfItsRows(Contrast.Among among, int arm) {
    Effects some = CAUSAL.effects(TABLE, Contrast.TREATMENT.among(among), 0.9);
    Effects direct = CAUSAL.effects(TABLE.select(where("t", arm)), 0.9);

    assertThat(some.positions()).isEqualTo(where("t", arm));
    assertThat(some.average().upper()).isEqualTo(direct.average().upper());
    assertThat(some.average().mean()[0]).isCloseTo(arm == 1 ? 2.4 : 1.6, within(0.3));
    assertThat(some.propensity().orElseThrow())
        .isEqualTo(CAUSAL.run().training().select(where("t", arm)).column("propensity").values());
  }

  @Test
  void levelsAndTheirDifferencesComeFromTheSameDraws() {
    Effects effects = CAUSAL.effects(TABLE, Contrast.TREATMENT.by("site"), 0.9);
    List<double[]> averages = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    effects.forEachAverage((draw, values) -> averages.add(values));
    effects.forEachDraw((draw, values) -> rows.add(values));
    double[] gaps = averages.stream().mapToDouble(draw -> draw[2] - draw[1]).sorted().toArray();

    assertThat(effects.by())
        .extracting(Effects.Level::label, Effects.Level::rows)
        .containsExactly(tuple("a", where("site", 0).length), tuple("b", where("site", 1).length));
    assertThat(averages.get(77)[0]).isCloseTo(StatUtils.mean(rows.get(77)), CLOSE);
    assertThat(averages.get(77)[2])
        .isCloseTo(
            IntStream.of(where("site", 1))
                .mapToDouble(row -> rows.get(77)[row])
                .average()
                .orElseThrow(),
            CLOSE);
    assertThat(effects.differences())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.first() + found.second()).isEqualTo("ba");
              assertThat(found.difference().mean()[0]).isCloseTo(2, within(0.4));
              assertThat(found.difference().lower()[0]).isCloseTo(gaps[4], CLOSE);
            });
    assertThat(effects.subgroups()).extracting(Subgroup::label).startsWith("site = b", "site = a");
  }

  @Test
  void manyNumbersArePartedAtTheirQuartilesAndGapsAreALevel() {
    Table rows =
        TABLE.with(
            Column.numeric(
                "age",
                IntStream.range(0, ROWS)
                    .mapToDouble(row -> row < 100 ? row + 1 : Double.NaN)
                    .toArray()));

    assertThat(CAUSAL.effects(rows, Contrast.TREATMENT.by("age"), 0.9).by())
        .extracting(level -> level.label() + ": " + level.rows())
        .containsExactly(
            "1 to 25: 25", "26 to 50: 25", "51 to 75: 25", "76 to 100: 25", "(missing): 100");
  }

  @Test
  void anyTwoLevelsOrDosesCanBeCompared() {
    Effects drugs =
        PLAIN.effects(
            TABLE, Contrast.of("drug").from("arm2").to("arm0").among(Contrast.Among.TREATED), 0.9);
    Table two = TABLE.select(0, 0).with(Column.numeric("dose", 1, 3.5));
    double[] predicted = PLAIN.predict(two).mean();

    assertThat(drugs.positions()).isEqualTo(where("drug", 0));
    assertThat(drugs.average().mean()[0]).isCloseTo(-2, within(0.3));
    assertThat(PLAIN.effects(TABLE, Contrast.of("dose").from("1").to("3.5"), 0.9).rows().mean()[0])
        .isCloseTo(predicted[1] - predicted[0], CLOSE)
        .isGreaterThan(2);
  }

  @Test
  void oneOfTwoValuesImpliesTheOther() {
    assertThat(CAUSAL.effects(TABLE, Contrast.TREATMENT.from("1"), 0.9).average().mean()[0])
        .isCloseTo(-CAUSAL.effects(TABLE, 0.9).average().mean()[0], CLOSE);
  }

  @ParameterizedTest
  @CsvSource({
    "drug, arm0, arm9, no training row has 'arm9'",
    "drug, arm1, arm1, must differ",
    "dose, low, 2, 'low'",
    "t, 1, 1.0, must differ"
  })
  void aContrastThatMeansNothingIsRefused(String column, String from, String to, String cause) {
    assertThatThrownBy(() -> CAUSAL.effects(TABLE, Contrast.of(column).from(from).to(to), 0.9))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
