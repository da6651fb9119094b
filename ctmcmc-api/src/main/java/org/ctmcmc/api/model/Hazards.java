package org.ctmcmc.api.model;

import java.util.List;
import java.util.Optional;

/**
 * A likelihood of times that is given by the hazard of each cause. A row is at risk from its
 * {@linkplain Observations#entry entry} until its response. The engine codes its {@link
 * #auxiliaryColumn()} as 0 for a censored time, and else as the cause, from 1.
 *
 * <p>Its {@link #simulate} draws the time of an event of any cause, and its {@link #mean} is
 * restricted to the {@linkplain HazardCurve#last last time} of its curves.
 */
public interface Hazards extends Likelihood {
  /**
   * A row's hazards from time 0, at the present parameters. Their pieces are the same for all rows.
   */
  HazardCurve curve(double... etas);

  /** The column of the times at which rows come under observation; without one, all do at 0. */
  default Optional<String> entryColumn() {
    return Optional.empty();
  }

  /** The names of the causes, in the order of their codes. */
  List<String> causes();

  /**
   * This likelihood for some competing causes. It is asked first, and only if the event column
   * names any.
   */
  Hazards withCauses(List<String> causes);

  /**
   * What it takes from the training rows, such as the ends of its pieces. A run keeps these
   * numbers.
   */
  double[] calibrate(Observations data);

  /** This likelihood under the numbers that {@link #calibrate} gave. */
  Hazards withConstants(double[] constants);
}
