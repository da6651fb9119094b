package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.ScriptedRun.ON_A;
import static org.ctmcmc.engine.ScriptedRun.ON_BOTH;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.ScriptedRun.State;
import org.ctmcmc.engine.estimate.Estimators;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.ProbableTree;
import org.junit.jupiter.api.Test;

/** Estimates from four draws, whose weights of 1, 2, 3 and 4 tenths change every answer. */
class FindingsTest {
  private static final Offset<Double> CLOSE = within(1e-9);

  private static final List<State> STATES =
      List.of(
          new State(1, 1e9 + 1, Tree.LEAF, 5.0),
          new State(2, 1e9 + 2, ON_A, 0.0, 10.0),
          new State(3, 1e9 + 3, ON_BOTH, 1.0, 2.0, 6.0),
          new State(4, 1e9 + 4, ON_A, 3.0, 4.0));

  private final Posterior fit =
      ScriptedRun.of("gaussian", 2, 2, (chain, draw) -> STATES.get(2 * chain + draw));

  private Object byName(String name) {
    Estimator<?, ?> estimator =
        Ctmcmc.builder().build().catalogue().create(Estimator.class, name, fit.info().settings());
    return fit.estimate(estimator);
  }

  @Test
  void momentsAndQuantilesAreWeighted() {
    assertThat(fit.estimate(Estimators.mean(d -> d.value("sigma"))))
        .isCloseTo(1e9 + 3, within(1e-6));
    assertThat(fit.estimate(Estimators.variance(d -> d.value("sigma")))).isCloseTo(1, within(1e-6));
    assertThat(
            fit.estimate(Estimators.quantiles(d -> d.value("sigma") - 1e9, 0, 0.3, 0.5, 0.61, 1)))
        .containsExactly(1.0, 2.0, 3.0, 4.0, 4.0);
  }

  @Test
  void estimatorsAreFoundByName() {
    assertThat((Double) byName("mean")).isCloseTo(2.2, CLOSE);
    assertThat((Double) byName("variance:of=splits[b]")).isCloseTo(0.21, CLOSE);
    assertThat(byName("quantile:p=0.8")).isEqualTo(List.of(3.0));
    assertThat(((Map<?, ?>) byName("trees:top=1")).keySet())
        .hasToString("[(a < 0.5 ? leaf : leaf)]");
    assertThatThrownBy(() -> byName("mean:of=sigam")).hasMessageContaining("'sigma'");
  }

  @Test
  void activityIsTheMeanShareOfRules() {
    assertThat(fit.estimate(Estimators.activity()).get("a")).isCloseTo(0.75, CLOSE);
    Importance b = fit.findings(0.9).importance().get(1);
    assertThat(b.variable()).isEqualTo("b");
    assertThat(b.activity().mean()).isCloseTo(0.15, CLOSE);
    assertThat(List.of(b.activity().lower(), b.activity().upper())).containsExactly(0.0, 0.5);
    assertThat(b.inclusion()).isCloseTo(0.3, CLOSE);
  }

  /**
   * With probability 0.995, f is 4ab on a full grid. A third of its variance is a's, a third b's,
   * and a third theirs together.
   */
  @Test
  void aPairsStrengthAndTreesAreWeighted() {
    Table grid =
        Table.of(
            Column.numeric("a", 0, 0, 1, 1),
            Column.numeric("b", 0, 1, 0, 1),
            Column.numeric("y", 0, 0, 0, 4));
    Forest both = new Forest(0, List.of(ON_BOTH), new double[] {0, 0, 4});
    Forest none = new Forest(0, List.of(ON_A), new double[] {1, 1});
    RunInfo info = fit.info().with(fit.info().settings().with(Settings.DRAWS, 20));
    Findings findings =
        ScriptedRun.of(
                info,
                grid,
                (chain, draw) ->
                    new Draw(
                        chain,
                        draw,
                        draw == 0 ? Math.log(19 / 199.0) : 0,
                        draw == 0 ? none : both,
                        Map.of("sigma", 1.0)))
            .findings(0.9);

    assertThat(findings.importance())
        .allSatisfy(each -> assertThat(each.influence().mean()).isCloseTo(0.5, CLOSE));
    assertThat(findings.interactions(5))
        .singleElement()
        .satisfies(
            pair -> {
              assertThat(pair.strength().mean()).isCloseTo(1 / 3.0, CLOSE);
              assertThat(pair.probability()).isCloseTo(0.995, CLOSE);
            });
  }

