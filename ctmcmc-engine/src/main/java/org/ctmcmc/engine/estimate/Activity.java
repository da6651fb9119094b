package org.ctmcmc.engine.estimate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunInfo;

/** See {@link Estimators#activity}. */
final class Activity implements Estimator<Activity.Sums, Map<String, Double>> {
  static final class Sums {
    private final List<Predictor> predictors;
    private final double[] shares;
    private double weight;

    private Sums(List<Predictor> predictors) {
      this.predictors = predictors;
      shares = new double[predictors.size()];
    }
  }

  @Override
  public Sums start(RunInfo run) {
    return new Sums(run.schema().predictors());
  }

  @Override
  public Sums add(Sums sums, Draw draw, double weight) {
    double each = weight / (draw.forest().leaves() - draw.forest().trees().size());
    draw.forest().trees().forEach(t -> t.forEachRule(rule -> sums.shares[rule.variable()] += each));
    sums.weight += weight;
    return sums;
  }

  @Override
  public Sums merge(Sums first, Sums second) {
    Arrays.setAll(first.shares, variable -> first.shares[variable] + second.shares[variable]);
    first.weight += second.weight;
    return first;
  }

  @Override
  public Map<String, Double> finish(Sums sums) {
    Map<String, Double> activity = new LinkedHashMap<>();
    for (int variable = 0; variable < sums.shares.length; variable++) {
      activity.put(sums.predictors.get(variable).name(), sums.shares[variable] / sums.weight);
    }
    return activity;
  }
}
