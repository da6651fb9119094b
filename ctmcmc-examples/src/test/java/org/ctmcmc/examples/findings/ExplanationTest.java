package org.ctmcmc.examples.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.assertj.core.data.Offset;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Explanation;
import org.ctmcmc.examples.extend.Spline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Execution(ExecutionMode.CONCURRENT)
class ExplanationTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  /**
   * By draw, from the mean prediction over the training rows with each subset of the variables
   * known.
   */
  private static double[][] bruteForce(
      Posterior fit, Table training, Table row, List<String> variables, double[] cases) {
    int n = variables.size();
    Table repeated = row.select(new int[training.rows()]);
    double[][] values = new double[n][(int) fit.draws()];
    for (int subset = 0; subset < 1 << n; subset++) {
      int bits = subset;
      int size = Integer.bitCount(subset);
      List<String> known =
          IntStream.range(0, n)
              .filter(at -> (bits >> at & 1) == 1)
              .mapToObj(variables::get)
              .toList();
      List<double[]> draws = Cases.draws(fit, Cases.mixed(training, repeated, known));
      for (int draw = 0; draw < draws.size(); draw++) {
        double worth =
            MathArrays.linearCombination(cases, Arrays.copyOf(draws.get(draw), cases.length))
                / StatUtils.sum(cases);
        for (int at = 0; at < n; at++) {
          boolean inside = known.contains(variables.get(at));
          values[at][draw] +=
              (inside ? worth : -worth)
                  / n
                  / CombinatoricsUtils.binomialCoefficient(n - 1, inside ? size - 1 : size);
        }
      }
    }
    return values;
  }

  private static void assertExact(Posterior fit, Table training, Table rows, double[] cases) {
    Explanation found = fit.findings(0.8).explain(rows);
    double[] weights =
        MathArrays.normalizeArray(
            Cases.draws(fit, rows).stream().mapToDouble(draw -> draw[rows.rows()]).toArray(), 1);
    double[] means = fit.predict(rows).mean();
    for (int row = 0; row < rows.rows(); row++) {
      double[][] exact = bruteForce(fit, training, rows.select(row), found.variables(), cases);
      double sum = found.base()[row];
      for (int at = 0; at < exact.length; at++) {
        double value = found.shap(found.variables().get(at))[row];
        assertThat(value)
            .as(found.variables().get(at))
            .isCloseTo(MathArrays.linearCombination(weights, exact[at]), CLOSE);
        sum += value;
      }
      assertThat(sum).isCloseTo(means[row], CLOSE);
    }
    assertThat(found.shap("x")[0]).isNotZero();
  }

  private static double[] ones() {
    return Cases.column("", Cases.ROWS, row -> 1).values();
  }

  /** A row with a gap, and one with a level and a gap that training never saw. */
  private static Table newRows(Table training) {
    return training.select(0, 1, 2).with(Column.categorical("kind", "k0", "new", "k2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | trees=6",
        "'' | trees=1 sampler=ct-c thin=1",
        "'' | soft=true",
        "u | soft=true linear-leaves=x,u",
        "u | offset=u variance-trees=3",
        "u | slope/multiplier=u slope/trees=3",
        "g u | group=g group-slope=g=u",
        "u | linear=u,kind",
        "t | treatment=t propensity=z"
      })
  void valuesAreThoseOfBruteForceAndAddUpToThePrediction(String columns, String settings) {
    Table training = Cases.table(columns);
    assertExact(
        Cases.builder(settings).build().fit(training, "y"), training, newRows(training), ones());
  }

  @Test
  void aMissingValueThatTrainingNeverSawIsExplained() {
    Table training = Cases.table("");
    Table rows = training.select(1, 2).with(Column.numeric("z", Double.NaN, 0.5));
    assertExact(Cases.builder("soft=true").build().fit(training, "y"), training, rows, ones());
  }

  @Test
  void aStrangersTermOfOneColumnIsCreditedToIt() {
    Table training = Cases.table("u");
    assertExact(
        Cases.builder("trees=4").term("curve", new Spline("u", 5)).build().fit(training, "y"),
        training,
        newRows(training),
        ones());
  }

  @Test
  void intervalsAreThoseOfEachDrawsValues() {
    Table training = Cases.table("");
    Posterior fit = Cases.builder("trees=6").build().fit(training, "y");
    Explanation found = fit.findings(0.8).explainWithIntervals(training.select(3));
    double[] exact = bruteForce(fit, training, training.select(3), found.variables(), ones())[1];
    Arrays.sort(exact);

    assertThat(found.shap("z")[0]).isCloseTo(StatUtils.mean(exact), CLOSE);
    assertThat(found.columns().get("shap_lower[z]"))
        .containsExactly(new double[] {exact[1]}, CLOSE);
    assertThat(found.columns().get("shap_upper[z]"))
        .containsExactly(new double[] {exact[17]}, CLOSE);
  }

  @Test
  void theBaseValueIsOnTheScaleOfTheLinkAndHeedsCaseWeights() {
    Table training = Cases.table("w");
    Posterior fit = Cases.builder("family=poisson weights=w").build().fit(training, "y");
    double[] cases = MathArrays.normalizeArray(training.column("w").values(), 1);

    assertThat(fit.findings(0.8).explain(training.select(0)).base()[0])
        .isCloseTo(
            MathArrays.linearCombination(cases, fit.forest("main").predict(training).mean()),
            CLOSE);
  }

  @Test
  void eachClassAddsUpToItsLogProbabilityLessTheMeanOfAll() {
    Table training = Cases.table("");
    Posterior fit = Cases.builder("family=multinomial").build().fit(training, "y");
    Table row = training.select(5);
    Map<String, double[]> columns = fit.findings(0.8).explain(row).columns();
    double exact =
        Cases.draws(fit, row).stream()
            .mapToDouble(p -> Math.log(p[2]) - Math.log(p[0] * p[1] * p[2]) / 3)
            .average()
            .orElseThrow();

    assertThat(
            Stream.of("base[2]", "shap[x][2]", "shap[z][2]", "shap[kind][2]")
                .mapToDouble(name -> Objects.requireNonNull(columns.get(name))[0])
                .sum())
        .isCloseTo(exact, CLOSE);
    assertThat(fit.ofClass("2").findings(0.8).explain(row).shap("x"))
        .isEqualTo(columns.get("shap[x][2]"));
  }

  @Test
  void aLongTableIsExplainedInBatchesThatAgree() {
    Table training = Cases.table("");
    Findings findings = Cases.builder("trees=6").build().fit(training, "y").findings(0.8);
    double[] many =
        findings
            .explain(
                training.select(
                    IntStream.range(0, 130 * Cases.ROWS).map(row -> row % Cases.ROWS).toArray()))
            .shap("z");

    assertThat(Arrays.copyOfRange(many, 129 * Cases.ROWS, many.length))
        .containsExactly(findings.explain(training).shap("z"), CLOSE);
  }

  @Test
  void oneOfSomeOrderedClassesIsRefused() {
    Table training = Cases.table("");
    Findings lowest =
        Cases.builder("family=ordinal").build().fit(training, "y").ofClass("0").findings(0.8);

    assertThatThrownBy(() -> lowest.explain(training)).hasMessageContaining("share one f");
  }
}
