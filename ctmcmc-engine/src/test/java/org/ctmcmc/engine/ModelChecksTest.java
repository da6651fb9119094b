package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelChecksTest {
  private static final int ROWS = 600;
  private static final String SURVIVAL = "log-normal-survival:event=e";

  private final SplittableRandom random = new SplittableRandom(1);

  /** Columns x and z, and a response that depends on x. */
  private Table table(DoubleUnaryOperator response) {
    return Fixtures.derive(Fixtures.step(ROWS, random.nextLong()), "y", "x", response);
  }

  private static Ctmcmc.Builder family(String family) {
    return Fixtures.quick().draws(50).set(Settings.FAMILY, family);
  }

  private static List<String> warnings(Ctmcmc.Builder builder, Table table) {
    List<ModelCheck> checks = builder.build().fit(table, "y").modelChecks();
    assertThat(checks).isNotEmpty();
    return checks.stream().flatMap(check -> check.warning().stream()).toList();
  }

  private double poisson(double mean) {
    return PoissonSampler.of(random::nextLong, mean).sample();
  }

  private double student(int df) {
    double squares =
        IntStream.range(0, df).mapToDouble(i -> random.nextGaussian()).map(z -> z * z).sum();
    return random.nextGaussian() / Math.sqrt(squares / df);
  }

  private static Table censored(Table times, double end) {
    Table marked = Fixtures.derive(times, "e", "y", time -> time < end ? 1 : 0);
    return Fixtures.derive(marked, "y", "y", time -> Math.min(time, end));
  }

  @Test
  void tablesFromTheModelPass() {
    int warned = 0;
    for (int i = 0; i < 10; i++) {
      warned += warnings(family("gaussian"), table(x -> x + random.nextGaussian())).size();
      warned += warnings(family("student-t"), table(x -> x + student(4))).size();
      warned += warnings(family("poisson"), table(x -> poisson(x < 0.5 ? 0.05 : 30))).size();
      Table times = table(x -> Math.exp(3 * x + random.nextGaussian()));
      warned += warnings(family(SURVIVAL), censored(times, 3)).size();
    }
    assertThat(warned).isLessThanOrEqualTo(2);
  }

  @Test
  void overdispersedCountsAreNamed() {
    assertThat(warnings(family("poisson"), table(x -> poisson(3 * random.nextExponential()))))
        .singleElement()
        .asString()
        .contains("overdispersed", "`family=negative-binomial`");
  }

  @Test
  void anExposureOrAnOffsetIsNoOverdispersion() {
    Table table = Fixtures.derive(table(x -> 0), "t", "x", x -> 50 * random.nextDouble());
    table = Fixtures.derive(table, "y", "t", this::poisson);
    assertThat(warnings(family("poisson:exposure=t"), table)).isEmpty();
    assertThat(
            warnings(
                family("poisson").set(Settings.OFFSET, "t"),
                Fixtures.derive(table, "t", "t", Math::log)))
        .isEmpty();
  }

  @Test
  void heavyTailsAreNotTakenForUnequalNoise() {
    assertThat(warnings(family("gaussian"), table(x -> x + student(3))))
        .singleElement()
        .asString()
        .contains("heavy-tailed", "`family=student-t`")
        .doesNotContain("negative-binomial");
  }

  @ParameterizedTest
  @CsvSource({"gaussian", "student-t"})
  void countsAreSentToAFamilyOfCounts(String family) {
    Table table = table(x -> poisson(Math.exp(2 * x + random.nextGaussian())));

    assertThat(warnings(family(family), table))
        .isNotEmpty()
        .allSatisfy(
            warning ->
                assertThat(warning)
                    .contains("`family=negative-binomial`")
                    .doesNotContain("student-t", "logarithm"));
  }

  @ParameterizedTest
  @CsvSource({"gaussian, 1", "gaussian, -1", "student-t, 1"})
  void skewedNoiseIsNotSentToHeavierTails(String family, int side) {
    Table table = table(x -> x + side * Math.exp(1.5 * random.nextGaussian()));

    assertThat(warnings(family(family), table))
        .filteredOn(warning -> warning.contains("heavy-tailed"))
        .singleElement()
        .asString()
        .contains("skewed", "family=mixture")
        .doesNotContain("student-t")
        .matches(warning -> warning.contains("logarithm") == side > 0);
  }

  @Test
  void aFewWildValuesOnOneSideAreNoSkew() {
    Table table = table(x -> x + random.nextGaussian() + (random.nextInt(100) == 0 ? 30 : 0));

    assertThat(warnings(family("gaussian"), table))
        .anySatisfy(warning -> assertThat(warning).contains("`family=student-t`"));
  }

  @Test
  void unequalNoiseIsTracedToItsColumnAndMendedByWeights() {
    Table table =
        Fixtures.derive(table(x -> 0), "y", "z", z -> (1 + 3 * z) * random.nextGaussian());
    assertThat(warnings(family("gaussian"), table))
        .anySatisfy(warning -> assertThat(warning).contains("unequal", "'z'", "`weights`"));

    Table weighted = Fixtures.derive(table, "w", "z", z -> Math.pow(1 + 3 * z, -2));
    assertThat(warnings(family("gaussian").set(Settings.WEIGHTS, "w"), weighted)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"8, 8", "20, 2"})
  void noisyLevelsAreFound(int levels, int every) {
    String[] sites =
        IntStream.range(0, ROWS).mapToObj(row -> "site" + row % levels).toArray(String[]::new);
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(row -> (row % every == 0 ? 4 : 1) * random.nextGaussian())
            .toArray();
    Table table =
        table(x -> 0).with(Column.categorical("site", sites)).with(Column.numeric("y", y));
    assertThat(warnings(family("gaussian"), table))
        .anySatisfy(warning -> assertThat(warning).contains("unequal", "'site'"));
  }

  @Test
  void tailsTooHeavyForStudentsTAreFound() {
    Table table = table(x -> (random.nextInt(30) == 0 ? 40 : 1) * random.nextGaussian());
    assertThat(warnings(family("student-t"), table))
        .anySatisfy(warning -> assertThat(warning).contains("heavy-tailed", "df=1"));
  }

  @Test
  void unequalNoiseShowsThroughCensoring() {
    Table times = table(x -> Math.exp((x < 0.5 ? 0.3 : 1.5) * random.nextGaussian()));
    assertThat(warnings(family(SURVIVAL), censored(times, 1.5)))
        .anySatisfy(warning -> assertThat(warning).contains("unequal"));
  }

  @Test
  void rowsOfNoWeightAreNotChecked() {
    Table table = table(x -> x < 0.1 ? 1e4 * random.nextGaussian() : random.nextGaussian());
    Table weighted = Fixtures.derive(table, "w", "x", x -> x < 0.1 ? 0 : 1);
    assertThat(warnings(family("gaussian").set(Settings.WEIGHTS, "w"), weighted)).isEmpty();
  }

  @Test
  void classesAndThePriorAloneHaveNoChecks() {
    assertThat(family("probit").build().fit(table(Math::rint), "y").modelChecks()).isEmpty();
    Ctmcmc prior = family("gaussian").set(Settings.PRIOR_ONLY, true).build();
    assertThat(prior.fit(table(x -> student(1)), "y").modelChecks()).isEmpty();
  }

  @Test
  void skewIsNamedWhereItMovesTheFit() {
    Table skewed = table(x -> x + random.nextExponential());
    assertThat(warnings(family("student-t"), skewed))
        .anyMatch(text -> text.startsWith("the noise is skewed"));
    Table times = table(x -> Math.exp(x) * random.nextExponential());
    assertThat(warnings(family(SURVIVAL), censored(times, 9)))
        .anyMatch(text -> text.startsWith("the noise is skewed"));
  }
}
