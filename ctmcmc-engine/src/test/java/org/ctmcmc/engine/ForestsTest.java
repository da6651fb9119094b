package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.model.LaplaceLeafPrior;
import org.ctmcmc.engine.model.PowerTreePrior;
import org.ctmcmc.engine.model.SparseVariablePrior;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of several forests, through the facade. */
class ForestsTest {
  private final Table data = dosed(200, 1);

  /** The step in x, plus a dose whose slope is 3 where z is above a half. */
  private static Table dosed(int rows, long seed) {
    Table table = Fixtures.step(rows, seed);
    double[] dose = new SplittableRandom(seed + 100).doubles(rows, -1, 1).toArray();
    double[] y = table.column("y").values();
    Arrays.setAll(y, row -> y[row] + (table.column("z").value(row) > 0.5 ? 3 : 0) * dose[row]);
    return table.with(Column.numeric("dose", dose)).with(Column.numeric("y", y));
  }

  private static Ctmcmc.Builder sloped() {
    return quick()
        .forest(
            "slope", f -> f.trees(4).set(Settings.MULTIPLIER, "dose").set(Settings.SPLITS_ON, "z"));
  }

  private static Table points() {
    return Table.of(
        Column.numeric("x", 0.2, 0.8),
        Column.numeric("z", 0.2, 0.8),
        Column.numeric("dose", 0.5, -0.5));
  }

  @Test
  void aPredictionIsTheSumOfTheForestsTimesTheirMultipliers() {
    Posterior fit = sloped().build().fit(data, "y");

    double[] main = fit.forest("main").predict(points()).mean();
    double[] slope = fit.forest("slope").predict(points().without(List.of("dose"))).mean();
    assertThat(main).containsExactly(new double[] {0, 2}, within(0.25));
    assertThat(slope).containsExactly(new double[] {0, 3}, within(0.4));
    assertThat(fit.predict(points()).mean())
        .containsExactly(
            new double[] {main[0] + slope[0] / 2, main[1] - slope[1] / 2}, within(1e-9));
    assertThat(fit.score(dosed(300, 2), 0.95).rmse()).isLessThan(1.5 * Fixtures.NOISE_SD);
    assertThat(fit.verdict().checks())
        .extracting(Check::quantity)
        .contains("f", "forest slope", "sigma");
    assertThat(fit.modelChecks()).isNotEmpty().allMatch(check -> check.warning().isEmpty());
    assertThat(fit.info().schema().predictors())
        .extracting(Predictor::name)
        .containsExactly("x", "z");
    assertThatThrownBy(() -> fit.predict(points().without(List.of("dose"))))
        .hasMessageContaining("'dose'");
  }

  @Test
  void eachForestKeepsToItsOwnColumnsAndFindings() {
    Posterior fit = sloped().build().fit(data, "y");

    assertThat(fit.forest("slope").findings(0.9).importance())
        .extracting(Importance::variable, Importance::inclusion)
        .satisfiesExactly(
            z -> assertThat((double) z.toList().get(1)).isCloseTo(1, within(1e-9)),
            x -> assertThat(x.toList()).containsExactly("x", 0.0));
    List<Dependence> curve = fit.findings(0.9).partialDependence("x");
    assertThat(curve.get(curve.size() - 3).response().mean() - curve.get(2).response().mean())
        .isCloseTo(2, within(0.3));
    assertThatThrownBy(() -> fit.forest("slop")).hasMessageContaining("main, slope");
    assertThatThrownBy(() -> fit.forest("slope").score(data, 0.9))
        .hasMessageContaining("no response");
  }

  @Test
  void aDrawOfSeveralForestsMustBePartedBeforeItIsEvaluated() {
    Chain chain = sloped().build().start(data, "y").step().step();
    BinnedData bins = BinnedData.of(chain.info().schema().predictors(), data);
    List<Forest> forests = chain.info().forests(chain.draw());

    assertThat(forests).extracting(forest -> forest.trees().size()).containsExactly(10, 4);
    assertThat(
            forests.get(0).evaluate(bins, 7)
                + data.column("dose").value(7) * forests.get(1).evaluate(bins, 7))
        .isCloseTo(chain.fitted()[7], within(1e-9));
    assertThatThrownBy(() -> chain.draw().forest().evaluate(bins, 7))
        .hasMessageContaining("RunInfo.forests");
  }

  private record Depth(double split) implements TreePrior {
    @Override
    public double splitProbability(int depth) {
      return depth < 2 ? split : 0;
    }
  }

