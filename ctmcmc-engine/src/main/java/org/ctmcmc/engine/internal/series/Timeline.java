package org.ctmcmc.engine.internal.series;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.engine.diagnostics.Convergence;

/**
 * The times that the chains of a run spent in their draws, by which any quantity of those draws is
 * judged. A chain is read at regular times, as many as the shortest chain has draws; with equal
 * weights those are the draws themselves. Immutable.
 */
public final class Timeline {
  private static final double TAIL = 0.05;

  private final double[] weights;
  private final double[][] shares;
  private final int[][] readings;
  private final NormalScores scores;

  /** The timeline of chains whose draws have these log weights. None is empty. */
  public Timeline(double[][] logWeights) {
    weights = Weighted.normalise(Doubles.concat(logWeights));
    shares = Arrays.stream(logWeights).map(Weighted::normalise).toArray(double[][]::new);
    int length = Arrays.stream(logWeights).mapToInt(chain -> chain.length).min().orElseThrow();
    readings =
        Arrays.stream(logWeights).map(chain -> readings(chain, length)).toArray(int[][]::new);
    scores = new NormalScores(logWeights.length * 2 * (length / 2));
  }

  /** The draw that a chain is in at the middle of each of so many equal spans of its time. */
  public static int[] readings(double[] logWeights, int count) {
    double[] shares = Weighted.normalise(logWeights);
    int[] draws = new int[count];
    int draw = 0;
    double leaves = shares[0];
    for (int i = 0; i < count; i++) {
      while (leaves < (i + 0.5) / count && draw < shares.length - 1) {
        leaves += shares[++draw];
      }
      draws[i] = draw;
    }
    return draws;
  }

  /** Judges a quantity, given by chain and draw. */
  public Convergence judge(double[][] values) {
    Weighted pooled = new Weighted(Doubles.concat(values), weights);
    double mean = pooled.mean();
    double sd = Math.sqrt(pooled.sampleVariance());
    if (readings[0].length < 4 || !(sd > 0 && Double.isFinite(sd))) {
      return new Convergence(mean, sd, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double[][] chains = new double[values.length][readings[0].length];
    for (int chain = 0; chain < chains.length; chain++) {
      for (int i = 0; i < chains[chain].length; i++) {
        chains[chain][i] = values[chain][readings[chain][i]];
      }
    }
    double[] sorted = Doubles.concat(chains);
    Arrays.sort(sorted);
    double median = quantile(sorted, 0.5);
    double[][] halves = SplitChains.halve(chains);
    SplitChains bulk = new SplitChains(scores.of(halves));
    SplitChains folded = new SplitChains(scores.of(map(halves, x -> Math.abs(x - median))));
    return new Convergence(
        mean,
        sd,
        essMean(values, mean, sd),
        bulk.ess(),
        Math.min(
            essBelow(halves, quantile(sorted, TAIL)), essBelow(halves, quantile(sorted, 1 - TAIL))),
        folded.rhat() > bulk.rhat() ? folded.rhat() : bulk.rhat());
  }

  /** The weighted mean is that of the averages over equal spans of time, so its error is theirs. */
  private double essMean(double[][] values, double mean, double sd) {
    double[][] standard = map(values, x -> (x - mean) / sd);
    double[][] averages = new double[values.length][];
    Arrays.setAll(averages, chain -> averages(standard[chain], shares[chain], readings[0].length));
    return new SplitChains(SplitChains.halve(averages)).ess()
        / StatUtils.variance(Doubles.concat(averages));
  }

  private static double[] averages(double[] values, double[] shares, int spans) {
    double[] averages = new double[spans];
    int span = 0;
    double room = 1;
    for (int draw = 0; draw < values.length; draw++) {
      double time = shares[draw] * spans;
      while (time > room && span < spans - 1) {
        averages[span++] += room * values[draw];
        time -= room;
        room = 1;
      }
      averages[span] += time * values[draw];
      room -= time;
    }
    return averages;
  }

  private static double essBelow(double[][] halves, double bound) {
    return new SplitChains(map(halves, x -> x <= bound ? 1 : 0)).ess();
  }

  /** Interpolates between order statistics, as R does by default. */
  private static double quantile(double[] sorted, double probability) {
    double position = 1 + (sorted.length - 1) * probability;
    int above = (int) position;
    double part = position - above;
    return sorted[above - 1] == sorted[above]
        ? sorted[above]
        : (1 - part) * sorted[above - 1] + part * sorted[above];
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    double[][] mapped = new double[chains.length][];
    for (int chain = 0; chain < chains.length; chain++) {
      mapped[chain] = new double[chains[chain].length];
      for (int i = 0; i < chains[chain].length; i++) {
        mapped[chain][i] = function.applyAsDouble(chains[chain][i]);
      }
    }
    return mapped;
  }
}
