package org.ctmcmc.engine.internal.length;

import java.util.Arrays;
import java.util.Optional;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.internal.run.Sampling;
import org.ctmcmc.engine.internal.sampler.leaf.Conjugacy;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.spec.Spec;

/** Fills in the settings of the sampler that the user left open. */
public final class Schedule {
  static final int SUPERCHAINS = 4;
  private static final int LEAST_WARMUP = 1000;
  private static final int WARMUP_PER_THIN = 250;

  /** The {@link Work} between the draws of a run whose length goes by the size of the problem. */
  private static final double WORK_PER_DRAW = 1.5e7;

  /**
   * A run whose goal is beyond its draws grows by rounds. It keeps its warm-up short, and thins
   * just enough that keeping draws is a small part of the work.
   */
  private static final int GROWING_WARMUP = 1500, GROWING_THIN = 6;

  /**
   * A comfortable verdict can be had of draws that are this many times the effective ones asked.
   */
  private static final double DRAWS_PER_EFFECTIVE = 5;

  /** The most trees, over all chains' draws, that a run holds back while it chooses. */
  private static final double MOST_HELD_TREES = 4e6;

  /** A trusted answer is worth more than the budget, so the shortest starts may take this work. */
  private static final double MOST_FOR_STARTS = 3e12;

  /** About what the default prior gives a tree, and what soft trees come to. */
  private static final double LEAVES_PER_TREE = 2.5, LEAVES_PER_SOFT_TREE = 7;

  private Schedule() {}

  /**
   * The model's settings with the algorithm, any superchains, the warm-up and the thinning filled
   * in. The last two are provisional where {@link LengthSearch} is to choose them.
   *
   * @param given what the user gave
   */
  public static Settings withDefaults(Model model, Settings given, Optional<Goal> goal) {
    Settings settings = model.spec().settings();
    for (ForestModel forest : model.forests()) {
      Settings own = Settings.defaults().with(Settings.ALGORITHM, algorithm(model, forest));
      settings = settings.withForest(forest.name(), own);
    }
    if (settings.get(Settings.SAMPLER) != SamplerKind.AUTO) {
      return filled(settings, LEAST_WARMUP, 1);
    }
    int chains = settings.get(Settings.CHAINS);
    if ((chains > SUPERCHAINS || given.find(Settings.DRAWS_PER_START).isPresent())
        && model.spec().trees() > 1
        && given.find(Settings.WARMUP).orElse(2) > 1) {
      settings = settings.with(Settings.SUPERCHAINS, SUPERCHAINS);
    }
    double work = Work.ofIteration(model.with(Spec.of(settings)), leaves(model));
    int thin =
        (int)
            Math.max(
                1,
                Math.min(Math.round(WORK_PER_DRAW / work), Math.max(5, 3L * model.spec().trees())));
    int warmup = Math.max(LEAST_WARMUP, WARMUP_PER_THIN * thin);
    if (gives(given, Settings.WARMUP, Settings.THIN, Settings.DRAWS_PER_START)) {
      return filled(settings, warmup, thin);
    }

    int first = Ladder.first(work);
    boolean mayRestart =
        goal.isEmpty()
            && model.spec().trees() > 1
            && !gives(given, Settings.CHAINS, Settings.DRAWS);
    Ladder ladder = Ladder.of(settings, mayRestart);
    double draws = (double) chains * ladder.draws();
    boolean canHold = draws * model.spec().trees() <= MOST_HELD_TREES;
    if (mayRestart) {
      Settings rung = ladder.rung(first).in(settings);
      return canHold && ladder.iterationsOfStarts(first) * chains * work <= MOST_FOR_STARTS
          ? rung.with(Settings.PROVISIONAL_LENGTH, true).with(Settings.PROVISIONAL_STARTS, true)
          : rung;
    }
    if (!ladder.canClimb(first, chains * work)) {
      return filled(settings, Math.max(LEAST_WARMUP, ladder.rung(first).warmup()), first);
    }
    if (ladder.draws() >= Sampling.FEWEST_DRAWS
        && draws
            >= DRAWS_PER_EFFECTIVE
                * Rung.comfortable(goal.map(Target::of).orElse(Target.DEFAULT)).ess()
        && canHold) {
      return ladder.rung(first).in(settings).with(Settings.PROVISIONAL_LENGTH, true);
    }
    return goal.isPresent()
        ? filled(settings, Math.min(warmup, GROWING_WARMUP), Math.max(first, GROWING_THIN))
        : filled(settings, warmup, thin);
  }

  private static double leaves(Model model) {
    return model.spec().forests().stream()
        .mapToDouble(
            forest -> forest.trees() * (forest.stepwise() ? LEAVES_PER_TREE : LEAVES_PER_SOFT_TREE))
        .sum();
  }

  private static boolean gives(Settings given, Setting<?>... any) {
    return Arrays.stream(any).anyMatch(setting -> given.toMap().containsKey(setting.name()));
  }

  private static int algorithm(Model model, ForestModel forest) {
    boolean conjugate = Conjugacy.holds(model, forest);
    int algorithm =
        model
            .spec()
            .settings()
            .forest(forest.name())
            .find(Settings.ALGORITHM)
            .orElse(conjugate ? 2 : 1);
    if (algorithm == 2 && !conjugate) {
      throw new BadInputException(
          Message.of(
              "`algorithm=2` needs a likelihood and a leaf prior whose leaf values integrate out, and no constraint on them; use `algorithm=1`"));
    }
    return algorithm;
  }

  private static Settings filled(Settings settings, int warmup, int thin) {
    return settings
        .with(Settings.WARMUP, settings.find(Settings.WARMUP).orElse(warmup))
        .with(Settings.THIN, settings.find(Settings.THIN).orElse(thin));
  }
}
