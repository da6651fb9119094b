package org.ctmcmc.engine.exactness;

/**
 * What the kit found about one property of a part.
 *
 * @param name the property, such as {@code detailed balance}
 * @param outcome whether it holds
 * @param detail for a person to read: what was tried, or what went wrong and its likely cause
 */
public record Check(String name, Outcome outcome, String detail) {
  /** Whether a property holds. */
  public enum Outcome {
    /** It held in every case tried. */
    PASSED,
    /** The part breaks its contract. */
    FAILED,
    /** The kit could not try it. The detail says what it needs. */
    NOT_CHECKED,
    /** A description, or a property that no contract requires and that was not checked. */
    NOTE
  }
}
