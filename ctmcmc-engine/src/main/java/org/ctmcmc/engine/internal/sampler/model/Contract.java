package org.ctmcmc.engine.internal.sampler.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.model.Parametric;
import org.ctmcmc.api.move.MoveGenerator;
import org.jspecify.annotations.Nullable;

/** Stops a step when a plug-in returns what it must not, and names the plug-in and its method. */
public final class Contract {
  private static final double ROUNDING = 1e-6;

  /**
   * One of our parts that passes on what a user's part answers, and so is not to be blamed for it.
   */
  public interface Wrapper {
    /** The user's part. */
    Object within();
  }

  private Contract() {}

  /** The error for a part, or the name of a move, that has broken its contract in a method. */
  public static IllegalStateException breach(
      String port, Object part, String method, String problem) {
    if (part instanceof Wrapper wrapper) {
      return breach(port, wrapper.within(), method, problem);
    }
    return new IllegalStateException(
        "the %s %s broke its contract: %s() %s"
            .formatted(
                port,
                part instanceof String ? "'" + part + "'" : part.getClass().getName(),
                method,
                problem));
  }

  /** A log density or ratio, which may be minus infinity. */
  public static double logValue(double value, String port, Object part, String method) {
    if (!(value < Double.POSITIVE_INFINITY)) {
      throw breach(port, part, method, "returned a log density of " + value);
    }
    return value;
  }

  /** A value that must be finite. */
  public static double finite(double value, String port, Object part, String method, String what) {
    if (!Double.isFinite(value)) {
      throw breach(port, part, method, "gave " + value + " for " + what);
    }
    return value;
  }

  /** A result that must not be null. */
  public static <T> T present(@Nullable T result, String port, Object part, String method) {
    if (result == null) {
      throw breach(port, part, method, "returned null");
    }
    return result;
  }

  /** A part after its refresh, which must keep the names of its parameters. */
  public static <T extends Parametric<T>> T refreshed(T before, T after, String port) {
    Map<String, Double> parameters = present(after, port, before, "refresh").parameters();
    if (!parameters.keySet().equals(before.parameters().keySet())) {
      throw breach(
          port, before, "refresh", "changed the names of its parameters to " + parameters.keySet());
    }
    parameters.forEach((name, value) -> finite(value, port, before, "refresh", name));
    return after;
  }

  /** A part at other values of its parameters, which it must take but for rounding. */
  public static <T extends Parametric<T>> T rebuilt(
      T part, Map<String, Double> values, String port) {
    T result = present(part.withParameters(values), port, part, "withParameters");
    result
        .parameters()
        .forEach(
            (name, value) -> {
              double asked = values.getOrDefault(name, value);
              if (!(Math.abs(value - asked) <= ROUNDING * Math.max(1, Math.abs(asked)))) {
                throw breach(
                    port,
                    part,
                    "withParameters",
                    "left " + name + " at " + value + ", not " + asked);
              }
            });
    return result;
  }

  /**
   * Whether a part has a method of this name, taking at least these types, that is not one of the
   * ports' defaults.
   */
  public static boolean overrides(Object part, String method, Class<?>... taking) {
    List<String> ports =
        List.of(MoveGenerator.class.getPackageName(), Parametric.class.getPackageName());
    return Arrays.stream(part.getClass().getMethods())
        .filter(each -> each.getName().equals(method))
        .filter(each -> List.of(each.getParameterTypes()).containsAll(List.of(taking)))
        .anyMatch(each -> !ports.contains(each.getDeclaringClass().getPackageName()));
  }

  /** The method through which a move makes its proposals. */
  public static String proposingMethod(MoveGenerator move) {
    return Stream.of("proposer", "sample")
        .filter(method -> overrides(move, method))
        .findFirst()
        .orElse("proposals");
  }
}
