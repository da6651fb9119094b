package org.ctmcmc.engine.internal.length;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeMap;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.internal.convergence.Examination;
import org.ctmcmc.engine.internal.series.Precision;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RungTest {

  /** The cost is that of the rung, as a share of the budget. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "comfortable, 1.02, 200, 0.05, 0, 0.01, true, STOP",
    "barely converged, 1.04, 110, 0.05, 0, 0.01, true, CLIMB",
    "barely converged and costly, 1.04, 110, 0.3, 0, 0.9, true, STOP",
    "slow, 1.3, 10, 0.3, 0, 0.05, true, CLIMB",
    "too slow for the budget, 1.3, 10, 0.3, 0, 0.15, true, RESTART",
    "apart, 3, 5, 0.3, 0, 0.02, true, RESTART",
    "apart and improving, 3, 5, 0.3, 0.03, 0.02, true, CLIMB",
    "improving but costly, 3, 5, 0.3, 0.03, 0.25, true, RESTART",
    "apart only in what no result needs, 3, 5, 0.1, 0, 0.02, true, STOP",
    "apart with chains given, 3, 5, 0.3, 0, 0.02, false, CLIMB",
    "over the budget, 3, 5, 0.3, 0, 2, true, RESTART",
    "over the budget with chains given, 3, 5, 0.3, 0, 2, false, STOP"
  })
  void chooses(
      String name,
      double rhat,
      double ess,
      double margin,
      double gain,
      double cost,
      boolean mayRestart,
      Rung.Next next) {
    Ladder ladder = new Ladder(1000, 1e11);
    Examination found =
        new Examination(
            List.of(new Check("leaves", rhat, ess)),
            List.of(1.0),
            new TreeMap<>(),
            Precision.UNKNOWN,
            margin,
            List.of());
    Rung rung =
        new Rung(ladder, 1, cost * ladder.budget() / ladder.iterations(1), found, gain, false);
    assertThat(rung.next(Target.DEFAULT, mayRestart)).isEqualTo(next);
  }

  @ParameterizedTest
  @CsvSource({
    "0.18, 0.1, true, STOP",
    "0.22, 0.1, true, RESTART",
    "0.1, 0.22, true, RESTART",
    "0.18, 0.1, false, STOP",
    "0.22, 0.1, false, CLIMB"
  })
  void softTreesGoOnOnlyUntilTheirResultsAreTrusted(
      double margin, double ofSd, boolean mayRestart, Rung.Next next) {
    Examination found =
        new Examination(
            List.of(new Check("leaf_sd", 1.1, 50)),
            List.of(1.0),
            new TreeMap<>(),
            new Precision(margin, margin, ofSd, 1),
            margin,
            List.of());
    assertThat(
            new Rung(new Ladder(1000, 1e11), 1, 1, found, 1, true).next(Target.DEFAULT, mayRestart))
        .isEqualTo(next);
  }
}
