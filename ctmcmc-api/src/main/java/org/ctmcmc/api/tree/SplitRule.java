package org.ctmcmc.api.tree;

import java.math.BigInteger;
import org.ctmcmc.api.data.Predictor;

/** An immutable test on one predictor's bins, which sends each row left or right. */
public sealed interface SplitRule {
  /** The predictor's position in the schema. */
  int variable();

  /** Whether a bin of the rule's predictor goes left. */
  boolean goesLeft(int bin, Predictor predictor);

  /**
   * Sends an ordered value left when it is below a cut.
   *
   * @param variable the predictor
   * @param cut a position in {@link Predictor#cuts()}; bins up to and including it go left
   * @param missingLeft whether missing values go left; false wherever none can reach the node
   */
  record Cut(int variable, int cut, boolean missingLeft) implements SplitRule {
    /** A cut that sends missing values right. */
    public Cut(int variable, int cut) {
      this(variable, cut, false);
    }

    @Override
    public boolean goesLeft(int bin, Predictor predictor) {
      return bin <= cut || (missingLeft && bin == predictor.missingBin());
    }
  }

  /**
   * Sends the missing values of an ordered predictor left, and all others right.
   *
   * @param variable the predictor
   */
  record IsMissing(int variable) implements SplitRule {
    @Override
    public boolean goesLeft(int bin, Predictor predictor) {
      return bin == predictor.missingBin();
    }
  }

  /**
   * Sends some levels of a categorical predictor left. A missing value counts as one more level.
   *
   * @param variable the predictor
   * @param levels a set bit for each bin that goes left; only bins that reach the node are set
   */
  record Subset(int variable, BigInteger levels) implements SplitRule {
    @Override
    public boolean goesLeft(int bin, Predictor predictor) {
      return levels.testBit(bin);
    }
  }
}
