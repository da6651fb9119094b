package org.ctmcmc.examples.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interaction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(ExecutionMode.CONCURRENT)
class InfluenceTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Columns a, b, c and d of variance 1, and y. */
  private Table table(int rows, ToDoubleFunction<double[]> response) {
    double[][] x =
        Stream.generate(() -> random.doubles(4, -Math.sqrt(3), Math.sqrt(3)).toArray())
            .limit(rows)
            .toArray(double[][]::new);
    return Table.of(
            IntStream.range(0, 4)
                .mapToObj(at -> Cases.column("abcd".substring(at, at + 1), rows, row -> x[row][at]))
                .toList())
        .with(Cases.column("y", rows, row -> response.applyAsDouble(x[row])));
  }

  private static Findings fit(Table table, String settings) {
    return Cases.builder("trees=30 split-power=2 warmup=200 draws=100 thin=2 " + settings)
        .build()
        .fit(table, "y")
        .findings(0.95);
  }

  private static List<String> selected(Findings findings) {
    return findings.importance().stream()
        .filter(Importance::selected)
        .map(Importance::variable)
        .toList();
  }

  /** Of a variance of 9, a has 4 and b has 1 alone, and together they have 4 more. */
  @ParameterizedTest
  @ValueSource(strings = {"soft=false", "soft=true", "linear-leaves=a"})
  void sharesAndStrengthsAreThoseOfTheTruth(String settings) {
    Findings findings =
        fit(table(1000, x -> 2 * x[0] + x[1] + 2 * x[0] * x[1] + random.nextGaussian()), settings);

    assertThat(
            findings.importance().stream().mapToDouble(each -> each.influence().mean()).toArray())
        .containsExactly(new double[] {6 / 9.0, 3 / 9.0, 0, 0}, within(0.04));
    assertThat(selected(findings)).containsExactly("a", "b");
    assertThat(findings.importance().get(3).influence().lower()).isZero();
    assertThat(findings.interactions(5))
        .singleElement()
        .satisfies(
            pair -> {
              assertThat(pair.first() + pair.second()).isEqualTo("ab");
              assertThat(pair.strength().mean()).isCloseTo(4 / 9.0, within(0.05));
            });
  }

  @Test
  void predictorsThatActOnlyTogetherAreFound() {
    Findings findings = fit(table(500, x -> x[2] * x[3] + random.nextGaussian()), "soft=false");

    assertThat(selected(findings)).containsExactlyInAnyOrder("c", "d");
    assertThat(findings.interactions(5)).extracting(Interaction::first).containsExactly("c");
  }

  @Test
  void aLinearTermHasInfluenceButNoActivity() {
    Importance first =
        fit(table(300, x -> 2 * x[1] + x[0] + random.nextGaussian()), "linear=b")
            .importance()
            .get(0);

    assertThat(first.variable()).isEqualTo("b");
    assertThat(first.influence().mean()).isCloseTo(0.8, within(0.06));
    assertThat(first.inclusion()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"multinomial", "ordinal", "poisson", "zero-inflated"})
  void whatMovesOneOfSeveralValuesIsSelected(String family) {
    Findings findings =
        fit(
            table(400, x -> x[3] + random.nextGaussian() > 0 ? 1 + random.nextInt(2) : 0),
            "family=" + family);

    assertThat(findings.importance().get(0).variable()).isEqualTo("d");
    assertThat(selected(findings)).contains("d");
  }

  /** At the promised rate of 5%, 7 or more of 48 have a chance of 1 in 100. */
  @Test
  void aTruthWithNoEffectSelectsLittleUnderAnyFamily() {
    List<String> selected =
        Stream.of(
                "gaussian",
                "multinomial",
                "ordinal",
                "poisson",
                "zero-inflated",
                "gaussian soft=true")
            .flatMap(
                family ->
                    Stream.of(100, 400)
                        .flatMap(
                            rows ->
                                selected(
                                    fit(table(rows, x -> random.nextInt(3)), "family=" + family))
                                    .stream()))
            .toList();

    assertThat(selected).hasSizeLessThan(7);
  }

  @Test
  void aValueTooRareForTheSampleOfRowsIsStillSeen() {
    int rows = 30_000;
    Table table =
        Table.of(
            Cases.column("rare", rows, row -> row % 5000 == 7 ? 1 : 0),
            Cases.column("idle", rows, row -> row % 2),
            Cases.column("y", rows, row -> (row % 5000 == 7 ? 10 : 0) + random.nextGaussian()));
    Findings findings = fit(table, "trees=5 min-leaf=1");

    assertThat(findings.sample(table, 1000).column("rare").values()).containsOnly(0);
    assertThat(selected(findings)).containsExactly("rare");
  }
}
