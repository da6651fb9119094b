package org.ctmcmc.engine.internal.sampler;

import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;

/** The prior on a node's rule, at one value of the variable prior's parameters. Immutable. */
final class RulePrior {
  private static final int MOST_REJECTIONS = 8;

  private final double[] logWeights;
  private final boolean uniform;
  private final int availableAtRoot;
  private final double logTotalAtRoot;
  private final double[] cumulativeAtRoot;

  RulePrior(VariablePrior prior, List<Predictor> predictors, Region root) {
    logWeights = prior.logWeights(predictors).clone();
    if (logWeights.length != predictors.size()) {
      throw Checks.fault(
          "variable prior",
          prior,
          "gave " + logWeights.length + " weights for " + predictors.size() + " predictors");
    }
    boolean same = true;
    for (double logWeight : logWeights) {
      same &= Checks.finite(logWeight, "variable prior", prior, "a log weight") == logWeights[0];
    }
    uniform = same;
    availableAtRoot = root.availableVariables();
    logTotalAtRoot = logTotal(root);
    cumulativeAtRoot = cumulative(root, logTotalAtRoot);
  }

  /** The log probability of each available rule on a variable. */
  double logProbability(int variable, Region region) {
    int available = region.availableVariables();
    double logChoice =
        available == availableAtRoot
            ? logWeights[variable] - logTotalAtRoot
            : uniform ? -Math.log(available) : logWeights[variable] - logTotal(region);
    return logChoice - region.span(variable).logRuleCount();
  }

  /** Draws a rule in a region that has one. */
  SplitRule draw(Region region, ChainRandom random) {
    for (int tries = 0; tries < MOST_REJECTIONS; tries++) {
      Span span =
          region.span(uniform ? random.nextInt(logWeights.length) : pick(cumulativeAtRoot, random));
      if (span.canSplit()) {
        return span.randomRule(random);
      }
    }
    return region.span(pick(cumulative(region, logTotal(region)), random)).randomRule(random);
  }

  private double logTotal(Region region) {
    double top = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int variable = 0; variable < logWeights.length; variable++) {
      if (region.span(variable).canSplit()) {
        double logWeight = logWeights[variable];
        sum =
            logWeight > top ? sum * Math.exp(top - logWeight) + 1 : sum + Math.exp(logWeight - top);
        top = Math.max(top, logWeight);
      }
    }
    return top + Math.log(sum);
  }

  private double[] cumulative(Region region, double logTotal) {
    double[] cumulative = new double[logWeights.length];
    double sum = 0;
    for (int variable = 0; variable < cumulative.length; variable++) {
      sum += region.span(variable).canSplit() ? Math.exp(logWeights[variable] - logTotal) : 0;
      cumulative[variable] = sum;
    }
    return cumulative;
  }

  private static int pick(double[] cumulative, ChainRandom random) {
    double point = random.nextDouble() * cumulative[cumulative.length - 1];
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > point) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
