package org.ctmcmc.engine.model;

/** Errors, each of which has been given to a component of a mixture, as their sums in each. */
final class MixtureErrors {
  private final double[] counts = new double[NormalMixture.COMPONENTS];
  private final double[] sums = new double[NormalMixture.COMPONENTS];
  private final double[] squares = new double[NormalMixture.COMPONENTS];

  void add(int component, double error) {
    counts[component]++;
    sums[component] += error;
    squares[component] += error * error;
  }

  /** That of the errors and their components, up to a constant. */
  double logLikelihood(NormalMixture noise) {
    double sum = 0;
    for (int k = 0; k < counts.length; k++) {
      double mean = noise.means()[k];
      double sd = noise.sds()[k];
      sum +=
          counts[k] == 0
              ? 0
              : counts[k] * Math.log(noise.shares()[k] / sd)
                  - (squares[k] - mean * (2 * sums[k] - counts[k] * mean)) / (2 * sd * sd);
    }
    return sum;
  }
}
