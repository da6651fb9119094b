package org.ctmcmc.examples.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves against their definitions, by which rows are given the values and then predicted. */
@Execution(ExecutionMode.CONCURRENT)
class CurvesTest {
  private static Table with(Table rows, String name, double value) {
    Column like = rows.column(name);
    return rows.with(
        Column.of(
            name,
            like.type(),
            Cases.column(name, rows.rows(), row -> value).values(),
            like.levels()));
  }

  private static void assertAverage(Interval found, Posterior fit, Table rows) {
    double[] means =
        Cases.draws(fit, rows).stream()
            .mapToDouble(draw -> StatUtils.mean(draw, 0, rows.rows()))
            .sorted()
            .toArray();
    assertThat(new double[] {found.mean(), found.lower(), found.upper()})
        .containsExactly(new double[] {StatUtils.mean(means), means[1], means[17]}, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | trees=6",
        "'' | family=poisson",
        "'' | soft=true linear-leaves=z",
        "u | offset=u variance-trees=3",
        "'' | family=zero-inflated",
        "g | group=g group-slope=g=z",
        "'' | linear=z",
        "t | treatment=t",
        "'' | family=multinomial soft=true",
        "'' | family=ordinal"
      })
  void curvesOfOnePredictorOfTwoAndOfSingleRowsAreAsDefined(String columns, String settings) {
    Table training = Cases.table(columns);
    Posterior whole = Cases.builder(settings).build().fit(training, "y");
    Posterior fit = whole.classes().isEmpty() ? whole : whole.ofClass("1");
    Findings findings = fit.findings(0.8);
    List<Dependence> curve = findings.partialDependence("z");

    assertThat(curve.stream().map(Dependence::response).distinct()).hasSizeGreaterThan(1);
    curve.forEach(at -> assertAverage(at.response(), fit, with(training, "z", at.value())));
    whole
        .findings(0.8)
        .partialDependenceOfClasses("z")
        .forEach(
            (name, own) ->
                assertAverage(
                    own.get(7).response(),
                    whole.ofClass(name),
                    with(training, "z", own.get(7).value())));
    assertThat(findings.partialDependence("x", "kind"))
        .hasSize(16 * 3)
        .allSatisfy(
            at ->
                assertAverage(
                    at.response(),
                    fit,
                    with(with(training, "x", at.first()), "kind", at.second())));
    assertThat(findings.ice("z", training.select(3, 4).without(List.of("z"))).get(1))
        .hasSameSizeAs(curve)
        .allSatisfy(
            at -> assertAverage(at.response(), fit, with(training.select(4), "z", at.value())));
  }

  @Test
  void oneForestBesideALinearTermHasCurvesAndInfluence() {
    Table training = Cases.table("u");
    Posterior trees = Cases.builder("linear=u").build().fit(training, "y").forest("main");
    Dependence first = trees.findings(0.8).partialDependence("z").get(0);

    assertAverage(first.response(), trees, with(training, "z", first.value()));
    assertThat(trees.findings(0.8).importance())
        .extracting(Importance::variable)
        .containsExactlyInAnyOrder("x", "z", "kind");
  }

  @Test
  void aThinnedPosteriorHasEverySoManyDrawsAndTheVerdictOfAll() {
    Table training = Cases.table("");
    Posterior fit = Cases.builder("trees=6").build().fit(training, "y");
    Posterior thin = fit.thin(9);

    assertThat(thin.draws()).isEqualTo(8);
    assertThat(Cases.draws(thin, training).get(5)).isEqualTo(Cases.draws(fit, training).get(13));
    assertThat(thin.verdict()).isEqualTo(fit.verdict());
    assertThat(thin.forest("main").draws()).isEqualTo(8);
  }
}
