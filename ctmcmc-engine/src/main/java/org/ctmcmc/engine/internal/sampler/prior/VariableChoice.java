package org.ctmcmc.engine.internal.sampler.prior;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.engine.internal.sampler.model.Contract;

/**
 * The prior on a rule's variable at a node: the variable prior's weights, among the variables that
 * the node's ancestors have not used up.
 */
final class VariableChoice {
  /** Below this, what the used-up variables leave of the total weight is summed afresh. */
  private static final double LEAST_REMAINDER = 0.01;

  private final List<Predictor> predictors;
  private final boolean[] open;
  private final double[] logShares;
  private final double[] shares;
  private final double[] cumulative;
  private final double[] logUniformTotals;
  private final int[] usedUp;
  private final int atRoot;
  private int usedUpCount;
  private boolean uniform;

  VariableChoice(List<Predictor> predictors, Region root) {
    this.predictors = predictors;
    open = new boolean[predictors.size()];
    for (int variable = 0; variable < open.length; variable++) {
      open[variable] = root.span(variable).canSplit();
    }
    atRoot = root.availableVariables();
    logShares = new double[open.length];
    shares = new double[open.length];
    cumulative = new double[open.length];
    usedUp = new int[atRoot];
    logUniformTotals = new double[atRoot + 1];
    Arrays.setAll(logUniformTotals, gone -> Math.log1p(-gone / (double) atRoot));
  }

  /** Takes a prior's present weights. Changes nothing if they are not valid. */
  void use(VariablePrior prior) {
    double[] logWeights = prior.logWeights(predictors);
    if (logWeights.length != open.length) {
      throw Contract.breach(
          "variable prior",
          prior,
          "gave " + logWeights.length + " weights for " + open.length + " predictors");
    }
    boolean same = true;
    for (double logWeight : logWeights) {
      same &= Contract.finite(logWeight, "variable prior", prior, "a log weight") == logWeights[0];
    }
    uniform = same;
    reopenAll();
    System.arraycopy(logWeights, 0, logShares, 0, open.length);
    double logTotal = sumOpen();
    double total = 0;
    for (int variable = 0; variable < open.length; variable++) {
      logShares[variable] -= logTotal;
      shares[variable] = open[variable] ? Math.exp(logShares[variable]) : 0;
      total += shares[variable];
      cumulative[variable] = total;
    }
  }

  /** The number of variables that have a rule at the root. */
  int atRoot() {
    return atRoot;
  }

  /** The number of variables that have a rule here. */
  int available() {
    return atRoot - usedUpCount;
  }

  void useUp(int variable) {
    open[variable] = false;
    usedUp[usedUpCount++] = variable;
  }

  /** Undoes the last {@link #useUp}. */
  void reopen() {
    open[usedUp[--usedUpCount]] = true;
  }

  void reopenAll() {
    while (usedUpCount > 0) {
      reopen();
    }
  }

  double shareAtRoot(int variable) {
    return shares[variable];
  }

  /** The log probability of an available variable. */
  double logProbability(int variable) {
    return logShares[variable] - logRemainder();
  }

  private double logRemainder() {
    if (uniform || usedUpCount == 0) {
      return logUniformTotals[usedUpCount];
    }
    double remainder = 1;
    for (int i = 0; i < usedUpCount; i++) {
      remainder -= shares[usedUp[i]];
    }
    return remainder > LEAST_REMAINDER ? Math.log(remainder) : sumOpen();
  }

  private double sumOpen() {
    double top = Double.NEGATIVE_INFINITY;
    for (int variable = 0; variable < open.length; variable++) {
      top = open[variable] ? Math.max(top, logShares[variable]) : top;
    }
    double sum = 0;
    for (int variable = 0; variable < open.length; variable++) {
      sum += open[variable] ? Math.exp(logShares[variable] - top) : 0;
    }
    return top + Math.log(sum);
  }

  /** A variable drawn by its weight, whether or not it is available. */
  int drawAny(RandomGenerator random) {
    if (uniform) {
      return random.nextInt(open.length);
    }
    double point = random.nextDouble() * cumulative[open.length - 1];
    int low = 0;
    int high = open.length - 1;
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

  /** An available variable drawn by its weight. There must be one. */
  int drawAvailable(RandomGenerator random) {
    double logTotal = sumOpen();
    double rest = random.nextDouble();
    int last = 0;
    for (int variable = 0; variable < open.length && rest >= 0; variable++) {
      if (open[variable]) {
        rest -= Math.exp(logShares[variable] - logTotal);
        last = variable;
      }
    }
    return last;
  }
}
