package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;

/** Makes up rows that a likelihood accepts, with every weight and auxiliary value that it heeds. */
final class Responses {
  private static final double[] WEIGHTS = {1, 2.5, 0.4, 0};
  private static final double[] AUXILIARY = {1, 0, 2.5, 0.4};
  private static final double[] RESPONSES = {1, 0, 2, 0.6, -0.8, 3, 0.25, 1.7};

  private Responses() {}

  static Observations madeUp(Likelihood likelihood, int rows, RandomGenerator random) {
    double[] response = new double[rows];
    double[] weights = new double[rows];
    double[] auxiliary = new double[rows];
    for (int row = 0; row < rows; row++) {
      Observations one = row(likelihood, row, random);
      response[row] = one.response(0);
      weights[row] = one.weight(0);
      auxiliary[row] = one.auxiliary(0);
    }
    return Observations.of(response).withWeights(weights).withAuxiliary(auxiliary);
  }

  private static Observations row(Likelihood likelihood, int row, RandomGenerator random) {
    double weight = likelihood.takesWeights() ? cycle(WEIGHTS, row) : 1;
    for (int a = row; a < row + AUXILIARY.length; a++) {
      double auxiliary = likelihood.auxiliaryColumn().isPresent() ? cycle(AUXILIARY, a) : 1;
      for (int y = row; y < row + RESPONSES.length; y++) {
        Observations one =
            Observations.of(likelihood.isBinary() ? y % 2 : cycle(RESPONSES, y))
                .withWeights(new double[] {weight})
                .withAuxiliary(new double[] {auxiliary});
        if (likelihood.objection(one, 0).isEmpty()) {
          // Its own draws suit a likelihood better than guesses to which it merely does not object.
          Observations own =
              simulated(likelihood, one, new double[] {row % 3 / 2.0 - 0.5}, random).orElse(one);
          if (likelihood.logDensity(own, 0, 0) != Double.NEGATIVE_INFINITY) {
            return own;
          }
        }
      }
    }
    throw new Impossible(
        "at eta = 0 it allows none of the kit's responses, " + Arrays.toString(RESPONSES));
  }

  private static double cycle(double[] values, int index) {
    return values[index % values.length];
  }

  /** The same rows with responses drawn by the likelihood; empty unless it can draw them all. */
  static Optional<Observations> simulated(
      Likelihood likelihood, Observations data, double[] eta, RandomGenerator random) {
    double[] response = new double[data.rows()];
    for (int row = 0; row < response.length; row++) {
      OptionalDouble drawn = likelihood.simulate(data, row, eta[row], random);
      if (drawn.isEmpty()) {
        return Optional.empty();
      }
      response[row] = drawn.getAsDouble();
    }
    return Optional.of(data.withResponse(response));
  }

  /** A row in words. */
  static String describe(Observations data, int row) {
    return Probe.text(
        "response %.4g, weight %s and auxiliary value %s",
        data.response(row), data.weight(row), data.auxiliary(row));
  }
}
