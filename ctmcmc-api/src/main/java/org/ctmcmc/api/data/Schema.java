package org.ctmcmc.api.data;

import java.util.List;

/**
 * The encoding of a training table, which predictions reuse.
 *
 * @param predictors the predictors; a rule's variable is a position in this list
 * @param response the response column's name
 * @param classes for a response of two or more classes, the values coded 0, 1 and so on; else empty
 */
public record Schema(List<Predictor> predictors, String response, List<String> classes) {
  /** Copies the lists. */
  public Schema {
    predictors = List.copyOf(predictors);
    classes = List.copyOf(classes);
  }
}
