package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A check that has yet to run.
 *
 * @param name the property that it checks
 * @param role what follows from its outcome
 * @param body says what it tried, or throws a {@link Violation} or an {@link Impossible}
 */
public record Probe(String name, Role role, Supplier<String> body) {
  /** What follows from a probe's outcome. */
  public enum Role {
    /** Later probes make sense only if it passes. */
    PREREQUISITE,
    /** It passes or fails by itself. */
    CHECK,
    /** It tries the whole, and would only repeat an earlier failure. */
    OVERALL,
    /** It only describes, and is left out after a failure. */
    NOTE
  }

  static Probe prerequisite(String name, Supplier<String> body) {
    return new Probe(name, Role.PREREQUISITE, body);
  }

  static Probe check(String name, Supplier<String> body) {
    return new Probe(name, Role.CHECK, body);
  }

  /** Formats a detail, the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** The message of the kit's own exception, or where a part's was thrown. */
  public static String describe(RuntimeException e) {
    return e instanceof Violation || e instanceof Impossible
        ? String.valueOf(e.getMessage())
        : Arrays.stream(e.getStackTrace())
            .limit(3)
            .map(frame -> "\n  at " + frame)
            .collect(Collectors.joining("", "it threw " + e, ""));
  }

  /** The part breaks its contract. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    Violation(String evidence, String likelyCause) {
      super(evidence + "\nLikely cause: " + likelyCause);
    }
  }

  /** The check cannot be made. */
  public static final class Impossible extends RuntimeException {
    private static final long serialVersionUID = 1;

    Impossible(String reason) {
      super(reason);
    }
  }
}
