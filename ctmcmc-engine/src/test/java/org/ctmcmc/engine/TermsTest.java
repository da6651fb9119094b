package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.term.Linear;
import org.ctmcmc.engine.term.RandomIntercepts;
import org.ctmcmc.engine.term.RandomSlopes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms beside the trees, as their users meet them. */
class TermsTest {
  /** Pupils in classes in schools. y has 2 age, and slopes of sd 0.5, beside a step in x. */
  private static Table pupils(int schools, int each, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int rows = schools * each;
    double[] ofSchool = standard(schools, random);
    double[] ofClass = standard(2 * schools, random);
    double[] slopes = standard(schools, random);
    double[] x = random.doubles(rows).toArray();
    double[] age = random.doubles(rows, -1, 3).toArray();
    double[] y = new double[rows];
    Arrays.setAll(
        y,
        row ->
            (x[row] < 0.5 ? 0 : 2)
                + 1.5 * ofSchool[row % schools]
                + 0.7 * ofClass[row % (2 * schools)]
                + (2 + 0.5 * slopes[row % schools]) * age[row]
                + 0.5 * random.nextGaussian());
    return Table.of(
        Column.numeric("x", x),
        Column.numeric("age", age),
        Column.numeric(
            "school", IntStream.range(0, rows).mapToDouble(row -> row % schools).toArray()),
        Column.categorical(
            "class",
            IntStream.range(0, rows)
                .mapToObj(row -> "c" + row % (2 * schools))
                .toArray(String[]::new)),
        Column.numeric("y", y));
  }

  /** Normal numbers whose mean is 0 and whose sd is 1 exactly. */
  private static double[] standard(int count, RandomGenerator random) {
    return StatUtils.normalize(DoubleStream.generate(random::nextGaussian).limit(count).toArray());
  }

  private static Ctmcmc.Builder mixed() {
    return Fixtures.quick()
        .term("school", new RandomIntercepts("school"))
        .term("class", new RandomIntercepts("class"))
        .term("slopes", new RandomSlopes("school", "age"));
  }

  @ParameterizedTest
  @Tag("long")
  @CsvSource({"20, 60, true", "20, 60, false", "2000, 8, true"})
  void eachSpreadIsRecoveredAndConverges(int schools, int each, boolean linear) {
    Ctmcmc.Builder builder = mixed().warmup(400).draws(600).set(Settings.THIN, 3);
    Posterior fit =
        (linear ? builder.term("line", new Linear("age")) : builder)
            .build()
            .fit(pupils(schools, each, 1), "y");
    Map<String, Double> truths =
        new HashMap<>(Map.of("group_sd", 1.5, "group_sd[class]", 0.7, "slope_sd[school=age]", 0.5));
    if (linear) {
      truths.put("coefficient[age]", 2.0);
    }
    Map<String, Interval> found = fit.findings(0.99).parameters();
    Map<String, Convergence> figures = fit.convergence();
    truths.forEach(
        (name, truth) -> {
          assertThat(truth).as(name).isBetween(found.get(name).lower(), found.get(name).upper());
          assertThat(found.get(name).mean())
              .as(name)
              .isCloseTo(truth, within((schools > 20 ? 0.05 : 0.25) * truth));
          assertThat(figures.get(name).rhat()).as(name).isLessThan(1.05);
          assertThat(figures.get(name).essBulk()).as(name).isGreaterThan(100);
        });
    assertThat(fit.verdict().checks())
        .filteredOn(check -> check.quantity().contains("effects"))
        .hasSize(3)
        .allMatch(Target.DEFAULT::isMetBy);
  }

  @Test
  void aNewGroupGetsTheSpreadOfInterceptsAndSlopesApart() {
    Posterior fit = mixed().term("line", new Linear("age")).build().fit(pupils(40, 20, 2), "y");
    Table rows = Table.of(Column.numeric("x", 0.2, 0.2), Column.numeric("age", 0, 10));
    Map<String, Interval> sds = fit.findings(0.9).parameters();
    double intercepts = Math.hypot(sds.get("group_sd").mean(), sds.get("group_sd[class]").mean());
    double[] spread = fit.predict(rows).sd();
    assertThat(spread[0]).isCloseTo(intercepts, within(0.15 * intercepts));
    assertThat(spread[1])
        .isCloseTo(
            Math.hypot(intercepts, 10 * sds.get("slope_sd[school=age]").mean()), within(0.8));
    assertThat(fit.predict(rows.with(Column.numeric("school", 3, 3))).sd()[1])
        .isLessThan(spread[1] / 2);
  }

