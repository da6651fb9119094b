package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/**
 * Holds a likelihood's Gaussian form to its row density. Under a standard normal prior on a row's
 * eta, augmenting and then drawing eta from the Gaussian must keep the posterior that quadrature
 * gives.
 */
final class Augmentation {
  private static final int TRIALS = 50_000;
  private static final int STEPS = 2;

  private final ConditionallyGaussian likelihood;
  private final Observations data;
  private final RandomGenerator random;
  private final double[] target;
  private final double[] precision;

  private Augmentation(
      ConditionallyGaussian likelihood, Observations data, RandomGenerator random) {
    this.likelihood = likelihood;
    this.data = data;
    this.random = random;
    target = new double[data.rows()];
    precision = new double[data.rows()];
  }

  static String check(ConditionallyGaussian likelihood, Observations data, RandomGenerator random) {
    Augmentation check = new Augmentation(likelihood, data, random);
    return check.hasLatentVariables() ? check.invariance() : check.identity();
  }

  private void augment(double[] eta) {
    Arrays.fill(target, Double.NaN);
    Arrays.fill(precision, Double.NaN);
    likelihood.augment(data, eta, random, target, precision);
    for (int row = 0; row < eta.length; row++) {
      if (!Double.isFinite(target[row]) || !Double.isFinite(precision[row]) || precision[row] < 0) {
        throw new Violation(
            Probe.text(
                "at eta = %.4g it gave the target %s and the precision %s for the %s.",
                eta[row], target[row], precision[row], Responses.describe(data, row)),
            "a row is left unfilled, or a formula overflows.");
      }
    }
  }

  private boolean hasLatentVariables() {
    augment(new double[data.rows()]);
    double[][] first = {target.clone(), precision.clone()};
    boolean differs = false;
    for (int repeat = 0; repeat < 100 && !differs; repeat++) {
      augment(random.doubles(data.rows(), -4, 4).toArray());
      differs = !Arrays.deepEquals(first, new double[][] {target, precision});
    }
    return differs;
  }

  private String identity() {
    for (int row = 0; row < data.rows(); row++) {
      for (double eta : new double[] {1, -0.4, 2.5}) {
        double claimed = precision[row] * eta * (target[row] - eta / 2);
        double truth = likelihood.logDensity(data, row, eta) - likelihood.logDensity(data, row, 0);
        if (!Quadrature.agree(claimed, truth)) {
          throw new Violation(
              Probe.text(
                  "from eta = 0 to %s the Gaussian changes by %.8g and the row density by %.8g, for the %s.",
                  eta, claimed, truth, Responses.describe(data, row)),
              "the precision is not weight / variance, or the target is not on the scale of eta.");
        }
      }
    }
    return "with no latent variable, the Gaussian equals the row density";
  }

  private String invariance() {
    List<Quadrature> posteriors =
        IntStream.range(0, data.rows())
            .mapToObj(
                row ->
                    new Quadrature(eta -> likelihood.logDensity(data, row, eta) - eta * eta / 2, 1))
            .toList();
    double[][] draws = new double[data.rows()][TRIALS];
    double[] eta = new double[data.rows()];
    for (int trial = 0; trial < TRIALS; trial++) {
      Arrays.setAll(eta, row -> posteriors.get(row).draw(random));
      for (int step = 0; step < STEPS; step++) {
        augment(eta);
        Arrays.setAll(
            eta,
            row ->
                (precision[row] * target[row]
                        + Math.sqrt(1 + precision[row]) * random.nextGaussian())
                    / (1 + precision[row]));
      }
      for (int row = 0; row < eta.length; row++) {
        draws[row][trial] = eta[row];
      }
    }
    for (int row = 0; row < eta.length; row++) {
      Optional<String> objection = posteriors.get(row).objection(draws[row]);
      if (objection.isPresent()) {
        throw new Violation(
            "for the " + Responses.describe(data, row) + ", eta drifts: " + objection.get() + ".",
            "the latent variables are not drawn from their exact posterior given eta.");
      }
    }
    return Probe.text(
        "it keeps the posterior of eta in %,d trials on each of %d rows", TRIALS, eta.length);
  }
}
