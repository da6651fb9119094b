package org.ctmcmc.examples.extend;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.model.Differentiable;
import org.ctmcmc.api.model.Observations;

/**
 * A positive response, such as a cost, that is gamma with mean exp(eta).
 *
 * @param shape the known shape; the response's coefficient of variation is 1 / sqrt(shape)
 */
public record GammaRegression(double shape) implements Differentiable {
  /** Checks the shape. */
  public GammaRegression {
    if (!(shape > 0)) {
      throw new BadInputException("the gamma shape must be positive, not " + shape);
    }
  }

  /** All that the sampler needs. Terms without eta are left out. */
  @Override
  public double logDensity(Observations data, int row, double eta) {
    return -shape * (eta + data.response(row) * Math.exp(-eta));
  }

  @Override
  public void derivatives(Observations data, double[] eta, double[] slope, double[] curvature) {
    for (int row = 0; row < eta.length; row++) {
      curvature[row] = shape * data.response(row) * Math.exp(-eta[row]);
      slope[row] = curvature[row] - shape;
    }
  }

  @Override
  public double mean(double eta) {
    return Math.exp(eta);
  }

  @Override
  public Scale scale(Observations data) {
    return Scale.spanning(
        IntStream.range(0, data.rows()).mapToDouble(data::response).map(Math::log).toArray());
  }

  @Override
  public Optional<String> objection(Observations data, int row) {
    return data.response(row) > 0 ? Optional.empty() : Optional.of("the response must be positive");
  }

  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    return OptionalDouble.of(
        AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape, mean(eta) / shape)
            .sample());
  }
}
