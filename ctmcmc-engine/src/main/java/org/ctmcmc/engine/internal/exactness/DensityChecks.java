package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Differentiable;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.model.internal.CaseWeights;

/** The checks of a row density by itself, and of what is derived from it alone. */
final class DensityChecks {
  private static final double[] ETAS = {0, 0.7, -1.3, 4, -4, 40, -40};

  private DensityChecks() {}

  static String density(Likelihood likelihood, KitRows rows, RandomGenerator random) {
    Observations data = rows.data();
    for (int which = 0; which < rows.etas().values().length; which++) {
      for (double far : ETAS) {
        double[][] values = rows.etas().values().clone();
        values[which] =
            IntStream.range(0, rows.rows())
                .mapToDouble(row -> far * (1 - row % 8 / 16.0))
                .toArray();
        requireSum(likelihood, rows, new Etas(values), which);
      }
    }
    Etas etas = rows.etas();
    if (likelihood.parameters().isEmpty()
        && !Quadrature.agree(
            etas.logDensity(etas.refresh(likelihood, data, random), data),
            etas.logDensity(likelihood, data))) {
      throw new Violation(
          "refresh() changes the density, but parameters() is empty.",
          "a sampled parameter is not declared, so draws and checkpoints would lose it.");
    }
    return "never NaN for eta from -40 to 40, and the rows add up to the whole";
  }

  private static void requireSum(Likelihood likelihood, KitRows rows, Etas etas, int which) {
    double[] eta = etas.values()[which];
    double sum = 0;
    for (int row = 0; row < rows.rows(); row++) {
      double log = etas.logDensity(likelihood, rows.data(), row);
      if (!(log < Double.POSITIVE_INFINITY)) {
        throw new Violation(
            Probe.text("it is %s at eta = %.4g for the %s.", log, eta[row], rows.describe(row)),
            "a formula overflows or leaves its domain, or objection() lets in a row that does not fit the family.");
      }
      sum += log;
    }
    double claimed = etas.logDensity(likelihood, rows.data());
    if (!Quadrature.agree(claimed, sum)) {
      throw new Violation(
          Probe.text(
              "near eta = %.4g the rows sum to %.8g, but logDensity(data, eta) is %.8g.",
              eta[0], sum, claimed),
          "the two forms of logDensity() leave out different terms.");
    }
  }

  static String caseWeights(Likelihood likelihood, KitRows rows) {
    Observations once = CaseWeights.oneEach(rows.data());
    for (int row = 0; row < rows.rows(); row++) {
      double claimed = rows.etas().logDensity(likelihood, rows.data(), row);
      double truth =
          CaseWeights.times(rows.data(), row, rows.etas().logDensity(likelihood, once, row));
      if (!Quadrature.agree(claimed, truth)) {
        throw new Violation(
            Probe.text(
                "the log density is %.8g for the %s, and so many rows of weight 1 have %.8g.",
                claimed, rows.describe(row), truth),
            "logDensity() does not multiply all its terms by the weight, or hasCaseWeights() should be false.");
      }
    }
    return "a row of weight w counts as w rows";
  }

  /** The likelihood of one eta must change with it as the density of all does. */
  static String conditional(Likelihood likelihood, KitRows rows, int which) {
    Observations data = rows.data();
    Likelihood given = rows.etas().given(likelihood, which);
    double[] from = rows.etas().values()[which];
    for (double step : new double[] {0.5, -1.2}) {
      Etas moved = rows.shifted(which, row -> step);
      double[] to = moved.values()[which];
      for (int row = 0; row < rows.rows(); row++) {
        double claimed =
            given.logDensity(data, row, to[row]) - given.logDensity(data, row, from[row]);
        double truth =
            moved.logDensity(likelihood, data, row) - rows.etas().logDensity(likelihood, data, row);
        if (!Quadrature.agree(claimed, truth)) {
          throw new Violation(
              Probe.text(
                  "as eta %d goes from %.4g to %.4g, the density from given() changes by %.8g and the row density by %.8g, for the %s.",
                  which, from[row], to[row], claimed, truth, rows.describe(row)),
              "given() leaves out a term that holds this eta, or reads the wrong one of the others.");
        }
      }
    }
    return "its density changes as the row density does";
  }

  /** They must agree with central differences at one of several steps. */
  static String derivatives(Differentiable likelihood, KitRows rows, int which) {
    double[] slope = new double[rows.rows()];
    double[] curvature = new double[rows.rows()];
    for (double shift : new double[] {0.037, 0.91, -1.33}) {
      double[] eta = rows.shifted(which, row -> shift).values()[which];
      Arrays.fill(slope, Double.NaN);
      Arrays.fill(curvature, Double.NaN);
      likelihood.derivatives(rows.data(), eta, slope, curvature);
      for (int i = 0; i < eta.length; i++) {
        int row = i;
        DoubleUnaryOperator log = step -> likelihood.logDensity(rows.data(), row, eta[row] + step);
        String where = Probe.text("at eta = %.4g for the %s", eta[row], rows.describe(row));
        requireNear(
            "slope",
            slope[row],
            h -> (log.applyAsDouble(h) - log.applyAsDouble(-h)) / (2 * h),
            rows.width(),
            where);
        requireNear(
            "curvature",
            curvature[row],
            h ->
                (2 * log.applyAsDouble(0) - log.applyAsDouble(h) - log.applyAsDouble(-h)) / (h * h),
            rows.width(),
            where);
      }
    }
    return "they are those of the row density";
  }

  private static void requireNear(
      String what, double claimed, DoubleUnaryOperator difference, double width, String where) {
    double usual = difference.applyAsDouble(1e-3 * width);
    if (Double.isFinite(usual)
        && DoubleStream.of(1e-2, 1e-3, 1e-4, 1e-5)
            .map(step -> difference.applyAsDouble(step * width))
            .noneMatch(
                found ->
                    Math.abs(found - claimed) <= 1e-3 * Math.abs(found) + 1e-6 / (width * width))) {
      throw new Violation(
          Probe.text("the %s is %.6g %s, but differences give %.6g.", what, claimed, where, usual),
          "derivatives() has a slip, or a sign: the curvature is minus the second derivative.");
    }
  }
}
