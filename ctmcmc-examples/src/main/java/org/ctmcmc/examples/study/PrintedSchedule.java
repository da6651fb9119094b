package org.ctmcmc.examples.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.tree.Tree;

/**
 * The laws to which the paper's schedule and ours converge on a {@link TinyProblem}, from their
 * transition matrices.
 */
final class PrintedSchedule {
  private static final int SIGMAS = TinyProblem.SIGMAS;

  private final TinyProblem problem = new TinyProblem();
  private final double[][] posterior = problem.posterior;
  private final int trees = posterior.length;
  private final int[][] neighbours = new int[trees][];
  private final double[][] totalRates = new double[trees][SIGMAS];

  PrintedSchedule() {
    for (int i = 0; i < trees; i++) {
      int from = i;
      Tree tree = problem.trees.get(from);
      neighbours[from] =
          IntStream.range(0, trees)
              .filter(
                  to ->
                      TinyProblem.isBirth(tree, problem.trees.get(to))
                          || TinyProblem.isBirth(problem.trees.get(to), tree))
              .toArray();
      Arrays.setAll(
          totalRates[from],
          s -> Arrays.stream(neighbours[from]).mapToDouble(to -> rate(from, to, s)).sum());
    }
  }

  /**
   * The figures of each schedule: P(one leaf), the mean number of leaves, and the mean of sigma.
   */
  Map<String, double[]> figures() {
    double[][] printed = stationary(law -> redrawSigma(event(law, 0)));
    Map<String, double[]> figures = new LinkedHashMap<>();
    figures.put("the posterior", figures(posterior));
    figures.put(
        "as printed: one jump, then sigma; weighted by waiting time",
        figures(weighted(printed, 0)));
    figures.put("the same, unweighted, as inside backfitting", figures(printed));
    figures.put(
        "ours: sigma is one more event; weighted by waiting time",
        figures(weighted(stationary(law -> event(law, 1)), 1)));
    return figures;
  }

  private double[] figures(double[][] law) {
    double[] figures = new double[3];
    for (int tree = 0; tree < trees; tree++) {
      int leaves = problem.trees.get(tree).leaves();
      for (int s = 0; s < SIGMAS; s++) {
        figures[0] += leaves == 1 ? law[tree][s] : 0;
        figures[1] += leaves * law[tree][s];
        figures[2] += TinyProblem.sigma(s) * law[tree][s];
      }
    }
    return figures;
  }

  String table() {
    StringBuilder table =
        new StringBuilder("| schedule | P(one leaf) | E leaves | E σ |\n|---|---|---|---|\n");
    figures()
        .forEach(
            (name, row) ->
                table.append(
                    String.format(
                        Locale.ROOT,
                        "| %s | %.4f | %.4f | %.4f |%n",
                        name,
                        row[0],
                        row[1],
                        row[2])));
    return table.toString();
  }

  private double rate(int from, int to, int s) {
    return Math.min(1, posterior[to][s] / posterior[from][s]);
  }

  /** The law after one event: a jump or, at the given rate, a new sigma. */
  private double[][] event(double[][] law, double sigmaRate) {
    double[][] perRate = new double[trees][SIGMAS];
    double[][] refreshed = new double[trees][SIGMAS];
    for (int tree = 0; tree < trees; tree++) {
      for (int s = 0; s < SIGMAS; s++) {
        perRate[tree][s] = law[tree][s] / (totalRates[tree][s] + sigmaRate);
        refreshed[tree][s] = perRate[tree][s] * sigmaRate;
      }
    }
    double[][] next = redrawSigma(refreshed);
    for (int from = 0; from < trees; from++) {
      for (int to : neighbours[from]) {
        for (int s = 0; s < SIGMAS; s++) {
          next[to][s] += perRate[from][s] * rate(from, to, s);
        }
      }
    }
    return next;
  }

  private double[][] redrawSigma(double[][] law) {
    return IntStream.range(0, trees)
        .mapToObj(
            tree ->
                MathArrays.scale(
                    StatUtils.sum(law[tree]) / StatUtils.sum(posterior[tree]), posterior[tree]))
        .toArray(double[][]::new);
  }

  private double[][] weighted(double[][] law, double sigmaRate) {
    return TinyProblem.normalise(
        IntStream.range(0, trees)
            .mapToObj(
                tree ->
                    IntStream.range(0, SIGMAS)
                        .mapToDouble(s -> law[tree][s] / (totalRates[tree][s] + sigmaRate))
                        .toArray())
            .toArray(double[][]::new));
  }

  /**
   * Iterates from the uniform law. Each step is averaged with standing still, since a chain of
   * jumps alone has period 2.
   */
  private double[][] stationary(UnaryOperator<double[][]> step) {
    double[][] law = new double[trees][SIGMAS];
    Arrays.stream(law).forEach(row -> Arrays.fill(row, 1.0 / (trees * SIGMAS)));
    for (double change = 1; change > 1e-12; ) {
      double[][] next = step.apply(law);
      change = 0;
      for (int tree = 0; tree < trees; tree++) {
        change += MathArrays.distance1(law[tree], next[tree]);
        law[tree] = MathArrays.scale(0.5, MathArrays.ebeAdd(law[tree], next[tree]));
      }
    }
    // One plain step clears what is left of the start, which a long waiting time would blow up.
    return step.apply(law);
  }
}
