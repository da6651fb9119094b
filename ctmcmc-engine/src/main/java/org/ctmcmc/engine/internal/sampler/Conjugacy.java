package org.ctmcmc.engine.internal.sampler;

import java.util.Optional;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.api.run.Settings;

/** Finds out whether leaf values integrate out. */
final class Conjugacy {
  private Conjugacy() {}

  /**
   * Whether the evidence is Gaussian. Leaving the likelihood out is Gaussian evidence of precision
   * 0.
   */
  static boolean isGaussian(Likelihood likelihood, Settings settings) {
    return likelihood instanceof ConditionallyGaussian || settings.get(Settings.PRIOR_ONLY);
  }

  /** Integrated leaf values, where the parts allow them. */
  static Optional<LeafValues> of(
      Likelihood likelihood, LeafPrior prior, boolean gaussian, double persistence) {
    if (gaussian) {
      return prior.isNormal()
          ? Optional.of(new NormalLeaves(prior.sd(), persistence))
          : Optional.empty();
    }
    return likelihood instanceof SufficientStatistics statistics
        ? statistics.marginal(prior).map(marginal -> new MarginalLeaves(marginal, likelihood))
        : Optional.empty();
  }

  /** Whether a model's leaf values integrate out. */
  static boolean holds(Model model) {
    boolean gaussian = isGaussian(model.likelihood(), model.settings());
    return of(model.likelihood(), model.leafPrior(), gaussian, 0).isPresent();
  }
}
