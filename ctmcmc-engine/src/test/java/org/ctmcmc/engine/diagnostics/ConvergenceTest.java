package org.ctmcmc.engine.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.ctmcmc.api.data.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class ConvergenceTest {
  /** posterior.R, beside the file, describes the series and prints the figures. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "posterior.csv", numLinesToSkip = 1)
  void matchesThePosteriorPackage(ArgumentsAccessor row) {
    double[][] chains = new double[row.getInteger(1)][row.getInteger(2)];
    double step = row.getDouble(6);
    long state = 20201;
    for (int chain = 1; chain <= chains.length; chain++) {
      double level = 0;
      for (int draw = 0; draw < chains[0].length; draw++) {
        state = state * 16807 % Integer.MAX_VALUE;
        level = row.getDouble(3) * level + ((double) state / Integer.MAX_VALUE - 0.5);
        double x = level * Math.max(0, 1 + chain * row.getDouble(5)) + chain * row.getDouble(4);
        chains[chain - 1][draw] = step > 0 ? Math.floor(x / step) : x;
      }
    }
    Convergence c = Convergence.of(chains);
    double[] figures = {c.mean(), c.sd(), c.mcseMean(), c.essBulk(), c.essTail(), c.rhat()};
    for (int i = 0; i < figures.length; i++) {
      double expected = row.getDouble(7 + i);
      if (Double.isNaN(expected)) {
        assertThat(figures[i]).as("figure %d", i).isNaN();
      } else {
        assertThat(figures[i])
            .as("figure %d", i)
            .isCloseTo(expected, within(1e-6 * Math.abs(expected)));
      }
    }
  }

  /**
   * A process that turns on at rate a and off at rate b, with idle events at rate c, has the mean a
   * / (a + b), which its jump chain misses. The error that is claimed must be the error seen.
   */
  @Test
  void theErrorOfAWeightedMeanIsItsSpreadOverReplications() {
    double[] rates = {0.05, 1.5};
    double idle = 0.5;
    Random random = new Random(1);
    int replications = 300;
    double squares = 0;
    double claimed = 0;
    for (int replication = 0; replication < replications; replication++) {
      double[][] on = new double[1][2000];
      double[][] logWeights = new double[1][2000];
      int state = 0;
      for (int event = 0; event < 2000; event++) {
        on[0][event] = state;
        logWeights[0][event] = -Math.log(rates[state] + idle);
        state = random.nextDouble() * (rates[state] + idle) < rates[state] ? 1 - state : state;
      }
      Convergence convergence = Convergence.ofWeighted(on, logWeights);
      squares += Math.pow(convergence.mean() - rates[0] / (rates[0] + rates[1]), 2);
      claimed += Math.pow(convergence.mcseMean(), 2);
    }
    assertThat(Math.sqrt(claimed / squares)).isCloseTo(1, within(3 / Math.sqrt(2 * replications)));
  }

  @Test
  void aChainThatSpendsItsTimeInAFewDrawsIsWorthFew() {
    double[][] values = {new Random(2).doubles(2000).toArray()};
    double[][] logWeights = new double[1][2000];
    Arrays.setAll(logWeights[0], draw -> draw % 100 == 0 ? 900 : 0);
    assertThat(Convergence.of(values).essBulk()).isCloseTo(2000, withinPercentage(20));
    assertThat(Convergence.ofWeighted(values, logWeights).essBulk()).isLessThan(50);
  }

  @Test
  void chainsStuckApartHaveNoFiniteRhat() {
    double[] ones = new double[50];
    Arrays.fill(ones, 1);
    Convergence stuck = Convergence.of(ones, new double[50], new double[50]);
    assertThat(stuck.rhat()).isInfinite();
    assertThat(stuck.essBulk()).isLessThan(10);
  }

  @Test
  void needsDraws() {
    assertThat(Convergence.of(new double[] {1, 2, 3}).rhat()).isNaN();
    assertThatThrownBy(() -> Convergence.of(new double[0])).isInstanceOf(BadInputException.class);
  }
}
