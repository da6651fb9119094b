package org.ctmcmc.api.model;

/**
 * A likelihood that gives the derivatives of its row density, which the engine would otherwise take
 * numerically. They only guide proposals, so an error in them costs speed but not exactness.
 */
public interface Differentiable extends Likelihood {
  /**
   * Differentiates each row's log density at its eta.
   *
   * @param slope to be filled with the first derivatives
   * @param curvature to be filled with minus the second derivatives, which are positive where the
   *     density is log-concave
   */
  void derivatives(Observations data, double[] eta, double[] slope, double[] curvature);
}
