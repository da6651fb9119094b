package org.ctmcmc.engine.estimate;

import java.util.function.ToDoubleFunction;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunInfo;

/** A figure from the running mean and squared deviations, which a large mean does not swamp. */
record Moments(ToDoubleFunction<Draw> function, ToDoubleFunction<Sums> figure)
    implements Estimator<Moments.Sums, Double> {
  record Sums(double weight, double mean, double squares) {}

  @Override
  public Sums start(RunInfo run) {
    return new Sums(0, 0, 0);
  }

  @Override
  public Sums add(Sums sums, Draw draw, double weight) {
    return merge(sums, new Sums(weight, function.applyAsDouble(draw), 0));
  }

  @Override
  public Sums merge(Sums first, Sums second) {
    if (second.weight == 0) {
      return first;
    }
    double weight = first.weight + second.weight;
    double share = second.weight / weight;
    double gap = second.mean - first.mean;
    return new Sums(
        weight,
        first.mean + share * gap,
        first.squares + second.squares + first.weight * share * gap * gap);
  }

  @Override
  public Double finish(Sums sums) {
    return figure.applyAsDouble(sums);
  }
}
