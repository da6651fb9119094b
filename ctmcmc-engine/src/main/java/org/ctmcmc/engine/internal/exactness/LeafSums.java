package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/** Holds sufficient statistics to the row density, and a leaf's closed forms to quadrature. */
final class LeafSums {
  private final SufficientStatistics likelihood;
  private final Observations data;
  private final double[] eta;
  private final double[] a;
  private final double[] b;

  LeafSums(SufficientStatistics likelihood, Observations data, double[] eta) {
    this.likelihood = likelihood;
    this.data = data;
    this.eta = eta;
    a = new double[data.rows()];
    b = new double[data.rows()];
    Arrays.fill(a, Double.NaN);
    Arrays.fill(b, Double.NaN);
    likelihood.statistics(data, eta, a, b);
  }

  private static double sum(double[] terms, int rows) {
    return Arrays.stream(terms, 0, rows).sum();
  }

  /** What the row density says of a leaf that holds the first rows and has this value. */
  private double logLikelihood(int rows, double value) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum +=
          likelihood.logDensity(data, row, eta[row] + value)
              - likelihood.logDensity(data, row, eta[row]);
    }
    return sum;
  }

  private String leaf(int rows) {
    return Probe.text(
        "for a leaf of %d row%s with a = %.6g and b = %.6g",
        rows, rows == 1 ? "" : "s", sum(a, rows), sum(b, rows));
  }

  String statistics() {
    for (int rows = 1; rows <= data.rows(); rows++) {
      for (double value : new double[] {0, 0.3, -1, 2}) {
        double claimed = likelihood.logLikelihood(sum(a, rows), sum(b, rows), value);
        if (!Quadrature.agree(claimed, logLikelihood(rows, value))) {
          throw new Violation(
              Probe.text(
                  "%s and the value %s, logLikelihood() is %.8g but the row density gives %.8g.",
                  leaf(rows), value, claimed, logLikelihood(rows, value)),
              "the sums leave out eta, a weight or an exposure, or logLikelihood() is not 0 at the value 0.");
        }
      }
    }
    return "they give what the row density gives, for leaves of 1 to " + data.rows() + " rows";
  }

  String marginal(LeafPrior prior, RandomGenerator random) {
    SufficientStatistics.Marginal marginal = likelihood.marginal(prior).orElseThrow();
    double largestGap = 0;
    for (int rows : IntStream.of(1, 2, 4, data.rows()).filter(n -> n <= data.rows()).toArray()) {
      double sumA = sum(a, rows);
      double sumB = sum(b, rows);
      Quadrature posterior =
          new Quadrature(value -> logLikelihood(rows, value) + prior.logDensity(value), prior.sd());
      double claimed = marginal.logMarginal(sumA, sumB);
      if (!Quadrature.agree(claimed, posterior.logIntegral())) {
        throw new Violation(
            Probe.text(
                "%s, logMarginal() is %.8g but quadrature gives %.8g.",
                leaf(rows), claimed, posterior.logIntegral()),
            "a term is left out. The prior's normalising constant counts, since trees differ in their number of leaves.");
      }
      largestGap = Math.max(largestGap, Math.abs(claimed - posterior.logIntegral()));
      Optional<String> objection = posterior.objection(() -> marginal.draw(sumA, sumB, random));
      if (objection.isPresent()) {
        throw new Violation(
            leaf(rows) + ", " + objection.get() + ".",
            "draw() does not follow the leaf's posterior. A rate may be taken for a scale, or a variance for an sd.");
      }
    }
    return Probe.text(
        "it is within %.0e of quadrature, and its draws follow the leaf's posterior", largestGap);
  }
}
