package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;

/** Chooses the settings of the sampler that the user left open. */
public final class Schedule {
  /** The work between draws, in rows visited by a tree. */
  private static final double WORK_PER_DRAW = 1.2e7;

  /** What a tree's turn costs beside its rows. */
  private static final double TURN_OVERHEAD = 4000;

  private static final double KEPT_LEAVES_COST = 5;

  private Schedule() {}

  /** The model's settings with the algorithm, warm-up and thinning filled in. */
  public static Settings withDefaults(Model model) {
    Settings settings = model.settings();
    boolean conjugate = Conjugacy.holds(model);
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

  /** Spends about the same time between draws on any problem, but less on a handful of trees. */
  private static int thin(Model model, boolean conjugate) {
    if (model.settings().get(Settings.SAMPLER) != SamplerKind.AUTO) {
      return 1;
    }
    int trees = model.settings().get(Settings.TREES);
    double sweep = trees * (TURN_OVERHEAD + model.data().rows());
    long affordable = Math.round(WORK_PER_DRAW / sweep / (conjugate ? 1 : KEPT_LEAVES_COST));
    return (int) Math.max(1, Math.min(affordable, Math.max(5, 3 * trees)));
  }
}
