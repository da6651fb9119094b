package org.ctmcmc.examples.extend;

import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.tree.SplitRule;

/**
 * Favours the cuts near the middle of each grid, and triples the weight of the variable just above.
 *
 * @param cuts the weights of each variable's cuts, once prepared
 * @param parent the variable of the rule above, or -1 at a root
 */
public record CentralCuts(List<double[]> cuts, int parent) implements RulePrior {
  /** The prior, to be prepared for some predictors. */
  public CentralCuts() {
    this(List.of(), -1);
  }

  @Override
  public RulePrior preparedFor(List<Predictor> predictors) {
    return new CentralCuts(predictors.stream().map(p -> parabola(p.cuts().size())).toList(), -1);
  }

  private static double[] parabola(int cuts) {
    return IntStream.range(0, cuts).mapToDouble(cut -> (cut + 1.0) * (cuts - cut)).toArray();
  }

  @Override
  public double[] cutWeights(int variable) {
    return cuts.get(variable);
  }

  @Override
  public double variableWeight(int variable) {
    return variable == parent ? 3 : 1;
  }

  @Override
  public RulePrior below(SplitRule rule, boolean left) {
    return new CentralCuts(cuts, rule.variable());
  }
}
