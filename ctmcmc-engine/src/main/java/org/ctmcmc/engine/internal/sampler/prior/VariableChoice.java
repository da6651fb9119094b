package org.ctmcmc.engine.internal.sampler.prior;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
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

  /** A choice among the variables that have a rule at a root, once it is given weights. */
  VariableChoice(List<Predictor> predictors, IntPredicate canSplit) {
    this.predictors = predictors;
    open = new boolean[predictors.size()];
    int count = 0;
    for (int variable = 0; variable < open.length; variable++) {
      open[variable] = canSplit.test(variable);
      count += open[variable] ? 1 : 0;
    }
    atRoot = count;
    logShares = new double[open.length];
    shares = new double[open.length];
    cumulative = new double[open.length];
    usedUp = new int[atRoot];
    logUniformTotals = new double[atRoot + 1];
    Arrays.setAll(logUniformTotals, gone -> Math.log1p(-gone / (double) atRoot));
  }

  /** Takes a prior's present weights. Changes nothing if they are not valid. */
  void use(VariablePrior prior) {
    String port = "variable prior";
    double[] logWeights = Contract.present(prior.logWeights(predictors), port, prior, "logWeights");
    if (logWeights.length != open.length) {
      throw Contract.breach(
          port,
          prior,
          "logWeights",
          "gave " + logWeights.length + " weights for " + open.length + " predictors");
    }
    for (double logWeight : logWeights) {
      Contract.finite(logWeight, port, prior, "logWeights", "a log weight");
    }
    use(logWeights);
  }

  /** This choice with each variable's weight multiplied, and without those that get 0. */
  VariableChoice times(IntToDoubleFunction factor) {
    reopenAll();
    double[] factors = IntStream.range(0, open.length).mapToDouble(factor).toArray();
    VariableChoice product = new VariableChoice(predictors, v -> open[v] && factors[v] > 0);
    Arrays.setAll(factors, v -> logShares[v] + (factors[v] == 1 ? 0 : Math.log(factors[v])));
    product.use(factors);
    return product;
  }

  private void use(double[] logWeights) {
    uniform = atRoot == open.length;
    for (double logWeight : logWeights) {
      uniform &= logWeight == logWeights[0];
    }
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

  boolean isOpen(int variable) {
    return open[variable];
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
