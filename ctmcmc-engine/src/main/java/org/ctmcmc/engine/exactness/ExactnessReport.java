package org.ctmcmc.engine.exactness;

import java.util.List;
import java.util.Locale;
import org.ctmcmc.engine.exactness.Check.Outcome;
import org.ctmcmc.engine.internal.exactness.Probe;

/**
 * All that the kit found about one part. {@link #toString} lays it out for reading.
 *
 * @param part what was checked, such as {@code move SwapRules}
 * @param checks the checks that apply to it, in the order in which they ran
 */
public record ExactnessReport(String part, List<Check> checks) {
  /** Copies the checks. */
  public ExactnessReport {
    checks = List.copyOf(checks);
  }

  /** Failed if any check failed; else not checked if any could not be made; else passed. */
  public Outcome outcome() {
    return has(Outcome.FAILED)
        ? Outcome.FAILED
        : has(Outcome.NOT_CHECKED) ? Outcome.NOT_CHECKED : Outcome.PASSED;
  }

  private boolean has(Outcome outcome) {
    return checks.stream().anyMatch(check -> check.outcome() == outcome);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(part + ": " + word(outcome()));
    List<String> unchecked =
        checks.stream()
            .filter(
                check ->
                    check.outcome() == Outcome.NOTE
                        && check.detail().startsWith(Probe.Untested.WORDS))
            .map(Check::name)
            .toList();
    text.append(
        unchecked.isEmpty() ? "\n" : ", with no check of: " + String.join(", ", unchecked) + "\n");
    for (Check check : checks) {
      String detail = check.detail().stripTrailing().replaceAll("\n(?!\n)", "\n      ");
      text.append("  %-11s %s: %s\n".formatted(word(check.outcome()), check.name(), detail));
    }
    return text.toString();
  }

  private static String word(Outcome outcome) {
    String word = outcome.name().replace('_', ' ');
    return outcome == Outcome.PASSED || outcome == Outcome.NOTE
        ? word.toLowerCase(Locale.ROOT)
        : word;
  }
}
