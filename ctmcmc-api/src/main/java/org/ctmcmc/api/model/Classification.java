package org.ctmcmc.api.model;

import java.util.List;

/**
 * A likelihood whose response is one of several classes. The engine codes a row's class as its
 * position in {@link #classes}, and predicts the probability of each.
 *
 * <p>One that is also a {@link VectorLikelihood} must treat its etas alike, and heed only their
 * differences. Its forests then all have the main one's settings, and it has no {@link #mean}.
 */
public interface Classification extends Likelihood {
  /** The names of the classes, in the order of their codes. */
  List<String> classes();

  /**
   * This likelihood for a response that has these values. It may keep classes of its own.
   *
   * @param values two or more, sorted as numbers if all are numbers, and else as text
   */
  Classification withClasses(List<String> values);

  /** The probability of each class, given a row's etas. */
  double[] probabilities(double... etas);
}