  @Test
  void findingsListEachTermsGroupsApartFromThePredictors() {
    Findings findings =
        mixed().term("line", new Linear("age")).build().fit(pupils(6, 20, 3), "y").findings(0.9);
    assertThat(findings.groupEffects().keySet()).containsExactly("school", "class", "school=age");
    assertThat(findings.groupEffects().get("class")).hasSize(12);
    assertThat(findings.groups()).isEqualTo(findings.groupEffects().get("school"));
    assertThat(findings.importance()).extracting(Importance::variable).containsExactly("age", "x");
    List<Dependence> line = findings.partialDependence("age");
    Dependence last = line.get(line.size() - 1);
    assertThat(
            (last.response().mean() - line.get(0).response().mean())
                / (last.value() - line.get(0).value()))
        .isCloseTo(2, within(0.2));
  }

  @Test
  void withNoTreeToGrowItIsLeastSquares() {
    SplittableRandom random = new SplittableRandom(4);
    double[][] x = new double[200][];
    Arrays.setAll(
        x,
        row ->
            new double[] {
              1e6 + 50 * random.nextGaussian(), row % 3 == 1 ? 1 : 0, row % 3 == 2 ? 1 : 0
            });
    double[] y =
        Stream.of(x).mapToDouble(row -> 0.01 * row[0] + row[1] + random.nextGaussian()).toArray();
    Table table =
        Table.of(
            Column.numeric("dose", Stream.of(x).mapToDouble(row -> row[0]).toArray()),
            Column.categorical(
                "arm",
                IntStream.range(0, 200)
                    .mapToObj(row -> "abc".substring(row % 3, row % 3 + 1))
                    .toArray(String[]::new)),
            Column.numeric("y", y));
    Posterior fit =
        Fixtures.quick()
            .draws(1000)
            .term("line", new Linear("dose", "arm"))
            .build()
            .fit(table, "y");
    OLSMultipleLinearRegression plain = new OLSMultipleLinearRegression();
    plain.newSampleData(y, x);
    List<String> names = List.of("coefficient[dose]", "coefficient[arm=b]", "coefficient[arm=c]");
    for (String name : names) {
      double error = plain.estimateRegressionParametersStandardErrors()[1 + names.indexOf(name)];
      assertThat(fit.convergence().get(name).mean())
          .isCloseTo(
              plain.estimateRegressionParameters()[1 + names.indexOf(name)], within(error / 10));
      assertThat(fit.convergence().get(name).sd()).isCloseTo(error, within(error / 10));
    }
    double[] sd =
        fit.predict(
                Table.of(Column.numeric("dose", 1e6, 1e6), Column.categorical("arm", "a", "new")))
            .sd();
    assertThat(sd[1]).isGreaterThan(3 * sd[0]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian",
        "student-t",
        "probit",
        "logit",
        "poisson",
        "negative-binomial",
        "ordinal",
        "quantile",
        "log-normal-survival",
        "zero-inflated"
      })
  void theyServeEveryFamilyAndFindNoEffectWhereThereIsNone(String family) {
    SplittableRandom random = new SplittableRandom(5);
    boolean binary = family.endsWith("it");
    Table table =
        pupils(8, 25, 5)
            .with(
                Column.numeric(
                    "y", random.ints(200, 1, binary ? 3 : 6).asDoubleStream().toArray()));
    Map<String, Interval> found =
        mixed()
            .draws(100)
            .term("line", new Linear("age"))
            .set(Settings.FAMILY, family)
            .build()
            .fit(table, "y")
            .findings(0.99)
            .parameters();
    assertThat(0.0)
        .isBetween(found.get("coefficient[age]").lower(), found.get("coefficient[age]").upper());
    assertThat(found.get("slope_sd[school=age]").lower()).isLessThan(0.05);
  }

