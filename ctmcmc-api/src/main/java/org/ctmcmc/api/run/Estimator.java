package org.ctmcmc.api.run;

/**
 * The port for a posterior summary that needs no stored draws. Each chain has its own accumulator,
 * which one thread uses at a time; chains are merged in order.
 *
 * @param <A> the accumulator, which may be mutable
 * @param <R> the result
 */
public interface Estimator<A, R> {
  /** An accumulator that has seen nothing. */
  A start(RunInfo run);

  /**
   * Takes one draw in.
   *
   * @param weight the draw's expected waiting time, or 1 when draws are equally weighted; ignoring
   *     it biases the estimate
   */
  A add(A accumulator, Draw draw, double weight);

  /** Joins the accumulators of two chains. */
  A merge(A first, A second);

  /** The estimate. */
  R finish(A accumulator);
}
