package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The means alone, beside those that come with intervals. */
class MeansTest {
  /** With 400 draws, enough for the tuned path, and on one thread for two blocks. */
  private static final Table MANY = rows(9000, 2, "a", "b", "c", "never seen");

  private static Table rows(int count, long seed, String... towns) {
    SplittableRandom random = new SplittableRandom(seed);
    Table table = Fixtures.step(count, seed);
    table = Fixtures.derive(table, "gaps", "z", z -> z < 0.2 ? Double.NaN : random.nextDouble());
    table = Fixtures.derive(table, "high", "y", y -> y > 0.4 ? 1 : 0);
    table = Fixtures.derive(table, "count", "y", y -> Math.max(0, Math.min(2, Math.rint(y))));
    table = Fixtures.derive(table, "time", "y", Math::exp);
    table = Fixtures.derive(table, "w", "z", z -> z < 0.3 ? 0 : 1);
    return table.with(
        Column.categorical(
            "town",
            IntStream.range(0, count)
                .mapToObj(row -> towns[random.nextInt(towns.length)])
                .toArray(String[]::new)));
  }

  private static Table training(String response) {
    return rows(120, 1, "a", "b", "c")
        .without(Stream.of("y", "high", "count", "time").filter(y -> !y.equals(response)).toList());
  }

  private static void assertSameMeans(Posterior fit, Table rows, double tolerance) {
    Map<String, double[]> all = fit.predict(rows).columns();
    Map<String, double[]> means = fit.predictMeans(rows).columns();
    assertThat(means.keySet())
        .containsExactlyElementsOf(
            all.keySet().stream().filter(name -> name.matches("mean|p\\[.*")).toList());
    means.forEach(
        (name, own) ->
            assertThat(MathArrays.distanceInf(own, all.get(name))).isBetween(0.0, tolerance));
  }

  @ParameterizedTest
  @CsvSource({
    "y, family, gaussian",
    "y, group, town",
    "y, linear, z",
    "y, offset, z",
    "y, treatment, w",
    "y, variance-trees, 5",
    "high, family, probit",
    "high, family, logit",
    "count, family, poisson",
    "count, family, negative-binomial",
    "count, family, ordinal",
    "count, family, multinomial"
  })
  void theyAreThoseOfAFullPrediction(String response, String setting, String value) {
    Posterior fit =
        Fixtures.quick()
            .settings(Settings.of(Map.of(setting, value)))
            .threads(2)
            .build()
            .fit(training(response), response);
    assertSameMeansOnEachPath(fit);
  }

  /** Lone rows take their own path from the second call. */
  private static void assertSameMeansOnEachPath(Posterior fit) {
    assertSameMeans(fit, MANY, 1e-11);
    for (int count : new int[] {8, 8, 50}) {
      assertSameMeans(fit, MANY.select(IntStream.range(0, count).toArray()), 0);
    }
  }

  @Test
  void aClassAndALinkHaveTheirOwnMeans() {
    Posterior fit =
        Fixtures.quick().set(Settings.FAMILY, "ordinal").build().fit(training("count"), "count");
    assertSameMeansOnEachPath(fit);
    assertSameMeansOnEachPath(fit.ofClass(fit.classes().get(1)));
    assertSameMeansOnEachPath(fit.ofLink());
  }

  @Test
  void aForestHasItsOwnMeans() {
    Posterior fit = Fixtures.quick().set(Settings.TREATMENT, "w").build().fit(training("y"), "y");
    assertSameMeansOnEachPath(fit);
    fit.info().settings().forests().forEach(name -> assertSameMeansOnEachPath(fit.forest(name)));
  }

  @Test
  void loneRowsOfALargeRunGetTheMeansOfALongTable() {
    Posterior fit =
        Fixtures.quick()
            .trees(200)
            .draws(1400)
            .set(Settings.THIN, 1)
            .set(Settings.OFFSET, "z")
            .build()
            .fit(training("y"), "y");
    Table seen = rows(300, 3, "a", "b", "c");
    Table lone = seen.select(0, 1, 2, 3, 4, 5);
    // The first call does not merge the forests, and so agrees to the last bit.
    assertSameMeans(fit, lone, 0);
    assertSameMeans(fit, lone, 1e-11);
    assertThat(fit.predictMeans(seen).mean()).startsWith(fit.predictMeans(lone).mean());
  }

  @Test
  void weightedDrawsCountByTheirWeights() {
    Posterior fit =
        Fixtures.quick()
            .trees(1)
            .settings(Settings.of(Map.of("sampler", "ct-a", "thin", "1")))
            .build()
            .fit(training("y"), "y");
    assertThat(Fixtures.draws(fit)).anyMatch(draw -> draw.logWeight() != 0);
    assertSameMeansOnEachPath(fit);
  }

  /** Two blocks take two draws in a turn, so an odd number leaves a part of one. */
  @ParameterizedTest
  @CsvSource({"high, family, probit", "high, sampler, ct-a"})
  void blocksThatTakeDrawsInTurnsMissNone(String response, String setting, String value) {
    Posterior fit =
        Fixtures.quick()
            .trees(1)
            .chains(1)
            .draws(401)
            .settings(Settings.of(Map.of(setting, value, "thin", "1")))
            .threads(1)
            .build()
            .fit(training(response), response);
    assertSameMeans(fit, MANY, 1e-11);
  }

  @Test
  void theyDoNotDependOnTheThreadsAndFollowARunThatGrows() {
    RunStore store = Ctmcmc.memoryStore();
    Ctmcmc one = Fixtures.quick().threads(1).build();
    Posterior fit = one.fit(training("y"), "y", store);
    double[] before = fit.predictMeans(MANY).mean();
    assertThat(Ctmcmc.builder().threads(3).build().open(store).predictMeans(MANY).mean())
        .isEqualTo(before);
    assertSameMeans(fit.thin(250), MANY, 1e-11);
    one.resume(store, 50);
    assertThat(fit.predictMeans(MANY).mean()).isNotEqualTo(before);
    assertSameMeans(fit, MANY, 1e-11);
    assertThat(fit.predictMeans(MANY.select()).rows()).isZero();
    assertThatThrownBy(() -> fit.predictMeans(MANY).sd()).hasMessageContaining("only [mean]");
  }

  @Test
  void aSurvivalFitWorksOutItsFollowUpOnce() {
    Posterior fit =
        Fixtures.quick()
            .set(Settings.FAMILY, "log-normal-survival:event=w")
            .build()
            .fit(training("time"), "time");
    assertThat(fit.thin(10).open().followUp().orElseThrow())
        .isSameAs(fit.open().followUp().orElseThrow());
  }
}
