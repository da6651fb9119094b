package org.ctmcmc.api.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpanTest {
  /**
   * Counts by hand: 3 cuts; each both ways and "is missing"; 2^3 - 2 subsets; 2^4 - 2 with missing
   * as a level.
   */
  @ParameterizedTest
  @CsvSource({
    "NUMERIC, false, 3",
    "NUMERIC, true, 7",
    "CATEGORICAL, false, 6",
    "CATEGORICAL, true, 14"
  })
  void everySpanListsCountsDrawsAndPartsItsOwnBins(ColumnType type, boolean missing, int rules) {
    boolean levels = type == ColumnType.CATEGORICAL;
    Predictor predictor =
        new Predictor(
            "x",
            type,
            levels ? List.of() : List.of(1.0, 2.0, 3.0),
            levels ? List.of("a", "b", "c") : List.of(),
            missing);
    Span whole = Span.of(0, predictor);

    assertThat(whole.rules()).hasSize(rules);
    check(whole, IntStream.range(0, predictor.bins()).boxed().toList(), predictor, whole.rules());
  }

  private static void check(
      Span span, List<Integer> bins, Predictor predictor, List<SplitRule> everyRule) {
    List<SplitRule> rules = span.rules();
    assertThat(span.canSplit()).isEqualTo(bins.size() > 1).isEqualTo(!rules.isEmpty());
    assertThat(Math.exp(span.logRuleCount())).isCloseTo(rules.size(), within(1e-9));
    assertThat(everyRule.stream().filter(span::allows)).containsExactlyInAnyOrderElementsOf(rules);
    if (span.canSplit()) {
      Random random = new Random(1);
      assertThat(Stream.generate(() -> span.randomRule(random)).limit(500).distinct())
          .containsExactlyInAnyOrderElementsOf(rules);
    }
    for (SplitRule rule : rules) {
      List<Integer> left = bins.stream().filter(bin -> rule.goesLeft(bin, predictor)).toList();
      List<Integer> right = bins.stream().filter(bin -> !left.contains(bin)).toList();
      assertThat(left).isNotEmpty();
      assertThat(right).isNotEmpty();
      check(span.left(rule), left, predictor, everyRule);
      check(span.right(rule), right, predictor, everyRule);
    }
  }
}
