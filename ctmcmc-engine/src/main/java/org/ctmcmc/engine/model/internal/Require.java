package org.ctmcmc.engine.model.internal;

import org.ctmcmc.api.data.BadInputException;

/** Checks on the numbers that users give to a model. Each returns the number that it passed. */
public final class Require {
  private Require() {}

  /** Passes a finite number above 0. */
  public static double positive(String what, double value) {
    return that(value > 0 && Double.isFinite(value), what, "a positive number", value);
  }

  /** Passes a number strictly between 0 and 1. */
  public static double fraction(String what, double value) {
    return that(0 < value && value < 1, what, "above 0 and below 1", value);
  }

  /** Passes a number that was found valid. */
  public static double that(boolean valid, String what, String expected, double value) {
    if (!valid) {
      throw new BadInputException(what + " must be " + expected + ", not " + value);
    }
    return value;
  }
}
