package org.ctmcmc.engine.internal.sampler.likelihood;

import org.ctmcmc.engine.internal.rows.RowPasses;

/**
 * A Gaussian working problem in doubles: the plain twin of {@link FloatResiduals}, and its stand-in
 * where the noise is too small for floats. Its eta is the forest's sum alone.
 */
final class GaussianTerms extends RowTerms {
  private final double[] target;
  private final double[] precision;

  GaussianTerms(RowPasses passes, double[] target, double[] precision) {
    super(target.length, passes);
    this.target = target;
    this.precision = precision;
  }

  @Override
  void computeTerms(double[] a, double[] b) {
    for (int row = 0; row < eta.length; row++) {
      a[row] = precision[row] * (target[row] - eta[row]);
    }
    System.arraycopy(precision, 0, b, 0, b.length);
  }
}
