package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;

/** Chooses the settings of the sampler that the user left open. */
public final class Schedule {
  private static final int LEAST_ENOUGH = 5;
  private static final int MOST_THIN = 12;
  private static final int ROWS_PER_SWEEP = 50;

  private Schedule() {}

  /** The model's settings with the algorithm, warm-up and thinning filled in. */
  public static Settings withDefaults(Model model) {
    Settings settings = model.settings();
    boolean conjugate = Conjugacy.of(model.likelihood(), model.leafPrior(), settings).isPresent();
    int algorithm = settings.find(Settings.ALGORITHM).orElse(conjugate ? 2 : 1);
    if (algorithm == 2 && !conjugate) {
      throw new BadInputException(
          "--algorithm 2 needs a likelihood and a leaf prior whose leaf values integrate out; use --algorithm 1");
    }
    int thin = thin(model, conjugate);
    return settings
        .with(Settings.ALGORITHM, algorithm)
        .with(Settings.THIN, settings.find(Settings.THIN).orElse(thin))
        .with(Settings.WARMUP, settings.find(Settings.WARMUP).orElse(Math.max(1000, 250 * thin)));
  }

  /**
   * Spends about the same time between draws whatever the size of the problem, but less on few rows
   * or trees, which mix quickly.
   */
  private static int thin(Model model, boolean conjugate) {
    if (model.settings().get(Settings.SAMPLER) != SamplerKind.AUTO) {
      return 1;
    }
    int trees = model.settings().get(Settings.TREES);
    double work = trees * (4000.0 + model.data().rows()) * (conjugate ? 1 : 5);
    int enough =
        Math.max(
            LEAST_ENOUGH,
            Math.min(MOST_THIN, Math.min(trees, model.data().rows() / ROWS_PER_SWEEP)));
    return (int) Math.max(1, Math.min(enough, Math.round(1.2e7 / work)));
  }
}
