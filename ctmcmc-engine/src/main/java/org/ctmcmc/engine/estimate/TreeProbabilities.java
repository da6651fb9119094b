package org.ctmcmc.engine.estimate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.tree.Tree;

/** See {@link Estimators#trees}. */
final class TreeProbabilities implements Estimator<Map<Tree, Double>, Map<Tree, Double>> {
  @Override
  public Map<Tree, Double> start(RunInfo run) {
    return new LinkedHashMap<>();
  }

  @Override
  public Map<Tree, Double> add(Map<Tree, Double> times, Draw draw, double weight) {
    draw.forest().trees().forEach(tree -> times.merge(tree, weight, Double::sum));
    return times;
  }

  @Override
  public Map<Tree, Double> merge(Map<Tree, Double> first, Map<Tree, Double> second) {
    second.forEach((tree, time) -> first.merge(tree, time, Double::sum));
    return first;
  }

  @Override
  public Map<Tree, Double> finish(Map<Tree, Double> times) {
    double total = times.values().stream().mapToDouble(time -> time).sum();
    Map<Tree, Double> ranked = new LinkedHashMap<>();
    times.entrySet().stream()
        .sorted(Map.Entry.<Tree, Double>comparingByValue().reversed())
        .forEachOrdered(entry -> ranked.put(entry.getKey(), entry.getValue() / total));
    return ranked;
  }
}
