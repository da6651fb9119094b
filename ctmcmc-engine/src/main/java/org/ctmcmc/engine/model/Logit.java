package org.ctmcmc.engine.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.model.internal.BinaryResponse;
import org.ctmcmc.engine.model.internal.PolyaGamma;

/**
 * The likelihood P(y = 1) = 1 / (1 + exp(-eta)). It is Gaussian in eta given a Polya-Gamma
 * precision for each row (Polson, Scott and Windle 2013).
 */
public final class Logit implements ConditionallyGaussian {
  @Override
  public double logDensity(Observations data, int row, double eta) {
    return Math.min(0, BinaryResponse.sign(data, row) * eta) - Math.log1p(Math.exp(-Math.abs(eta)));
  }

  @Override
  public void augment(
      Observations data,
      double[] eta,
      RandomGenerator random,
      double[] target,
      double[] precision) {
    for (int row = 0; row < data.rows(); row++) {
      precision[row] = PolyaGamma.draw(eta[row], random);
      target[row] = (data.response(row) - 0.5) / precision[row];
    }
  }

  @Override
  public double mean(double eta) {
    return 1 / (1 + Math.exp(-eta));
  }

  @Override
  public boolean isBinary() {
    return true;
  }

  @Override
  public Optional<String> objection(Observations data, int row) {
    return BinaryResponse.objection(data, row);
  }

  /** That of {@link Probit}, in units of the logistic distribution's standard deviation. */
  @Override
  public Scale scale(Observations data) {
    double share = BinaryResponse.share(data);
    return new Scale(Math.log(share / (1 - share)), 1.5 * Math.PI / Math.sqrt(3));
  }

  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    return OptionalDouble.of(random.nextDouble() < mean(eta) ? 1 : 0);
  }
}
