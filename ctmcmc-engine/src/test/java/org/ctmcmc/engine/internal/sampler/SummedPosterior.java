package org.ctmcmc.engine.internal.sampler;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;

/**
 * Exact posterior means for one tree whose parts have no sampled parameter. The posterior
 * factorises over a node's two subtrees, so a recursion sums over all trees. Leaf values are
 * integrated by quadrature of the rows' log densities. It shares no arithmetic with the samplers.
 */
final class SummedPosterior {
  /** The training rows at which f and its square are averaged. */
  static final int ROWS = 3;

  private static final int NODES = 301;

  private final SmallModel model;
  private final int variables;
  private final double intercept;
  private final double[] weights;
  private final double[] values = new double[NODES];
  private final double[] priorMass = new double[NODES];
  private final double[][] logDensities;
  private final Map<List<Span>, Sum> leaves = new HashMap<>();
  private final Map<List<Object>, Sum> subtrees = new HashMap<>();

  private SummedPosterior(SmallModel model, double intercept) {
    this.model = model;
    variables = model.data.predictors().size();
    weights =
        Arrays.stream(model.variablePrior.logWeights(model.data.predictors()))
            .map(Math::exp)
            .toArray();
    double step = 15 * model.leafPrior.sd() / (NODES - 1);
    Arrays.setAll(values, node -> (node - NODES / 2) * step);
    Arrays.setAll(priorMass, node -> Math.exp(model.leafPrior.logDensity(values[node])));
    this.intercept = intercept;
    double total = Arrays.stream(priorMass).sum();
    Arrays.setAll(priorMass, node -> priorMass[node] / total);
    logDensities = new double[model.data.rows()][NODES];
    for (int i = 0; i < logDensities.length && !model.settings.get(Settings.PRIOR_ONLY); i++) {
      int row = i;
      Arrays.setAll(
          logDensities[row],
          node ->
              model.likelihood.logDensity(
                  model.observations,
                  row,
                  intercept
                      + (model.multiplier == null ? 1 : model.multiplier[row]) * values[node]));
    }
  }

  /** The means of the figures that {@link #figures} takes from a draw. */
  static double[] means(SmallModel model) {
    return new SummedPosterior(model, 0).whole().means;
  }

  /** The same for the tree plus a normal intercept, which is integrated by quadrature too. */
  static double[] meansWithIntercept(SmallModel model, double sd) {
    Sum all = new SummedPosterior(model, 0).new Sum();
    for (int node = -10; node <= 10; node++) {
      Sum given = new SummedPosterior(model, node * sd / 2).whole();
      all.add(given.logMass - node * node / 8.0, given.means);
    }
    return all.means;
  }

  private Sum whole() {
    return subtree(
        Region.of(model.data.predictors()),
        0,
        model.rulePrior == null ? new RulePrior() {} : model.rulePrior,
        IntStream.range(0, model.data.rows()).toArray());
  }

  /** The rules on each variable, and then f and its square at each of the first rows. */
  static double[] figures(List<Forest> forests, BinnedData data) {
    int variables = data.predictors().size();
    double[] figures =
        Arrays.copyOf(
            Arrays.stream(forests.get(0).splits(variables)).asDoubleStream().toArray(),
            variables + 2 * ROWS);
    for (int row = 0; row < ROWS; row++) {
      double f = 0;
      for (Forest forest : forests) {
        f += forest.evaluate(data, row);
      }
      figures[variables + 2 * row] = f;
      figures[variables + 2 * row + 1] = f * f;
    }
    return figures;
  }

  private Sum subtree(Region region, int depth, RulePrior prior, int[] rows) {
    List<Span> spans = IntStream.range(0, variables).mapToObj(region::span).toList();
    Sum known = subtrees.get(List.of(spans, depth, prior));
    if (known != null) {
      return known;
    }
    Sum sum = new Sum();
    if (rows.length >= model.settings.get(Settings.MIN_LEAF)) {
      double available =
          IntStream.range(0, variables)
              .filter(variable -> spans.get(variable).canSplit())
              .mapToDouble(variable -> weights[variable] * prior.variableWeight(variable))
              .sum();
      double split = available > 0 ? model.treePrior.splitProbability(depth) : 0;
      Sum leaf = leaves.computeIfAbsent(spans, absent -> leaf(rows));
      sum.add(Math.log(1 - split) + leaf.logMass, leaf.means);
      for (int variable = 0; variable < variables && split > 0; variable++) {
        List<SplitRule> rules =
            prior.variableWeight(variable) > 0 ? spans.get(variable).rules() : List.of();
        for (SplitRule rule : rules) {
          Sum left =
              subtree(
                  region.left(rule), depth + 1, prior.below(rule, true), side(rows, rule, true));
          Sum right =
              subtree(
                  region.right(rule), depth + 1, prior.below(rule, false), side(rows, rule, false));
          double[] means = new double[sum.means.length];
          Arrays.setAll(
              means, i -> left.means[i] + right.means[i] + (i == rule.variable() ? 1 : 0));
          sum.add(
              Math.log(
                      split
                          * weights[variable]
                          * prior.variableWeight(variable)
                          / available
                          * share(rule, rules, prior))
                  + left.logMass
                  + right.logMass,
              means);
        }
      }
    }
    subtrees.put(List.of(spans, depth, prior), sum);
    return sum;
  }

  /** A rule's share among those of its variable. */
  private static double share(SplitRule rule, List<SplitRule> rules, RulePrior prior) {
    double[] cuts = prior.cutWeights(rule.variable());
    if (cuts.length == 0 || !(rule instanceof SplitRule.Cut cut)) {
      return 1.0 / rules.size();
    }
    double mean =
        rules.stream()
            .filter(SplitRule.Cut.class::isInstance)
            .mapToDouble(other -> cuts[((SplitRule.Cut) other).cut()])
            .average()
            .orElseThrow();
    return cuts[cut.cut()] / mean / rules.size();
  }

  private int[] side(int[] rows, SplitRule rule, boolean left) {
    Predictor predictor = model.data.predictors().get(rule.variable());
    return Arrays.stream(rows)
        .filter(row -> rule.goesLeft(model.data.bin(row, rule.variable()), predictor) == left)
        .toArray();
  }

  private Sum leaf(int[] rows) {
    Sum sum = new Sum();
    for (int node = 0; node < NODES; node++) {
      double logMass = Math.log(priorMass[node]);
      double[] means = new double[sum.means.length];
      for (int row : rows) {
        logMass += logDensities[row][node];
        if (row < ROWS) {
          means[variables + 2 * row] = intercept + values[node];
          means[variables + 2 * row + 1] = Math.pow(intercept + values[node], 2);
        }
      }
      sum.add(logMass, means);
    }
    return sum;
  }

  /** A mass, and the means of the figures under it. */
  private final class Sum {
    final double[] means = new double[variables + 2 * ROWS];
    double logMass = Double.NEGATIVE_INFINITY;

    void add(double moreLogMass, double[] moreMeans) {
      if (moreLogMass > Double.NEGATIVE_INFINITY) {
        logMass =
            Math.max(logMass, moreLogMass) + Math.log1p(Math.exp(-Math.abs(logMass - moreLogMass)));
        double share = Math.exp(moreLogMass - logMass);
        Arrays.setAll(means, i -> means[i] + share * (moreMeans[i] - means[i]));
      }
    }
  }
}