  @Test
  void theNoiseAndAnEffectMayVaryWithALinearColumn() {
    SplittableRandom random = new SplittableRandom(9);
    Table rows =
        Fixtures.step(400, 9)
            .with(Column.numeric("arm", random.ints(400, 0, 2).asDoubleStream().toArray()));
    double[] z = rows.column("z").values();
    double[] y = new double[400];
    Arrays.setAll(
        y,
        row ->
            z[row] < 0.5
                ? 0.2 * random.nextGaussian()
                : 3 * rows.column("arm").value(row) + random.nextGaussian());
    Posterior fit =
        Fixtures.quick()
            .term("line", new Linear("z"))
            .set(Settings.VARIANCE_TREES, 10)
            .set(Settings.TREATMENT, "arm")
            .build()
            .fit(rows.with(Column.numeric("y", y)), "y");
    Table ends =
        Table.of(
            Column.numeric("x", 0.5, 0.5),
            Column.numeric("z", 0.2, 0.8),
            Column.numeric("arm", 0, 0));
    double[] sigma = fit.predict(ends).sigma();
    assertThat(sigma[1]).isGreaterThan(2 * sigma[0]);
    assertThat(fit.effects(ends, 0.9).rows().mean())
        .containsExactly(new double[] {0, 3}, within(0.7));
  }

  @Test
  void aRowOfWeight0SetsNoScaleAndAnOrderNamesTheFirstLevel() {
    Table table =
        pupils(4, 40, 1)
            .with(
                Column.ordered(
                    "grade",
                    IntStream.range(0, 160).mapToDouble(row -> row % 3).toArray(),
                    List.of("low", "mid", "high")));
    double[] age = table.column("age").values();
    age[0] = 99_999;
    Table coded =
        Fixtures.derive(
            table.with(Column.numeric("age", age)), "w", "age", value -> value > 100 ? 0 : 1);
    Ctmcmc sampler =
        mixed().term("line", new Linear("age", "grade")).set(Settings.WEIGHTS, "w").build();
    Map<String, Interval> found = sampler.fit(coded, "y").findings(0.9).parameters();
    assertThat(found.get("coefficient[age]").mean()).isCloseTo(2, within(0.3));
    assertThat(found).containsKeys("coefficient[grade=mid]", "coefficient[grade=high]");
    assertThatThrownBy(() -> sampler.fit(Fixtures.derive(table, "w", "grade", Math::signum), "y"))
        .hasMessageContaining("with 'low', all of whose rows");
  }

  @Test
  void aFarValueOfALinearColumnIsSaidToBeExtrapolated() {
    Predicting predicting =
        new Predicting(
            Fixtures.quick()
                .term("line", new Linear("z"))
                .build()
                .fit(Fixtures.step(50, 1), "y")
                .open());
    predicting.encode(Fixtures.sides().with(Column.numeric("z", 0.5, -999)));
    assertThat(predicting.warnings())
        .singleElement()
        .asString()
        .contains("-999 is far outside", "its term is extrapolated");
  }

  private static Ctmcmc.Builder withForest() {
    return mixed().warmup(30).term("own", new SlopeForest("dose", 3, 0));
  }

  private static Table dosed() {
    Table table =
        pupils(5, 30, 6)
            .with(Column.numeric("dose", new SplittableRandom(7).doubles(150, -2, 2).toArray()));
    double[] y = table.column("y").values();
    Arrays.setAll(
        y,
        row ->
            y[row]
                + table.column("dose").value(row) * (table.column("x").value(row) < 0.3 ? -2 : 1));
    return table.with(Column.numeric("y", y));
  }

  @Test
  void aStrangersForestIsFittedStoredResumedPackedAndScored() {
    Table table = dosed();
    RunStore store = Ctmcmc.memoryStore();
    withForest().draws(40).build().fit(table, "y", store);
    Posterior resumed = withForest().build().resume(store, 60);
    Posterior whole = withForest().draws(100).build().fit(table, "y");
    assertThat(Fixtures.draws(resumed)).isEqualTo(Fixtures.draws(whole));
    assertThat(whole.info().terms(Fixtures.draws(whole).get(0)).get("own").trees().trees())
        .hasSize(3);

    Table rows =
        Table.of(
            Column.numeric("x", 0.1, 0.1, 0.9, 0.9),
            Column.numeric("age", 0, 0, 0, 0),
            Column.numeric("dose", 0, 1, 0, 1));
    double[] mean = whole.predict(rows).mean();
    assertThat(new double[] {mean[1] - mean[0], mean[3] - mean[2]})
        .containsExactly(new double[] {-2, 1}, within(0.35));
    assertThat(withForest().build().unpack(whole.pack()).predict(rows).mean()).isEqualTo(mean);
    assertThat(withForest().build().open(store).score(table, 0.9).rmse()).isLessThan(0.7);
    whole.forEachLogLikelihood(
        (draw, terms) ->
            assertThat(StatUtils.sum(terms))
                .isCloseTo(draw.value(Draw.LOG_LIKELIHOOD), within(1e-6)));
    assertThat(whole.forest("main").predict(rows.without(List.of("dose"))).rows()).isEqualTo(4);
  }

