package org.ctmcmc.api.model;

import java.util.Map;
import java.util.OptionalDouble;

/**
 * An immutable part of the model that may have parameters which the chain samples. A change of
 * parameters makes a new instance, so chains can share parts and checkpoints can restore them.
 *
 * @param <T> the port
 */
public interface Parametric<T> {
  /**
   * The present values of the sampled parameters, under the same names every time. Every draw
   * records them.
   */
  default Map<String, Double> parameters() {
    return Map.of();
  }

  /**
   * The log prior density of the present {@link #parameters()}, up to a constant; minus infinity
   * outside its support. It is a density of those very values, not of their logarithms, and may be
   * improper. The exactness kit holds the part's refresh to it. Empty if none is declared, as it
   * must be for parameters that are discrete or that determine one another.
   */
  default OptionalDouble declaredLogPrior() {
    return OptionalDouble.empty();
  }

  /**
   * This part at other values of its parameters. A part that has any must override this.
   *
   * @param values holds every name of {@link #parameters()}, and maybe those of other parts
   */
  T withParameters(Map<String, Double> values);
}
