package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Monotone fits and limits on interactions hold in every draw. */
class ShapedPriorsTest {
  private static final int ROWS = 150;

  /** Falls in a where it is asked to rise, interacts everywhere, and has levels and gaps. */
  private static Table data(boolean binary) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x =
        Stream.generate(() -> random.doubles(ROWS).toArray()).limit(3).toArray(double[][]::new);
    String[] group = random.ints(ROWS, 0, 3).mapToObj(level -> "g" + level).toArray(String[]::new);
    double[] y = new double[ROWS];
    Arrays.setAll(
        y,
        row ->
            3 * Math.sin(5 * x[0][row]) * (group[row].equals("g1") ? -1 : 1)
                + 6 * x[0][row] * x[2][row]
                - 4 * x[1][row]
                + random.nextGaussian());
    return Table.of(
        Column.numeric("a", x[0]),
        Column.numeric("b, c", Arrays.stream(x[1]).map(v -> v > 0.9 ? Double.NaN : v).toArray()),
        Column.numeric("d", x[2]),
        Column.categorical("group", group),
        Column.numeric("y", binary ? Arrays.stream(y).map(v -> v > 0 ? 1 : 0).toArray() : y));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyDrawIsMonotoneEvenAtValuesThatTrainingNeverSaw(boolean binary) {
    Posterior fit =
        quick().trees(5).set(Settings.MONOTONE, "a:up,b\\, c:down").build().fit(data(binary), "y");
    double[] grid = IntStream.range(0, 25).mapToDouble(i -> i / 20.0 - 0.1).toArray();
    int[] steps = {0, 0};
    for (String level : new String[] {"g0", "g1", "never seen", null}) {
      for (double other : new double[] {0.2, 0.8, Double.NaN}) {
        Table flat =
            Table.of(
                Column.numeric("a", repeat(0.4)),
                Column.numeric("b, c", repeat(other)),
                Column.numeric("d", repeat(other)),
                Column.categorical("group", Collections.nCopies(25, level).toArray(String[]::new)));
        fit.forEachDraw(
            flat.with(Column.numeric("a", grid)), (draw, f) -> steps[0] += assertOrdered(f, 1));
        fit.forEachDraw(
            flat.with(Column.numeric("b, c", grid)), (draw, f) -> steps[1] += assertOrdered(f, -1));
      }
    }
    assertThat(IntStream.of(steps))
        .as("curves that are not flat")
        .allMatch(count -> count > fit.draws());
  }

  private static double[] repeat(double value) {
    return DoubleStream.generate(() -> value).limit(25).toArray();
  }

  /** Returns 1 unless the values are all equal. */
  private static int assertOrdered(double[] f, int sign) {
    assertThat(IntStream.range(1, f.length).allMatch(i -> sign * (f[i] - f[i - 1]) >= 0)).isTrue();
    return f[0] == f[f.length - 1] ? 0 : 1;
  }

  private static Set<Set<Integer>> paths(Ctmcmc.Builder builder) {
    Set<Set<Integer>> paths = new HashSet<>();
    builder
        .set(Settings.SPLIT_POWER, 0.5)
        .build()
        .fit(data(false), "y")
        .forEachDraw(draw -> draw.forest().trees().forEach(tree -> collect(tree, Set.of(), paths)));
    return paths;
  }

  private static void collect(Tree tree, Set<Integer> above, Set<Set<Integer>> paths) {
    paths.add(above);
    if (!tree.isLeaf()) {
      Set<Integer> here = new HashSet<>(above);
      here.add(tree.rule().variable());
      collect(tree.left(), here, paths);
      collect(tree.right(), here, paths);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void pathsReachTheInteractionOrderAndNoFurther(int order) {
    assertThat(
            paths(quick().set(Settings.INTERACTION_ORDER, order)).stream()
                .mapToInt(Set::size)
                .max())
        .hasValue(order);
  }

  @Test
  void onlyTheColumnsOfOneGroupInteract() {
    assertThat(paths(quick().set(Settings.INTERACTION_GROUPS, "a,d; a,b\\, c")))
        .containsExactlyInAnyOrder(
            Set.of(), Set.of(0), Set.of(1), Set.of(2), Set.of(3), Set.of(0, 2), Set.of(0, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "monotone | a | COLUMN:up or COLUMN:down",
        "monotone | a:rising | 'a:rising'",
        "monotone | y:up | 'y', which is not a predictor",
        "monotone | group:up | holds levels",
        "monotone | a:up,a:down | twice",
        "interaction-groups | a,grop | the nearest is 'group'"
      })
  void aSettingThatCannotBeIsRefused(String setting, String value, String words) {
    assertThatThrownBy(
            () ->
                quick().settings(Settings.of(Map.of(setting, value))).build().fit(data(false), "y"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(setting, words);
  }

  @Test
  void aConstraintIsRefusedByTheSamplersThatCannotKeepIt() {
    Ctmcmc.Builder monotone = quick().set(Settings.MONOTONE, "a:up");
    assertThatThrownBy(
            () -> monotone.set(Settings.SAMPLER, SamplerKind.CT_A).build().fit(data(false), "y"))
        .hasMessageContaining("sampler=ct-a");
    assertThatThrownBy(
            () ->
                monotone
                    .set(Settings.SAMPLER, SamplerKind.AUTO)
                    .set(Settings.ALGORITHM, 2)
                    .build()
                    .fit(data(false), "y"))
        .hasMessageContaining("no constraint");
  }
}
