package org.ctmcmc.engine.internal.survival;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.model.internal.CaseWeights;

/** The curve of a time that is eta plus noise, on the scale of a link. */
final class NoiseCurve implements Curve {
  /**
   * The pieces of a restricted mean's integral, each by Gauss and Legendre's rule of three points.
   */
  private static final int PANELS = 12;

  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)},
      SHARES = {5 / 18.0, 8 / 18.0, 5 / 18.0};

  /**
   * A smooth function of one eta is worked out at so many points in the narrowest tenth of the
   * noise.
   */
  private static final double POINTS_IN_TENTH = 1.5;

  private static final int BISECTIONS = 45;

  private final Survival drawn;

  /**
   * Whether its density of a censored row is the chance of surviving. A family that takes no events
   * need not heed them.
   */
  private final boolean censors;

  private final Supplier<Double> spacing = Suppliers.memoize(this::spacing);

  NoiseCurve(Survival drawn) {
    this.drawn = drawn;
    censors = drawn.auxiliaryColumn().isPresent() || drawn instanceof VectorLikelihood;
  }

  @Override
  public ToDoubleFunction<double[]> chance(double time) {
    Observations row = Observations.of(time).withAuxiliary(new double[1]);
    if (time == 0) {
      return etas -> 1;
    } else if (drawn instanceof VectorLikelihood vector) {
      return etas -> Math.exp(vector.logDensity(row, 0, etas));
    }
    return censors
        ? etas -> Math.exp(drawn.logDensity(row, 0, etas[0]))
        : etas -> 1 - below(drawn.link(time) - etas[0]);
  }

  private double below(double noise) {
    double low = 0;
    for (int step = 1; step <= BISECTIONS; step++) {
      double middle = low + Math.scalb(1.0, -step);
      low = drawn.noiseQuantile(middle) < noise ? middle : low;
    }
    return low;
  }

  @Override
  public ToDoubleFunction<double[]> area(double horizon) {
    List<ToDoubleFunction<double[]>> chances = new ArrayList<>();
    double[] weights = new double[PANELS * NODES.length];
    for (int at = 0; at < weights.length; at++) {
      // The time is the horizon times the square of this, so that early events are not missed.
      int panel = at / NODES.length;
      double root = (panel + NODES[at % NODES.length]) / PANELS;
      chances.add(chance(horizon * root * root));
      weights[at] = 2 * horizon * root * SHARES[at % NODES.length] / PANELS;
    }
    return interpolated(
        etas ->
            IntStream.range(0, weights.length)
                .mapToDouble(at -> weights[at] * chances.get(at).applyAsDouble(etas))
                .sum());
  }

  @Override
  public ToDoubleFunction<double[]> median() {
    double noise = drawn.noiseQuantile(0.5);
    return etas -> drawn.unlink(etas[0] + noise);
  }

  private double spacing() {
    double[] deciles =
        IntStream.range(1, 10).mapToDouble(at -> drawn.noiseQuantile(at / 10.0)).toArray();
    return IntStream.range(1, deciles.length)
            .mapToDouble(at -> deciles[at] - deciles[at - 1])
            .min()
            .orElseThrow()
        / POINTS_IN_TENTH;
  }

  /**
   * A smooth function to about four digits, by cubics between values that are worked out when they
   * are first needed.
   */
  private ToDoubleFunction<double[]> interpolated(ToDoubleFunction<double[]> exact) {
    double step = spacing.get();
    if (drawn instanceof VectorLikelihood || !(step > 0)) {
      return exact;
    }
    Map<Long, Double> known = new ConcurrentHashMap<>();
    Function<Long, Double> ofKnot = knot -> exact.applyAsDouble(new double[] {knot * step});
    return etas -> {
      long knot = (long) Math.floor(etas[0] / step);
      double u = etas[0] / step - knot;
      return u
              * (u - 1)
              * ((u + 1) * known.computeIfAbsent(knot + 2, ofKnot)
                  - (u - 2) * known.computeIfAbsent(knot - 1, ofKnot))
              / 6
          + (u + 1)
              * (u - 2)
              * ((u - 1) * known.computeIfAbsent(knot, ofKnot)
                  - u * known.computeIfAbsent(knot + 1, ofKnot))
              / 2;
    };
  }

  @Override
  public double[] average(Etas etas, Observations rows, double[] times) {
    double total = CaseWeights.sum(rows, row -> 1);
    return Arrays.stream(times)
        .mapToObj(time -> interpolated(chance(time)))
        .mapToDouble(
            chance -> CaseWeights.sum(rows, row -> chance.applyAsDouble(etas.of(row))) / total)
        .toArray();
  }
}
