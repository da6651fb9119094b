package org.ctmcmc.examples.exactness;

import static org.assertj.core.api.Assertions.assertThat;

import org.ctmcmc.engine.exactness.Check;
import org.ctmcmc.engine.exactness.Check.Outcome;
import org.ctmcmc.engine.exactness.Exactness;
import org.ctmcmc.engine.exactness.ExactnessReport;

/** Asserts that the kit catches a part. */
final class Caught {
  private Caught() {}

  /** The first check to fail is this one, and it says all these things. */
  static void assertCaught(Exactness kit, String check, String... words) {
    ExactnessReport report = kit.report();
    assertThat(report.outcome()).as("%s", report).isEqualTo(Outcome.FAILED);
    Check first =
        report.checks().stream()
            .filter(each -> each.outcome() == Outcome.FAILED)
            .findFirst()
            .orElseThrow();
    assertThat(first.name()).as("%s", report).isEqualTo(check);
    assertThat(first.detail()).contains(words);
  }
}
