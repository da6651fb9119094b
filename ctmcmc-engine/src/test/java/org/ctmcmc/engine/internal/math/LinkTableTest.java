package org.ctmcmc.engine.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.ctmcmc.engine.model.Logit;
import org.ctmcmc.engine.model.Probit;
import org.junit.jupiter.api.Test;

class LinkTableTest {
  @Test
  void agreesWithLinksThatAreSmoothOrNotInsideItsRangeAndOut() {
    List<DoubleUnaryOperator> links =
        List.of(
            new Probit()::mean,
            new Logit()::mean,
            Math::exp,
            eta -> Math.max(0, eta),
            Math::floor,
            eta -> 1 / eta);
    for (DoubleUnaryOperator link : links) {
      for (double reach : new double[] {0, 0.7, 9, 300}) {
        LinkTable table = new LinkTable(link, -reach, 1.1 * reach, 2048, 1e-7);
        for (double eta :
            new SplittableRandom(1).doubles(5000, -1.2 * reach - 1, 1.2 * reach + 1).toArray()) {
          double exact = link.applyAsDouble(eta);
          assertThat(table.applyAsDouble(eta)).isCloseTo(exact, within(2e-7 * Math.abs(exact)));
        }
      }
    }
  }

  @Test
  void aFineTableKeepsElevenDigitsInTheTailsAndAtAKink() {
    for (DoubleUnaryOperator link :
        List.<DoubleUnaryOperator>of(new Probit()::mean, eta -> Math.max(1, eta + 0.3))) {
      LinkTable table = new LinkTable(link, -6, 6, 12_000, 1e-11);
      for (double eta : new SplittableRandom(1).doubles(5000, -8, 8).toArray()) {
        double exact = link.applyAsDouble(eta);
        assertThat(table.applyAsDouble(eta)).isCloseTo(exact, within(1e-11 * exact));
      }
    }
  }

  @Test
  void aSmoothLinkIsNotCalledAgain() {
    AtomicInteger calls = new AtomicInteger();
    LinkTable table =
        new LinkTable(
            eta -> {
              calls.incrementAndGet();
              return Math.exp(eta);
            },
            -5,
            5,
            2048,
            1e-7);
    calls.set(0);
    assertThat(new SplittableRandom(1).doubles(1000, -5, 5).map(table).sum()).isPositive();
    assertThat(calls).hasValue(0);
  }
}
