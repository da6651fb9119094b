package org.ctmcmc.engine.internal.length;

import java.util.Arrays;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.sampler.model.Model;

/**
 * The lengths among which a run chooses, each about half as long again as the last. On every rung a
 * chain keeps as many draws, and spends a fifth of its iterations, or at least 350, on warm-up.
 *
 * @param draws the draws of a chain that count in the choice
 */
record Ladder(int draws) {
  /** The {@link Work} of all chains together: about a minute of two recent cores. */
  static final double BUDGET = 1e12;

  /** Chains that need more than the last are stuck, however cheap their iterations. */
  private static final int[] THINS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192};

  /** Keeping a draw costs about this much work, so cheaper iterations come several to a draw. */
  private static final double LEAST_WORK_PER_DRAW = 6e5;

  /** More draws than the default make a longer run, and not a less thinned one. */
  static Ladder of(Settings settings) {
    return new Ladder(
        Math.min(settings.get(Settings.DRAWS), Settings.defaults().get(Settings.DRAWS)));
  }

  /** The thinning of the rung to start on, when an iteration is this much work. */
  static int first(double work) {
    int thin = 1;
    while (above(thin) > 0 && above(thin) * work <= LEAST_WORK_PER_DRAW) {
      thin = above(thin);
    }
    return thin;
  }

  /** The thinning of the next rung, or 0 on the last. */
  static int above(int thin) {
    return Arrays.stream(THINS).filter(next -> next > thin).findFirst().orElse(0);
  }

  /** A rung's warm-up, which is a multiple of its thinning so that rungs share many draws. */
  int warmup(int thin) {
    return thin * Math.max((Model.TUNED_ITERATIONS + thin - 1) / thin, draws / 4);
  }

  long iterations(int thin) {
    return warmup(thin) + (long) thin * draws;
  }

  /**
   * Whether there is a next rung within the budget, when all chains' iteration is this much work.
   */
  boolean canClimb(int thin, double work) {
    return above(thin) > 0 && iterations(above(thin)) * work <= BUDGET;
  }

  /** Whether this rung or a higher one keeps the draw of an iteration. */
  boolean needs(long iteration, int lowest) {
    for (int thin : THINS) {
      if (thin >= lowest
          && iteration % thin == 0
          && iteration > warmup(thin)
          && iteration <= iterations(thin)) {
        return true;
      }
    }
    return false;
  }

  /** These settings on a rung, which is provisional while the run may still climb. */
  Settings on(int thin, boolean provisional, Settings settings) {

    Settings fixed =
        settings
            .without(Settings.PROVISIONAL_LENGTH)
            .with(Settings.WARMUP, warmup(thin))
            .with(Settings.THIN, thin);
    return provisional ? fixed.with(Settings.PROVISIONAL_LENGTH, true) : fixed;
  }
}