  @Test
  void eachForestHasItsOwnPriorsAndParametersAndARunResumesWithThem() {
    Function<Double, Ctmcmc.Builder> model =
        split ->
            sloped()
                .treePrior(new Depth(0.9))
                .set(Settings.LEAF_PRIOR, "hierarchical")
                .forest(
                    "slope",
                    f -> f.treePrior(new Depth(split)).variablePrior(new SparseVariablePrior(1)));
    List<Draw> whole = Fixtures.draws(model.apply(0.5).build().fit(data, "y"));
    RunStore store = Ctmcmc.memoryStore();
    model.apply(0.5).draws(120).build().fit(data, "y", store);

    assertThat(whole.get(0).values())
        .containsKeys("leaf_sd", "slope/leaf_sd", "slope/log_share[z]")
        .doesNotContainKey("log_share[z]");
    assertThat(model.apply(0.5).build().open(store).verdict().checks())
        .extracting(Check::quantity)
        .contains("slope/leaf_sd");
    assertThatThrownBy(() -> model.apply(0.6).build().resume(store, 80))
        .hasMessageContaining("slope/tree-prior");
    assertThat(Fixtures.draws(model.apply(0.5).build().resume(store, 80))).isEqualTo(whole);
  }

  @Test
  void theVerdictChecksTheSharesThatEachForestHasSelected() {
    Posterior fit =
        quick()
            .set(Settings.SPLITS_ON, "x")
            .set(Settings.VARIABLE_PRIOR, "sparse:concentration=50")
            .forest("slope", f -> f.set(Settings.MULTIPLIER, "dose").set(Settings.SPLITS_ON, "x,z"))
            .build()
            .fit(data, "y");
    assertThat(fit.verdict().checks())
        .extracting(Check::quantity)
        .contains("slope/log_share[z]")
        .doesNotContain("log_share[z]");
  }

  @Test
  void aPriorThatWasGivenAsAnObjectDoesNotOverruleAFurtherForest() {
    Settings own =
        sloped()
            .treePrior(new PowerTreePrior(0.9, 1))
            .leafPrior(new LaplaceLeafPrior(7))
            .variablePrior(predictors -> new double[predictors.size()])
            .forest("slope", f -> f.set(Settings.SPLIT_BASE, 0.25))
            .draws(1)
            .build()
            .fit(data, "y")
            .info()
            .settings()
            .forest("slope");

    assertThat(own.toMap())
        .containsEntry("split-base", "0.25")
        .containsEntry("split-power", "1.0")
        .containsEntry("leaf-prior", "laplace");
    assertThat(own.get(Settings.VARIABLE_PRIOR)).isEqualTo("uniform");
    assertThat(own.get(Settings.LEAF_SD)).isLessThan(3);
  }

  /** The mean is the first eta times the second. */
  private static final class Product implements VectorLikelihood {
    @Override
    public List<String> forests() {
      return List.of("factor");
    }

    @Override
    public double logDensity(Observations data, int row, double[] etas) {
      return -Math.pow((data.response(row) - mean(etas)) / Fixtures.NOISE_SD, 2) / 2;
    }

    @Override
    public double mean(double[] etas) {
      return etas[0] * etas[1];
    }

    @Override
    public Scale scale(Observations data, int which) {
      return new Scale(2, 0.2);
    }
  }

  @Test
  void aLikelihoodOfSeveralEtasGetsItsForestsAndPredictsFromAll() {
    Ctmcmc sampler = quick().likelihood(new Product()).draws(50).build();
    Posterior fit = sampler.open(sampler.fit(Fixtures.step(100, 1), "y").run());

    assertThat(fit.info().settings().forests()).containsExactly("main", "factor");
    assertThat(fit.predict(Fixtures.sides()).mean())
        .containsExactly(new double[] {0, 2}, within(0.3));
    assertThat(fit.forest("main").predict(Fixtures.sides()).mean()[1]).isCloseTo(1, within(0.3));
    assertThat(fit.reliability().noise()).isBetween(0.1, 0.2);
    assertThat(fit.score(Fixtures.step(100, 2), 0.9).rmse()).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "multiplier | y | cannot multiply",
        "multiplier | dos | the nearest is 'dose'",
        "splits-on | x,y | 'y', which is not a predictor",
        "eta | 1 | cannot add to eta 1",
        "seed | 1 | belongs to the whole model"
      })
  void aForestThatCannotBeIsRefused(String setting, String value, String words) {
    assertThatThrownBy(
            () ->
                quick()
                    .forest("b", f -> f.settings(Settings.of(Map.of(setting, value))))
                    .build()
                    .fit(data, "y"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
