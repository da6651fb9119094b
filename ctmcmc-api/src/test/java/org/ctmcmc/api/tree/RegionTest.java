package org.ctmcmc.api.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.junit.jupiter.api.Test;

class RegionTest {
  private static final List<Predictor> PREDICTORS =
      List.of(
          new Predictor("a", ColumnType.NUMERIC, List.of(1.0, 2.0, 3.0), List.of(), false),
          new Predictor("b", ColumnType.NUMERIC, List.of(1.0, 2.0), List.of(), true),
          new Predictor("g", ColumnType.CATEGORICAL, List.of(), List.of("p", "q", "r"), true));

  /** Each region is kept beside the points in it, as a bin for each variable. */
  private static void grow(
      Region region,
      List<List<Integer>> points,
      Random random,
      Map<Region, List<List<Integer>>> leaves) {
    Span span = region.span(random.nextInt(3));
    if (!span.canSplit() || random.nextInt(5) == 0) {
      leaves.put(region, points);
      return;
    }
    SplitRule rule = span.randomRule(random);
    Map<Boolean, List<List<Integer>>> sides =
        points.stream()
            .collect(
                Collectors.partitioningBy(
                    point ->
                        rule.goesLeft(
                            point.get(rule.variable()), PREDICTORS.get(rule.variable()))));
    grow(region.left(rule), sides.get(true), random, leaves);
    grow(region.right(rule), sides.get(false), random, leaves);
  }

  @Test
  void twoLeavesAreSeparatedByTheVariableWhoseChangeAloneJoinsThem() {
    List<List<Integer>> all =
        IntStream.range(0, 64).mapToObj(i -> List.of(i % 4, i / 4 % 4, i / 16)).toList();
    Set<Integer> answers = new HashSet<>();
    Random random = new Random(1);
    for (int tree = 0; tree < 100; tree++) {
      Map<Region, List<List<Integer>>> leaves = new LinkedHashMap<>();
      grow(Region.of(PREDICTORS), all, random, leaves);
      leaves.forEach(
          (first, here) ->
              leaves.forEach(
                  (second, there) -> {
                    int joining = first == second ? -1 : joiningVariable(here, there);
                    assertThat(first.separatingVariable(second)).isEqualTo(joining);
                    answers.add(first == second ? 0 : joining);
                  }));
    }
    assertThat(answers).containsExactlyInAnyOrder(-1, 0, 1, 2);
  }

  private static int joiningVariable(List<List<Integer>> here, List<List<Integer>> there) {
    for (List<Integer> from : here) {
      for (List<Integer> to : there) {
        int[] changed = IntStream.range(0, 3).filter(v -> !from.get(v).equals(to.get(v))).toArray();
        if (changed.length == 1) {
          return changed[0];
        }
      }
    }
    return -1;
  }
}
