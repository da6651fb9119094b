package org.ctmcmc.engine.internal.sampler.model;

import java.util.List;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;

/**
 * All that defines a posterior and its sampler, with every part prepared and at its starting
 * values. A row's eta is the centre, plus its offset, plus the forests.
 *
 * @param settings with at least the seed and the centre filled in
 * @param data the predictors
 * @param observations the response
 * @param offset what is added to f in each row
 * @param likelihood the likelihood
 * @param forests the terms of f
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the array.
public record Model(
    Settings settings,
    BinnedData data,
    Observations observations,
    double[] offset,
    Likelihood likelihood,
    List<ForestModel> forests) {
  /**
   * The iterations of warm-up in which the default sampler tunes itself. Its chains are the same
   * under any warm-up at least this long.
   */
  public static final int TUNED_ITERATIONS = 350;

  /** This model under other settings. */
  public Model with(Settings changed) {
    return new Model(changed, data, observations, offset, likelihood, forests);
  }

  /** The iterations of warm-up. */
  public int warmup() {
    return settings.get(Settings.WARMUP);
  }

  /** Whether leaf values are in the state, as in the paper's Algorithm 1. */
  public boolean keepsLeaves() {
    return settings.get(Settings.ALGORITHM) == 1;
  }

  /** The number of trees in all forests. */
  public int trees() {
    return forests.stream().mapToInt(ForestModel::trees).sum();
  }
}
