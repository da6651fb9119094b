package org.ctmcmc.engine.model;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.LearnedTreePrior;
import org.ctmcmc.api.model.Slice;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.model.internal.Require;

/**
 * A node at depth d splits with probability alpha / (1 + d)^beta, and beta has a log-normal prior,
 * so the data choose how deep the trees are. Draws record beta as {@code split_power}.
 */
public final class HierarchicalTreePrior implements LearnedTreePrior, Named {
  private static final String POWER = "split_power";

  /** The prior sd of log beta. */
  private static final double SPREAD = 0.5;

  /**
   * The least beta, unless its median is under twice that. Smaller ones give trees of hundreds of
   * leaves.
   */
  private static final double LEAST = 0.5;

  private final int deepest;
  private final double median;
  private final PowerTreePrior present;

  /**
   * The prior under which beta has about this positive median, where chains start.
   *
   * @param deepest the depth at which no node splits; {@link Integer#MAX_VALUE} for none
   */
  public HierarchicalTreePrior(double alpha, double median, int deepest) {
    this(
        Require.positive("the median of the tree prior's beta", median),
        deepest,
        new PowerTreePrior(alpha, median));
    Require.that(deepest >= 1, "the tree prior's depth", "1 or more", deepest);
  }

  private HierarchicalTreePrior(double median, int deepest, PowerTreePrior present) {
    this.median = median;
    this.deepest = deepest;
    this.present = present;
  }

  @Override
  public double splitProbability(int depth) {
    return depth >= deepest ? 0 : present.splitProbability(depth);
  }

  @Override
  public HierarchicalTreePrior refresh(int[] splits, int[] stops, RandomGenerator random) {
    DoubleUnaryOperator ofLog =
        log -> {
          HierarchicalTreePrior trial = at(Math.exp(log));
          double sum = log + trial.declaredLogPrior().orElseThrow();
          for (int depth = 1; depth < splits.length; depth++) {
            double chance = trial.splitProbability(depth);
            sum +=
                (splits[depth] == 0 ? 0 : splits[depth] * Math.log(chance))
                    + stops[depth] * Math.log1p(-chance);
          }
          return sum;
        };
    return at(Math.exp(Slice.step(ofLog, Math.log(present.beta()), SPREAD, random)));
  }

  private HierarchicalTreePrior at(double beta) {
    return new HierarchicalTreePrior(median, deepest, new PowerTreePrior(present.alpha(), beta));
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of(POWER, present.beta());
  }

  @Override
  public OptionalDouble declaredLogPrior() {
    double ratio = present.beta() / median;
    return OptionalDouble.of(
        present.beta() < Math.min(LEAST, median / 2)
            ? Double.NEGATIVE_INFINITY
            : -Math.log(ratio) - Math.pow(Math.log(ratio) / SPREAD, 2) / 2);
  }

  @Override
  public HierarchicalTreePrior withParameters(Map<String, Double> values) {
    return at(values.getOrDefault(POWER, present.beta()));
  }

  @Override
  public Optional<Settings> byName() {
    // The plug-in cannot start anywhere but at the median.
    return Named.choice(
            Settings.TREE_PRIOR,
            "hierarchical",
            "depth",
            Optional.of(deepest).filter(depth -> depth < Integer.MAX_VALUE))
        .map(own -> present.byName().orElseThrow().with(own))
        .filter(own -> present.beta() == median);
  }
}
