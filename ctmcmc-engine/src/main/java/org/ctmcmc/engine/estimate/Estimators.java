package org.ctmcmc.engine.estimate;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.tree.Tree;

/**
 * The built-in estimators, for {@code Posterior.estimate}. Each weights a draw by its expected
 * waiting time, which is the Rao-Blackwellised estimator of Mohammadi, Pratola and Kaptein (2020).
 * On draws read at regular times they are plain averages.
 *
 * <pre>
 * double sigma = fit.estimate(Estimators.mean(draw -&gt; draw.value("sigma")));
 * </pre>
 *
 * <p>Several threads may call a function at once.
 */
public final class Estimators {
  private Estimators() {}

  /** The posterior mean of a function of a draw. */
  public static Estimator<?, Double> mean(ToDoubleFunction<Draw> function) {
    return new Moments(function, Moments.Sums::mean);
  }

  /** The posterior variance of a function of a draw. */
  public static Estimator<?, Double> variance(ToDoubleFunction<Draw> function) {
    return new Moments(function, sums -> sums.squares() / sums.weight());
  }

  /**
   * Posterior quantiles of a function of a draw: for each probability, the least value at or below
   * which lies that much weight. It keeps two numbers for each draw.
   */
  public static Estimator<?, List<Double>> quantiles(
      ToDoubleFunction<Draw> function, double... probabilities) {
    if (!DoubleStream.of(probabilities).allMatch(p -> 0 <= p && p <= 1)) {
      throw new BadInputException("the probability of a quantile must be from 0 to 1");
    }
    return new Quantiles(function, probabilities.clone());
  }

  /**
   * Each predictor's activity, by name and in the schema's order: the posterior mean of its share
   * of a draw's rules. A draw with no rule gives every predictor 0.
   */
  public static Estimator<?, Map<String, Double>> activity() {
    return new Activity();
  }

  /**
   * The posterior probability of each distinct tree, the greatest first. In a sum of trees it is
   * that of one picked at random. Memory grows with the number of distinct trees.
   */
  public static Estimator<?, Map<Tree, Double>> trees() {
    return new TreeProbabilities();
  }
}
