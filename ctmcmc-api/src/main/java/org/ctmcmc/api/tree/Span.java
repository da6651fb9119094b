package org.ctmcmc.api.tree;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;

/**
 * The bins of one predictor that reach a node, and so the rules that are available on it there. A
 * rule is available when it sends some of those bins each way, whatever rows lie in them.
 */
public sealed interface Span {
  /** Whether any rule is available. */
  boolean canSplit();

  /** The log of the number of available rules. */
  double logRuleCount();

  /** Whether this very rule is available. */
  boolean allows(SplitRule rule);

  /** The bins that a rule on this predictor sends left. The rule need not be available. */
  Span left(SplitRule rule);

  /** The bins that a rule on this predictor sends right. The rule need not be available. */
  Span right(SplitRule rule);

  /** Whether no bin is left. */
  boolean isEmpty();

  /** All available rules. On a categorical predictor their number doubles with each level. */
  List<SplitRule> rules();

  /** An available rule, drawn uniformly. There must be one. */
  SplitRule randomRule(RandomGenerator random);

  /** All the bins of a predictor. */
  static Span of(int variable, Predictor predictor) {
    return predictor.isCategorical()
        ? new Levels(variable, BigInteger.ONE.shiftLeft(predictor.bins()).subtract(BigInteger.ONE))
        : new Interval(variable, 0, predictor.cuts().size(), predictor.hasMissing());
  }

  /**
   * The bins of an ordered predictor. The available cuts are {@code low} to {@code high - 1}.
   *
   * @param variable the predictor
   * @param low the lowest bin
   * @param high the highest bin; below {@code low} when no value is left
   * @param missing whether missing values reach the node
   */
  record Interval(int variable, int low, int high, boolean missing) implements Span {
    private int ruleCount() {
      return high < low ? 0 : missing ? 2 * (high - low) + 1 : high - low;
    }

    private SplitRule rule(int index) {
      int cuts = high - low;
      return index == 2 * cuts
          ? new SplitRule.IsMissing(variable)
          : index < cuts
              ? new SplitRule.Cut(variable, low + index, false)
              : new SplitRule.Cut(variable, low + index - cuts, true);
    }

    @Override
    public boolean canSplit() {
      return ruleCount() > 0;
    }

    @Override
    public double logRuleCount() {
      return Math.log(ruleCount());
    }

    @Override
    public boolean allows(SplitRule rule) {
      if (rule.variable() != variable) {
        return false;
      }
      return rule instanceof SplitRule.Cut cut
          ? low <= cut.cut() && cut.cut() < high && (missing || !cut.missingLeft())
          : rule instanceof SplitRule.IsMissing && missing && low <= high;
    }

    @Override
    public Interval left(SplitRule rule) {
      return rule instanceof SplitRule.Cut cut
          ? new Interval(variable, low, Math.min(high, cut.cut()), missing && cut.missingLeft())
          : new Interval(variable, low, low - 1, missing);
    }

    @Override
    public Interval right(SplitRule rule) {
      return rule instanceof SplitRule.Cut cut
          ? new Interval(
              variable, Math.max(low, cut.cut() + 1), high, missing && !cut.missingLeft())
          : new Interval(variable, low, high, false);
    }

    @Override
    public boolean isEmpty() {
      return high < low && !missing;
    }

    @Override
    public List<SplitRule> rules() {
      return IntStream.range(0, ruleCount()).mapToObj(this::rule).toList();
    }

    @Override
    public SplitRule randomRule(RandomGenerator random) {
      return rule(random.nextInt(ruleCount()));
    }
  }

  /**
   * The bins of a categorical predictor. Every non-empty proper subset of them is a rule.
   *
   * @param variable the predictor
   * @param levels a set bit for each bin
   */
  record Levels(int variable, BigInteger levels) implements Span {
    @Override
    public boolean canSplit() {
      return levels.bitCount() > 1;
    }

    @Override
    public double logRuleCount() {
      int count = Math.max(1, levels.bitCount());
      return count * Math.log(2) + Math.log1p(-Math.scalb(2.0, -count));
    }

    @Override
    public boolean allows(SplitRule rule) {
      return rule instanceof SplitRule.Subset subset
          && subset.variable() == variable
          && subset.levels().signum() > 0
          && subset.levels().andNot(levels).signum() == 0
          && !subset.levels().equals(levels);
    }

    @Override
    public Levels left(SplitRule rule) {
      return new Levels(variable, levels.and(((SplitRule.Subset) rule).levels()));
    }

    @Override
    public Levels right(SplitRule rule) {
      return new Levels(variable, levels.andNot(((SplitRule.Subset) rule).levels()));
    }

    @Override
    public boolean isEmpty() {
      return levels.signum() == 0;
    }

    @Override
    public List<SplitRule> rules() {
      List<SplitRule> rules = new ArrayList<>();
      for (BigInteger subset = below(levels); subset.signum() > 0; subset = below(subset)) {
        rules.add(new SplitRule.Subset(variable, subset));
      }
      return rules;
    }

    private BigInteger below(BigInteger subset) {
      return subset.subtract(BigInteger.ONE).and(levels);
    }

    @Override
    public SplitRule randomRule(RandomGenerator random) {
      if (!canSplit()) {
        throw new IllegalStateException("no rule is available");
      }
      byte[] bits = new byte[levels.bitLength() / Byte.SIZE + 1];
      while (true) {
        random.nextBytes(bits);
        BigInteger subset = new BigInteger(1, bits).and(levels);
        if (subset.signum() > 0 && !subset.equals(levels)) {
          return new SplitRule.Subset(variable, subset);
        }
      }
    }
  }
}
