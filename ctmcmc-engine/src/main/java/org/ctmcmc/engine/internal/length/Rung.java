package org.ctmcmc.engine.internal.length;

import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.internal.convergence.Examination;
import org.ctmcmc.engine.internal.series.Precision;

/**
 * What the chains of a run show at the end of a rung, and what follows from that.
 *
 * @param work that of an iteration of all chains
 * @param gain how much a row's log likelihood rose from the first half of the draws to the second
 * @param soft whether the trees are, or have linear leaves
 */
record Rung(Ladder ladder, int thin, double work, Examination found, double gain, boolean soft) {
  /**
   * A comfortable verdict has this many times the ESS asked, and this share of the excess R-hat.
   */
  private static final double COMFORT = 1.5, RHAT_COMFORT = 0.6;

  /** A margin of every result, as a share of its sd, that more starts would hardly better. */
  private static final double SMALL_MARGIN = 0.15;

  /** One that is trusted with some room to spare. */
  private static final double TRUSTED_MARGIN = 0.2;

  /** A gain that would take a fortieth off the noise. */
  private static final double IMPROVING = 0.025;

  /** What a run does next. */
  enum Next {
    STOP,
    CLIMB,
    RESTART
  }

  /** The verdict at which a search for some target stops. */
  static Target comfortable(Target asked) {
    return new Target(COMFORT * asked.ess(), 1 + RHAT_COMFORT * (asked.rhat() - 1));
  }

  /** The choice of a run that may or may not start its chains afresh. */
  Next next(Target asked, boolean mayRestart) {
    if (found.checks().stream().allMatch(comfortable(asked)::isMetBy)) {
      return Next.STOP;
    }
    if (soft) {
      return nextOfSoftTrees(mayRestart);
    }
    if (ladder.canClimb(thin, work) && (!mayRestart || areSlow(asked) || areImproving())) {
      return Next.CLIMB;
    }
    boolean suffices =
        found.checks().stream().allMatch(asked::isMetBy) || found.partsMargin() <= SMALL_MARGIN;
    return mayRestart && !suffices ? Next.RESTART : Next.STOP;
  }

  /**
   * Whether the chains would meet within the budget, if nothing but their length kept them apart.
   */
  private boolean areSlow(Target asked) {
    double growth = found.checks().stream().mapToDouble(asked::shortfall).max().orElseThrow();
    return growth * ladder.iterations(thin) * work <= ladder.budget();
  }

  /**
   * Whether they still fit better as they go on, and longer starts would keep within the budget.
   */
  private boolean areImproving() {
    return gain > IMPROVING
        && ladder.iterationsOfStarts(Ladder.above(thin)) * work <= ladder.budget();
  }

  /**
   * Their chains seldom agree on how they make up f, however long they are. So they go on only
   * until their results can be trusted, and by more starts if they may.
   */
  private Next nextOfSoftTrees(boolean mayRestart) {
    Precision f = found.precision();
    if (found.partsMargin() <= TRUSTED_MARGIN && f.sdMargin() <= TRUSTED_MARGIN * f.sd()) {
      return Next.STOP;
    }
    return mayRestart ? Next.RESTART : ladder.canClimb(thin, work) ? Next.CLIMB : Next.STOP;
  }
}
