package org.ctmcmc.engine.internal.sampler.tree;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Span;

/**
 * The bins of one predictor that reach a node, and so the rules that are available on it there: the
 * mutable twin of {@link Span}. Each {@link #find} overwrites the last.
 */
public final class Reach {
  private final int[] cuts;
  private final boolean[] hasMissing;

  /** The bins of a categorical predictor; 0 for an ordered one. */
  private final int[] allLevels;

  private final double[] logOrderedRules;
  private final double[] logSubsets;
  private final long[] levels;
  private int variable;
  private boolean categorical;
  private int low;
  private int high;
  private boolean missing;
  private int levelCount;

  /** Working space for these predictors. */
  public Reach(List<Predictor> predictors) {
    cuts = predictors.stream().mapToInt(predictor -> predictor.cuts().size()).toArray();
    allLevels = predictors.stream().mapToInt(p -> p.isCategorical() ? p.bins() : 0).toArray();
    hasMissing = new boolean[cuts.length];
    for (int i = 0; i < hasMissing.length; i++) {
      hasMissing[i] = predictors.get(i).hasMissing() && !predictors.get(i).isCategorical();
    }
    levels = new long[Rule.levelWords(predictors)];
    logOrderedRules = new double[2 * Arrays.stream(cuts).max().orElse(0) + 2];
    Arrays.setAll(logOrderedRules, Math::log);
    logSubsets = new double[Arrays.stream(allLevels).max().orElse(0) + 1];
    Arrays.setAll(logSubsets, n -> n * Math.log(2) + Math.log1p(-Math.scalb(2.0, -Math.max(1, n))));
  }

  /** Finds what a node's ancestors leave of a predictor. */
  public Reach find(Node node, int predictor) {
    variable = predictor;
    categorical = allLevels[predictor] > 0;
    if (categorical) {
      findLevels(node);
      return this;
    }
    levelCount = 0;
    low = 0;
    high = cuts[predictor];
    missing = hasMissing[predictor];
    for (Node child = node, above = node.parent;
        above != null;
        child = above, above = above.parent) {
      Rule rule = above.rule;
      if (rule.variable == predictor) {
        low = child.isLeftChild ? low : Math.max(low, rule.cut + 1);
        high = child.isLeftChild ? Math.min(high, rule.cut) : high;
        missing &= rule.missingLeft == child.isLeftChild;
      }
    }
    return this;
  }

  private void findLevels(Node node) {
    missing = false;
    levelCount = 0;
    for (int word = 0; word < levels.length; word++) {
      int left = allLevels[variable] - word * Long.SIZE;
      long bits = left >= Long.SIZE ? -1 : left > 0 ? (1L << left) - 1 : 0;
      for (Node child = node, above = node.parent;
          above != null;
          child = above, above = above.parent) {
        if (above.rule.variable == variable) {
          bits &= child.isLeftChild ? above.rule.levels[word] : ~above.rule.levels[word];
        }
      }
      levels[word] = bits;
      levelCount += Long.bitCount(bits);
    }
  }

  /** Whether a predictor is ordered and has missing values, at the root. */
  public boolean hasMissing(int predictor) {
    return hasMissing[predictor];
  }

  /** Whether an ordered predictor's missing values reach the node. */
  public boolean missing() {
    return missing;
  }

  /** The first available cut of an ordered predictor. */
  public int low() {
    return low;
  }

  /** The position after its last available cut. */
  public int high() {
    return high;
  }

  /** The number of levels that reach the node; 0 for an ordered predictor. */
  public int levelCount() {
    return levelCount;
  }

  /** The nth of those levels. */
  public int level(int nth) {
    int word = 0;
    int skip = nth;
    while (skip >= Long.bitCount(levels[word])) {
      skip -= Long.bitCount(levels[word++]);
    }
    long bits = levels[word];
    for (; skip > 0; skip--) {
      bits &= bits - 1;
    }
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  /** Whether any rule is available. */
  public boolean canSplit() {
    return categorical ? levelCount > 1 : rules(low, high, missing) > 0;
  }

  /** The log of the number of available rules. */
  public double logRuleCount() {
    return categorical ? logSubsets[levelCount] : logOrderedRules[rules(low, high, missing)];
  }

  private static int rules(int low, int high, boolean missing) {
    return high < low ? 0 : missing ? 2 * (high - low) + 1 : high - low;
  }

  /** Whether a cut is available, and leaves another on each side. */
  public boolean hasInside(int cut) {
    return low < cut && cut < high - 1;
  }

  /** Whether a rule on this predictor is available. */
  public boolean allows(Rule rule) {
    if (categorical != rule.isSubset()) {
      return false;
    }
    if (!categorical) {
      return (missing || !rule.missingLeft)
          && (rule.cut < 0 ? low <= high : low <= rule.cut && rule.cut < high);
    }
    for (int word = 0; word < levels.length; word++) {
      if ((rule.levels[word] & ~levels[word]) != 0) {
        return false;
      }
    }
    int sent = sentLeft(rule);
    return 0 < sent && sent < levelCount;
  }

  /** Whether an available rule leaves another on this predictor to one of its children. */
  public boolean canSplitAfter(Rule rule, boolean onLeft) {
    if (categorical) {
      return (onLeft ? sentLeft(rule) : levelCount - sentLeft(rule)) > 1;
    }
    return (onLeft
            ? rules(low, rule.cut, missing && rule.missingLeft)
            : rules(Math.max(low, rule.cut + 1), high, missing && !rule.missingLeft))
        > 0;
  }

  private static int sentLeft(Rule rule) {
    int count = 0;
    for (long word : rule.levels) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** Makes a rule one of those available, drawn uniformly. There must be one. */
  public void draw(Rule rule, RandomGenerator random) {
    if (categorical) {
      rule.set(variable, -1, false);
      do {
        for (int word = 0; word < levels.length; word++) {
          rule.levels[word] = levels[word] == 0 ? 0 : random.nextLong() & levels[word];
        }
      } while (!allows(rule));
      return;
    }
    int open = high - low;
    int index = random.nextInt(rules(low, high, missing));
    rule.set(
        variable,
        index < open ? low + index : index < 2 * open ? low + index - open : -1,
        index >= open);
  }
}