  /** More numbers than one pass holds. Odd draws, which thinning would skip, differ. */
  @Test
  void aWideRunIsReadInPassesThatMissNothing() {
    List<Predictor> predictors =
        IntStream.range(0, 2100).mapToObj(v -> ScriptedRun.predictor("x" + v)).toList();
    Settings settings =
        Settings.of(Map.of("trees", "200", "family", "gaussian", "chains", "1", "draws", "4200"));
    List<Column> columns = new ArrayList<>(List.of(ScriptedRun.ROWS.column("y")));
    predictors.forEach(predictor -> columns.add(Column.numeric(predictor.name(), 0, 0, 1, 1)));
    IntFunction<Tree> pair =
        v ->
            Tree.split(
                new SplitRule.Cut(v, 0),
                Tree.LEAF,
                Tree.split(new SplitRule.Cut(2099, 0), Tree.LEAF, Tree.LEAF));
    Findings findings =
        ScriptedRun.of(
                new RunInfo(settings, new Schema(predictors, "y", List.of()), 4, "", ""),
                Table.of(columns),
                (chain, draw) -> {
                  List<Tree> trees = new ArrayList<>(Collections.nCopies(199, Tree.LEAF));
                  trees.add(pair.apply(new int[] {0, 1, 2, 1, 0, 1}[draw % 6]));
                  return new Draw(0, draw, 0, new Forest(0, trees, new double[202]), Map.of());
                })
            .findings(0.9);
    List<Importance> variables = findings.importance();
    assertThat(variables)
        .hasSize(2100)
        .extracting(Importance::variable)
        .startsWith("x2099", "x1", "x0", "x2");
    assertThat(variables.get(1).inclusion()).isCloseTo(0.5, CLOSE);
  }

  @Test
  void treesComeWithTheirProbabilitiesAndLeaves() {
    List<ProbableTree> trees = fit.findings(0.9).trees(2);
    assertThat(trees).extracting(ProbableTree::tree).containsExactly(ON_A, ON_BOTH);
    assertThat(trees.get(0).probability()).isCloseTo(0.6, CLOSE);
    assertThat(trees.get(0).leaves().get(1).mean()).isCloseTo(6, CLOSE);
    assertThat(trees.get(1).rules()).containsExactly("a < 0.5", "b < 0.5");
  }

  @Test
  void aTreeAndItsMirrorImageAreOne() {
    Table noise = Fixtures.step(60, 1);
    String[] smoker =
        IntStream.range(0, 60).mapToObj(row -> row % 2 == 0 ? "no" : "yes").toArray(String[]::new);
    double[] y =
        IntStream.range(0, 60)
            .mapToDouble(row -> 10 * (row % 2) + noise.column("z").value(row))
            .toArray();
    Posterior one =
        Fixtures.quick()
            .trees(1)
            .chains(8)
            .draws(20)
            .build()
            .fit(Table.of(Column.categorical("smoker", smoker), Column.numeric("y", y)), "y");
    assertThat(one.estimate(Estimators.trees())).hasSize(2);

    List<ProbableTree> trees = one.findings(0.9).trees(5);
    assertThat(trees)
        .singleElement()
        .extracting(ProbableTree::rules)
        .isEqualTo(List.of("smoker in {no}"));
    assertThat(trees.get(0).probability()).isCloseTo(1, CLOSE);
    assertThat(trees.get(0).leaves().get(0).upper()).isLessThan(2);
    assertThat(trees.get(0).leaves().get(1).lower()).isGreaterThan(9);
  }

  @Test
  void partialDependenceAveragesOverTheOtherColumns() {
    List<Dependence> curve = fit.findings(0.9).partialDependence("a");
    assertThat(curve).extracting(Dependence::label).containsExactly("0", "1");
    assertThat(curve.get(0).response().mean()).isCloseTo(0.5 + 0.3 + 1.2, CLOSE);
    assertThat(curve.get(1).response().mean())
        .isCloseTo(0.5 + 2 + 0.3 * (0.75 * 2 + 0.25 * 6) + 1.6, CLOSE);
    assertThatThrownBy(() -> fit.findings(0.9).partialDependence("y")).hasMessageContaining("'y'");
  }

  @Test
  void partialDependenceCoversLevelsAndMissingValues() {
    Table table = Fixtures.step(90, 1);
    String[] kinds = new String[table.rows()];
    double[] y = table.column("y").values();
    for (int row = 0; row < y.length; row++) {
      kinds[row] = new String[] {"low", "high", null}[row % 3];
      y[row] += new double[] {0, 3, 6}[row % 3];
    }
    Table data = table.with(Column.categorical("kind", kinds)).with(Column.numeric("y", y));
    List<Dependence> curve =
        Fixtures.quick().build().fit(data, "y").findings(0.9).partialDependence("kind");
    assertThat(curve).extracting(Dependence::label).containsExactly("high", "low", "(missing)");
    double low = curve.get(1).response().mean();
    assertThat(curve.get(0).response().mean() - low).isCloseTo(3, within(0.5));
    assertThat(curve.get(2).response().mean() - low).isCloseTo(6, within(0.5));
  }
}
