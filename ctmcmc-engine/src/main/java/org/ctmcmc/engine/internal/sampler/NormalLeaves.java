package org.ctmcmc.engine.internal.sampler;

/**
 * Normal leaf values under Gaussian evidence, integrated out. With prior precision p, a leaf's
 * posterior is N(a / (b + p), 1 / (b + p)) and its log marginal is (a^2 / (b + p) - log(1 + b / p))
 * / 2.
 *
 * <p>Redraws may be overrelaxed (Adler 1981): a value's standard deviate is independent of the
 * tree, so a leaf can carry it through its turn and then reflect it.
 */
final class NormalLeaves implements LeafValues {
  private final double variance;
  private final double precision;
  private final double persistence;
  private final double innovation;

  /** The persistence is the correlation of a deviate with the last; 0 is Gibbs sampling. */
  NormalLeaves(double sd, double persistence) {
    this.variance = sd * sd;
    this.precision = 1 / variance;
    this.persistence = persistence;
    this.innovation = Math.sqrt(1 - persistence * persistence);
  }

  @Override
  public void adopt(Cell leaf) {
    score(leaf);
    double posterior = leaf.b + precision;
    leaf.deviate = (leaf.value * posterior - leaf.a) / Math.sqrt(posterior);
  }

  @Override
  public void propose(Cell leaf, ChainRandom random) {
    score(leaf);
  }

  /** One logarithm serves both leaves. */
  @Override
  public double proposeBoth(Cell left, Cell right, ChainRandom random) {
    double first = left.b * variance + 1;
    double second = right.b * variance + 1;
    double product = first * second;
    double fit = variance * (left.a * left.a * second + right.a * right.a * first) / product;
    return (fit - Math.log(product)) / 2;
  }

  private void score(Cell leaf) {
    double posterior = leaf.b + precision;
    leaf.score = (leaf.a * leaf.a / posterior - Math.log(posterior * variance)) / 2;
  }

  @Override
  public void redraw(Cell leaf, ChainRandom random) {
    double noise = random.nextGaussian();
    leaf.deviate =
        Double.isNaN(leaf.deviate) ? noise : persistence * leaf.deviate + innovation * noise;
    double posterior = leaf.b + precision;
    leaf.value = (leaf.a + leaf.deviate * Math.sqrt(posterior)) / posterior;
  }
}
