package org.ctmcmc.examples.extend;

import java.util.SortedMap;
import java.util.TreeMap;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.tree.Tree;

/** The posterior probability that a tree has each depth. */
public final class DepthDistribution
    implements Estimator<SortedMap<Integer, Double>, SortedMap<Integer, Double>> {
  @Override
  public SortedMap<Integer, Double> start(RunInfo run) {
    return new TreeMap<>();
  }

  @Override
  public SortedMap<Integer, Double> add(SortedMap<Integer, Double> time, Draw draw, double weight) {
    draw.forest().trees().forEach(tree -> time.merge(depth(tree), weight, Double::sum));
    return time;
  }

  @Override
  public SortedMap<Integer, Double> merge(
      SortedMap<Integer, Double> first, SortedMap<Integer, Double> second) {
    second.forEach((depth, time) -> first.merge(depth, time, Double::sum));
    return first;
  }

  @Override
  public SortedMap<Integer, Double> finish(SortedMap<Integer, Double> time) {
    double total = time.values().stream().mapToDouble(t -> t).sum();
    time.replaceAll((depth, t) -> t / total);
    return time;
  }

  private static int depth(Tree tree) {
    return tree.isLeaf() ? 0 : 1 + Math.max(depth(tree.left()), depth(tree.right()));
  }
}
