package org.ctmcmc.engine.internal.sampler.chain;

import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.sampler.leaf.Conjugacy;
import org.ctmcmc.engine.internal.sampler.model.Model;

/**
 * Chooses the settings of the sampler that the user left open, and that need no draws to choose.
 */
public final class Schedule {
  private static final int LEAST_WARMUP = 1000;
  private static final int WARMUP_PER_THIN = 250;

  /** The {@link Work} between draws, of a run that is given one of its lengths. */
  private static final double WORK_PER_DRAW = 1.5e7;

  /** About what the default prior gives a tree. */
  private static final double LEAVES_PER_TREE = 2.5;

  private Schedule() {}

  /**
   * The model's settings with the algorithm filled in. So are the warm-up and the thinning, unless
   * the default sampler is given neither, and is to choose them as it goes.
   */
  public static Settings withDefaults(Model model) {
    Settings given = model.settings();
    boolean conjugate = Conjugacy.holds(model);
    int algorithm = given.find(Settings.ALGORITHM).orElse(conjugate ? 2 : 1);
    if (algorithm == 2 && !conjugate) {
      throw new BadInputException(
          Message.of(
              "`algorithm=2` needs a likelihood and a leaf prior whose leaf values integrate out; use `algorithm=1`"));
    }
    Settings settings = given.with(Settings.ALGORITHM, algorithm);
    boolean auto = settings.get(Settings.SAMPLER) == SamplerKind.AUTO;
    if (auto && given.find(Settings.WARMUP).isEmpty() && given.find(Settings.THIN).isEmpty()) {
      return settings;
    }
    int thin = auto ? thin(model.with(settings)) : 1;
    return settings
        .with(Settings.THIN, given.find(Settings.THIN).orElse(thin))
        .with(
            Settings.WARMUP,
            given.find(Settings.WARMUP).orElse(Math.max(LEAST_WARMUP, WARMUP_PER_THIN * thin)));
  }

  /** The draws for which a run chooses its thinning. More than the default only make it longer. */
  public static int plannedDraws(Settings settings) {
    return Math.min(settings.get(Settings.DRAWS), Settings.defaults().get(Settings.DRAWS));
  }

  /** Spends about the same work between draws on any problem, but less on a handful of trees. */
  private static int thin(Model model) {
    long affordable =
        Math.round(WORK_PER_DRAW / Work.ofIteration(model, LEAVES_PER_TREE * model.trees()));
    return (int) Math.max(1, Math.min(affordable, Math.max(5, 3L * model.trees())));
  }
}
