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
 * Holds a likelihood's Gaussian form to its row density. Under a normal prior on a row's eta,
 * augmenting and then drawing eta from the Gaussian must keep the posterior that quadrature gives.
 */
final class Augmentation {
  private static final int TRIALS = 50_000;
  private static final int STEPS = 2;

  /** The prior sd of a row's eta. */
  private static final double WIDTHS = 1.5;

  private final ConditionallyGaussian likelihood;
  private final KitRows rows;
  private final Observations data;
  private final double[] centres;
  private final double width;
  private final RandomGenerator random;
  private final double[] target;
  private final double[] precision;

  /** A check about these etas of some rows. */
  Augmentation(
      ConditionallyGaussian likelihood, KitRows rows, double[] centres, RandomGenerator random) {
    this.likelihood = likelihood;
    this.rows = rows;
    this.centres = centres;
    this.random = random;
    data = rows.data();
    width = WIDTHS * rows.width();
    target = new double[data.rows()];
    precision = new double[data.rows()];
  }

  String check(Conditions conditions) {
    return hasLatentVariables() ? invariance(conditions.trials(TRIALS)) : identity();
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
                eta[row], target[row], precision[row], rows.describe(row)),
            "a row is left unfilled, or a formula overflows.");
      }
    }
  }

  private boolean hasLatentVariables() {
    augment(centres);
    double[][] first = {target.clone(), precision.clone()};
    boolean differs = false;
    for (int repeat = 0; repeat < 100 && !differs; repeat++) {
      augment(Arrays.stream(centres).map(eta -> eta + width * random.nextDouble(-3, 3)).toArray());
      differs = !Arrays.deepEquals(first, new double[][] {target, precision});
    }
    return differs;
  }

  private double drawEta(int row) {
    double total = 1 / (width * width) + precision[row];
    return centres[row]
        + (precision[row] * (target[row] - centres[row]) + Math.sqrt(total) * random.nextGaussian())
            / total;
  }

  private String identity() {
    for (int row = 0; row < data.rows(); row++) {
      for (double step : new double[] {width, -0.4 * width, 2 * width}) {
        double from = centres[row];
        double claimed = precision[row] * step * (target[row] - from - step / 2);
        double truth =
            likelihood.logDensity(data, row, from + step) - likelihood.logDensity(data, row, from);
        if (!Quadrature.agree(claimed, truth)) {
          throw new Violation(
              Probe.text(
                  "from eta = %.4g to %.4g the Gaussian changes by %.8g and the row density by %.8g, for the %s.",
                  from, from + step, claimed, truth, rows.describe(row)),
              "the precision is not weight / variance, or the target is not on the scale of eta.");
        }
      }
    }
    return "with no latent variable, the Gaussian equals the row density";
  }

  private String invariance(int trials) {
    List<Quadrature> posteriors =
        IntStream.range(0, data.rows())
            .mapToObj(
                row ->
                    Quadrature.aroundPeak(
                        eta ->
                            likelihood.logDensity(data, row, eta)
                                - Math.pow((eta - centres[row]) / width, 2) / 2,
                        centres[row],
                        width))
            .toList();
    double[][] draws = new double[data.rows()][trials];
    double[] eta = new double[data.rows()];
    for (int trial = 0; trial < trials; trial++) {
      Arrays.setAll(eta, row -> posteriors.get(row).draw(random));
      for (int step = 0; step < STEPS; step++) {
        augment(eta);
        Arrays.setAll(eta, this::drawEta);
      }
      for (int row = 0; row < eta.length; row++) {
        draws[row][trial] = eta[row];
      }
    }
    for (int row = 0; row < eta.length; row++) {
      Optional<String> objection = posteriors.get(row).objection(draws[row]);
      if (objection.isPresent()) {
        throw new Violation(
            "for the " + rows.describe(row) + ", eta drifts: " + objection.get() + ".",
            "augment() does not draw its latent variables from their exact posterior given eta, or turns them into the wrong target or precision.");
      }
    }
    return Probe.text(
        "it keeps the posterior of eta in %,d trials on each of %d rows", trials, eta.length);
  }
}
