package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.List;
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

  /** Two numbers, each with three significant digits or as many more as tell them apart. */
  static List<String> apart(double first, double second) {
    for (int digits = 3; ; digits++) {
      String format = "%." + digits + "g";
      List<String> both = List.of(text(format, first), text(format, second));
      if (!both.get(0).equals(both.get(1)) || digits == 17) {
        return both;
      }
    }
  }

  /** The message of the kit's own exception, or where a part's was thrown. */
  public static String describe(RuntimeException e) {
    return e instanceof Violation || e instanceof Impossible || e instanceof Untested
        ? String.valueOf(e.getMessage())
        : Arrays.stream(e.getStackTrace())
            .limit(3)
            .map(frame -> "\n  at " + frame)
            .collect(Collectors.joining("", "it threw " + e, ""));
  }

  /** The part breaks its contract. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String evidence;
    final String likelyCause;

    Violation(String evidence, String likelyCause) {
      super(evidence + "\nLikely cause: " + likelyCause);
      this.evidence = evidence;
      this.likelyCause = likelyCause;
    }
  }

  /**
   * A check that no contract requires could not tell, which counts neither for nor against the
   * part.
   */
  public static final class Untested extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** How the note of such a check begins. */
    public static final String WORDS = "not checked";

    Untested(String reason) {
      super(WORDS + ", as " + reason);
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
