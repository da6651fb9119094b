package org.ctmcmc.engine.internal.sampler.tree;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;

/** A mutable {@link SplitRule}. "Is missing" is the cut -1, with missing values going left. */
public final class Rule {
  /** A bit for each level that a subset sends left, from the lowest of the first word. */
  public final long[] levels;

  /** The predictor. */
  public int variable;

  /** The position in the grid; -1 for a subset too. */
  public int cut;

  /** Whether a rule on an ordered predictor sends missing values left. */
  public boolean missingLeft;

  /** A rule with room for a subset of any of these predictors' levels. */
  Rule(int levelWords) {
    levels = levelWords == 0 ? Cell.NO_ROWS : new long[levelWords];
  }

  /** Whether this is a subset of levels. */
  public boolean isSubset() {
    return cut < 0 && !missingLeft;
  }

  /** Makes this a cut, or with -1 and false a subset whose levels the caller sets. */
  public void set(int variable, int cut, boolean missingLeft) {
    this.variable = variable;
    this.cut = cut;
    this.missingLeft = missingLeft;
  }

  /** Makes this a copy of another. */
  public void set(Rule other) {
    set(other.variable, other.cut, other.missingLeft);
    if (isSubset()) {
      System.arraycopy(other.levels, 0, levels, 0, levels.length);
    }
  }

  /** Makes this a copy of an immutable rule. */
  public void set(SplitRule rule) {
    if (rule instanceof SplitRule.Cut ordered) {
      set(rule.variable(), ordered.cut(), ordered.missingLeft());
    } else if (rule instanceof SplitRule.Subset subset) {
      set(rule.variable(), -1, false);
      Arrays.setAll(levels, word -> subset.levels().shiftRight(word * Long.SIZE).longValue());
    } else {
      set(rule.variable(), -1, true);
    }
  }

  /** Whether a subset sends a level left. */
  public boolean holds(int level) {
    return (levels[level / Long.SIZE] & 1L << level) != 0;
  }

  /** Has a subset send a level the other way. */
  public void flip(int level) {
    levels[level / Long.SIZE] ^= 1L << level;
  }

  boolean isSameAs(Rule other) {
    return variable == other.variable
        && cut == other.cut
        && missingLeft == other.missingLeft
        && (!isSubset() || Arrays.equals(levels, other.levels));
  }

  /** The immutable form. */
  public SplitRule toSplitRule() {
    if (!isSubset()) {
      return cut < 0
          ? new SplitRule.IsMissing(variable)
          : new SplitRule.Cut(variable, cut, missingLeft);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * levels.length);
    for (int word = levels.length - 1; word >= 0; word--) {
      bytes.putLong(levels[word]);
    }
    return new SplitRule.Subset(variable, new BigInteger(1, bytes.array()));
  }

  /** The words that hold a bit for each level of any of these predictors. */
  static int levelWords(List<Predictor> predictors) {
    int most =
        predictors.stream()
            .filter(Predictor::isCategorical)
            .mapToInt(Predictor::bins)
            .max()
            .orElse(0);
    return (most + Long.SIZE - 1) / Long.SIZE;
  }
}
