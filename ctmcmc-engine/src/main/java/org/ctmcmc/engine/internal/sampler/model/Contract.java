package org.ctmcmc.engine.internal.sampler.model;

import java.util.Map;
import org.ctmcmc.api.model.Parametric;

/** Stops a run when a plug-in returns what it must not, with a message that names the plug-in. */
public final class Contract {
  private Contract() {}

  /** The error for a part, or the name of a move, that has broken its contract. */
  public static IllegalStateException breach(String port, Object part, String problem) {
    return new IllegalStateException(
        "the "
            + port
            + " "
            + (part instanceof String ? "'" + part + "'" : part.getClass().getName())
            + " "
            + problem);
  }

  /** A log density or ratio, which may be minus infinity. */
  public static double logValue(double value, String port, Object part) {
    if (!(value < Double.POSITIVE_INFINITY)) {
      throw breach(port, part, "returned a log density of " + value);
    }
    return value;
  }

  /** A value that must be finite. */
  public static double finite(double value, String port, Object part, String what) {
    if (!Double.isFinite(value)) {
      throw breach(port, part, "gave " + value + " for " + what);
    }
    return value;
  }

  /** A part after its refresh, which must keep the names of its parameters. */
  public static <T extends Parametric<T>> T refreshed(T before, T after, String port) {
    Map<String, Double> parameters = after.parameters();
    if (!parameters.keySet().equals(before.parameters().keySet())) {
      throw breach(port, after, "changed the names of its parameters to " + parameters.keySet());
    }
    parameters.forEach((name, value) -> finite(value, port, after, name));
    return after;
  }
}
