package org.ctmcmc.engine.internal.sampler.leaf;

import java.util.Optional;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.sampler.likelihood.WorkingProblem;
import org.ctmcmc.engine.internal.sampler.model.Model;

/** Integrates leaf values out where the parts of a model allow it. */
public final class Conjugacy {
  private Conjugacy() {}

  /** Whether the leaf values of all of a model's forests integrate out. */
  public static boolean holds(Model model) {
    boolean gaussian = WorkingProblem.isGaussian(model);
    return model.forests().stream()
        .allMatch(
            forest -> integrated(model.likelihood(), forest.leafPrior(), gaussian, 0).isPresent());
  }

  /**
   * Integrated leaf values, if there are any.
   *
   * @param gaussian whether the working problem is
   * @param persistence for normal values, the correlation of a deviate with the last
   */
  public static Optional<LeafValues> integrated(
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
}
