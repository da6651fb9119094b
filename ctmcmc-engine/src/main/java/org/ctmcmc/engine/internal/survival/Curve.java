package org.ctmcmc.engine.internal.survival;

import java.util.function.ToDoubleFunction;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * What one draw's family says of a row's time, as functions of the row's etas that threads may
 * share. It is the survival curve, or the cumulative incidence of one cause.
 */
public interface Curve {
  /** Stands for no cause in particular. */
  int ANY_CAUSE = -1;

  /** That of a family at some parameters, for one of its causes, from 0, or for any. */
  static Curve of(Likelihood drawn, int cause) {
    return drawn instanceof Hazards hazards
        ? new CauseCurve(hazards, cause)
        : new NoiseCurve((Survival) drawn);
  }

  /** Its height at some time. */
  ToDoubleFunction<double[]> chance(double time);

  /** The area under it up to some horizon: the restricted mean, or the time lost to the cause. */
  ToDoubleFunction<double[]> area(double horizon);

  /** The median time. */
  ToDoubleFunction<double[]> median();

  /** What the estimate from some weighted rows should be at some ascending times. */
  double[] average(Etas etas, Observations rows, double[] times);
}
