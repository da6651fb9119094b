package org.ctmcmc.engine.model.internal;

import java.util.Optional;
import org.ctmcmc.api.model.Observations;

/** What the likelihoods of a response of 0s and 1s have in common. */
public final class BinaryResponse {
  private BinaryResponse() {}

  /** 1 for a response of 1, and -1 for a response of 0. */
  public static double sign(Observations data, int row) {
    return 2 * data.response(row) - 1;
  }

  /** The share of 1s, kept half a row away from 0 and from 1. */
  public static double share(Observations data) {
    return CaseWeights.share(
        CaseWeights.sum(data, data::response), CaseWeights.sum(data, row -> 1));
  }

  /** Objects to a response that is neither 0 nor 1. */
  public static Optional<String> objection(Observations data, int row) {
    return Math.abs(sign(data, row)) == 1
        ? Optional.empty()
        : Optional.of("a two-valued response must be 0 or 1");
  }
}
