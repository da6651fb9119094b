package org.ctmcmc.examples.study;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Convergence;

/** What one chain made of one replication of the paper's example. */
final class ChainFigures {
  static final int VARIABLES = 3;

  private static final int X1 = 0;
  private static final int X3 = 2;

  /** Each variable's mean share of the rules. */
  final double[] activity = new double[VARIABLES];

  /**
   * The effective sample sizes of sigma squared and then of each variable's share; 0 for what never
   * changed.
   */
  final double[] ess = new double[1 + VARIABLES];

  final double meanSquaredError;
  final int uniqueTrees;
  final boolean visitedBothRoots;
  final double seconds;

  /** Fits one chain, and scores its posterior mean on new rows. */
  ChainFigures(Ctmcmc sampler, Table train, Table test) {
    long start = System.nanoTime();
    Posterior posterior = sampler.fit(train, "y");
    seconds = (System.nanoTime() - start) / 1e9;

    double[] logWeights = new double[(int) posterior.draws()];
    double[][] series = new double[ess.length][logWeights.length];
    double[] weightedSums = new double[test.rows()];
    Set<Tree> shapes = new HashSet<>();
    posterior.forEachDraw(
        test,
        (draw, f) -> {
          Forest forest = draw.forest();
          logWeights[draw.index()] = draw.logWeight();
          series[0][draw.index()] = Math.pow(draw.value(AdditiveNoise.SIGMA), 2);
          int[] splits = forest.splits(VARIABLES);
          for (int variable = 0; variable < VARIABLES; variable++) {
            series[1 + variable][draw.index()] =
                splits[variable] / Math.max(1.0, forest.leaves() - 1);
          }
          double weight = Math.exp(draw.logWeight());
          for (int row = 0; row < f.length; row++) {
            weightedSums[row] += weight * f[row];
          }
          shapes.add(withoutCuts(forest.trees().get(0)));
        });

    for (int i = 0; i < series.length; i++) {
      Convergence judged =
          Convergence.ofWeighted(new double[][] {series[i]}, new double[][] {logWeights});
      ess[i] = Double.isNaN(judged.essBulk()) ? 0 : judged.essBulk();
      if (i > 0) {
        activity[i - 1] = judged.mean();
      }
    }
    double time = Arrays.stream(logWeights).map(Math::exp).sum();
    Column y = test.column("y");
    meanSquaredError =
        IntStream.range(0, test.rows())
            .mapToDouble(row -> Math.pow(weightedSums[row] / time - y.value(row), 2))
            .average()
            .orElseThrow();
    uniqueTrees = shapes.size();
    visitedBothRoots =
        shapes.stream()
            .filter(tree -> !tree.isLeaf())
            .map(tree -> tree.rule().variable())
            .toList()
            .containsAll(List.of(X1, X3));
  }

  /** The largest difference in a variable's activity from another chain's. */
  double activityError(ChainFigures reference) {
    return IntStream.range(0, VARIABLES)
        .mapToDouble(variable -> Math.abs(activity[variable] - reference.activity[variable]))
        .max()
        .orElseThrow();
  }

  private static Tree withoutCuts(Tree tree) {
    return tree.isLeaf()
        ? tree
        : Tree.split(
            new SplitRule.Cut(tree.rule().variable(), 0),
            withoutCuts(tree.left()),
            withoutCuts(tree.right()));
  }
}