  @Test
  void aRunKnowsItsTermsAgain() {
    RunStore ofOurs = Ctmcmc.memoryStore();
    Posterior fit = mixed().draws(5).build().fit(pupils(5, 10, 1), "y", ofOurs);
    assertThat(Ctmcmc.builder().build().open(ofOurs).predict(pupils(6, 2, 2)).mean())
        .isEqualTo(fit.predict(pupils(6, 2, 2)).mean());

    RunStore store = Ctmcmc.memoryStore();
    withForest().draws(5).build().fit(dosed(), "y", store);
    assertThatThrownBy(() -> Ctmcmc.builder().build().open(store))
        .hasMessageContaining("needs the term own@");
    assertThatThrownBy(
            () -> Ctmcmc.builder().term("own", new SlopeForest("x", 3, 0)).build().open(store))
        .hasMessageContaining("the terms are not those");
  }

  @Test
  void aSteppedChainKeepsItsTermsPriorsWhenItsRowsChange() {
    Ctmcmc sampler = mixed().term("line", new Linear("age")).build();
    Table table = pupils(5, 10, 1);
    Chain chain = sampler.start(table, "y").step();
    String constants = chain.info().settings().get(Settings.TERM_CONSTANTS);
    chain.addRows(Fixtures.derive(table, "age", "age", age -> 5 * age));
    assertThat(chain.step().fitted(table))
        .containsExactly(Arrays.copyOf(chain.fitted(), 50), within(1e-9));
    Chain restored = sampler.restore(chain.save());
    assertThat(restored.info().settings().get(Settings.TERM_CONSTANTS)).isEqualTo(constants);
    assertThat(restored.step().draw()).isEqualTo(chain.step().draw());
  }

  @Test
  void wholeGroupsCanBeLeftOut() {
    Table table = pupils(9, 20, 8);
    Ctmcmc sampler = mixed().draws(50).build();
    List<Score> apart =
        sampler.crossValidate(
            table,
            "y",
            Optional.of("school"),
            3,
            0.9,
            fit ->
                assertThat(Arrays.stream(fit.run().training().column("school").values()).distinct())
                    .hasSize(6));
    assertThat(Score.pooled(apart).rmse())
        .isGreaterThan(2 * Score.pooled(sampler.crossValidate(table, "y", 3, 0.9)).rmse());
    Fixtures.quick()
        .draws(5)
        .build()
        .crossValidate(
            table,
            "y",
            Optional.of("class"),
            2,
            0.9,
            fit -> assertThat(fit.columns()).containsOnlyKeys("x", "age", "school"));
    assertThatThrownBy(
            () -> sampler.crossValidate(table, "y", Optional.of("school"), 10, 0.9, fit -> {}))
        .hasMessageContaining("groups in 'school', 9, not 10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "linear | gaps | column 'gaps': the value is missing",
        "linear | one | 'one' can have no slope, as it is constant",
        "linear | x,x | each named once",
        "linear | y | two roles",
        "linear | agee | has no column 'agee'",
        "group-slope | school | takes GROUP=COLUMN",
        "group-slope | school=class | must be a number",
        "group-slope | school=age,school=age | two terms named 'school=age'",
        "group-slope | school=age,class=school | two roles",
        "term | spline | there is no term 'spline'"
      })
  void whatCannotBeATermIsRefusedByName(String setting, String value, String message) {
    Table table =
        Fixtures.derive(
            Fixtures.derive(pupils(4, 10, 1), "one", "x", x -> 0.1),
            "gaps",
            "x",
            x -> x < 0.5 ? Double.NaN : x);
    Ctmcmc sampler = Fixtures.quick().settings(Settings.of(Map.of(setting, value))).build();
    assertThatThrownBy(() -> sampler.fit(table, "y"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTermThatNeedsANormalProblemIsRefusedUnderCounts() {
    Table counts = Fixtures.derive(dosed(), "y", "x", x -> Math.floor(5 * x));
    assertThatThrownBy(() -> withForest().set(Settings.FAMILY, "poisson").build().fit(counts, "y"))
        .hasMessageContaining("the term 'own' needs a family that is Gaussian");
  }
}
