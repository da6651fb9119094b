package org.ctmcmc.engine.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.internal.sampler.chain.MixingTrace;
import org.ctmcmc.engine.internal.sampler.chain.Schedule;
import org.ctmcmc.engine.internal.sampler.chain.Work;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.series.SplitChains;

/**
 * Chooses a run's warm-up and thinning from its own chains, which it looks at after fixed numbers
 * of iterations. Warm-up ends once its second half is worth a few draws in each chain, or has had
 * its share of the budget. The thinning is then what the draws need for a comfortable verdict, or
 * what the budget leaves. A short stretch hides slow drifts, so later looks widen it where they
 * find one. Only counted work decides, never the clock, and a look that is repeated changes
 * nothing.
 */
final class RunLength {
  /** The {@link Work} of all chains together, in seconds' worth: about a minute of two cores. */
  private static final double BUDGET = 110;

  private static final double WARMUP_SHARE = 0.2;
  private static final int FIRST_LOOK = 350;

  /** No budget holds a warm-up to less than this. */
  private static final int AFFORDABLE_WARMUP = 1000;

  /** Under a time limit, which may be met on a slow machine, the most warm-up and its share. */
  private static final int HURRIED_WARMUP = 2000;

  private static final double HURRIED_SHARE = 0.1;

  /** The effective draws of a chain, and of all, from which the pace of mixing can be told. */
  private static final double TELLING_PER_CHAIN = 9, TELLING = 20;

  /** The effective draws of a comfortable verdict, over those of a bare one. */
  private static final double COMFORT = 2;

  /** A stretch worth 1 / x of that many draws is taken to flatter the chains by x to this power. */
  private static final double FLATTERY = 0.25;

  /** Draws that were too close together are made up for by at most this much more thinning. */
  private static final double MOST_CATCHING_UP = 2;

  /**
   * R-hat falls with the effective draws of each chain, so more chains than this are no shorter.
   */
  private static final int MOST_SHARING_CHAINS = 4;

  /** The share of the rows that may mix more slowly, as in the verdict. */
  private static final double ROWS_EXCUSED = 0.1;

  /** Keeping a draw costs about this much work, so cheaper iterations come several to a draw. */
  private static final double LEAST_WORK_PER_DRAW = 6e5;

  /**
   * A run that will need more than its draws is thinned at least so far that keeping them is cheap.
   */
  private static final int THRIFTY_THIN = 6;

  /** Chains that need more are stuck, however cheap their iterations. */
  private static final int MOST_THIN = 200;

  /** A look widens the thinning only when the draws need this many times as much. */
  private static final double WORTH_WIDENING = 1.2;

  private final Model model;
  private final Optional<Goal> goal;
  private final int chains;
  private final int draws;

  RunLength(Model model, Optional<Goal> goal) {
    this.model = model;
    this.goal = goal;
    chains = model.settings().get(Settings.CHAINS);
    draws = Schedule.plannedDraws(model.settings());
  }

  /** The first look that comes no earlier than this: 350, 500, 700, 1,000, 1,400 and so on. */
  static long lookFrom(long iterations) {
    long look = FIRST_LOOK;
    while (look < iterations) {
      look = look % 7 == 0 ? look / 7 * 10 : look / 5 * 7;
    }
    return look;
  }

  /**
   * The model's settings after a look.
   *
   * @param kept the draws that each chain has
   */
  Settings review(long look, int kept, List<MixingTrace> traces) {
    Settings settings = model.settings();
    Optional<Integer> thin = settings.find(Settings.THIN);
    if (kept >= draws || (thin.isPresent() && goal.isPresent())) {
      return settings;
    }
    double leaves = traces.stream().mapToInt(MixingTrace::leaves).average().orElseThrow();
    double work = Work.ofIteration(model, leaves);
    double perSecond = Work.PER_SECOND / work / chains;
    long warmup = Math.min(look, model.warmup());
    double ess = slowestEss(traces, warmup / 2);
    boolean telling = ess >= Math.max(TELLING, TELLING_PER_CHAIN * chains);
    if (thin.isEmpty() && !telling && lookFrom(look + 1) <= mostWarmup(perSecond)) {
      return settings;
    }
    double flattery = Math.pow(Math.max(1, COMFORT * Target.DEFAULT.ess() / ess), FLATTERY);
    double time = flattery * chains * (look - warmup / 2.0) / ess;
    double even = thinFor(Target.DEFAULT.ess(), time);
    double needed = Math.max(ofTheRest(even, kept, look - warmup), LEAST_WORK_PER_DRAW / work);
    if (goal.isPresent()) {
      needed = Math.max(needed, Math.min(THRIFTY_THIN, thinFor(goal.get().ess(), time)));
    }
    double seconds = Math.min(BUDGET, limit().orElse(Double.POSITIVE_INFINITY) / 2);
    double affordable = Math.min(MOST_THIN, (seconds * perSecond - look) / (draws - kept));
    double chosen = Math.max(1, Math.min(needed, Math.floor(affordable)));
    return chosen < WORTH_WIDENING * thin.orElse(0)
        ? settings
        : settings.with(Settings.WARMUP, (int) warmup).with(Settings.THIN, (int) Math.ceil(chosen));
  }

  /**
   * The thinning of the draws to come at which all are worth as much as evenly thinned ones. A
   * stretch of draws adds to the variance of the mean as their number over their thinning.
   *
   * @param spent the iterations that the draws so far took
   */
  private double ofTheRest(double even, int kept, long spent) {
    double room = draws / even - (double) kept * kept / Math.max(1, spent);
    return (draws - kept) / Math.max(room, (draws - kept) / (MOST_CATCHING_UP * even));
  }

  private double mostWarmup(double perSecond) {
    double most = WARMUP_SHARE * Math.min(BUDGET * perSecond, (double) draws * MOST_THIN);
    if (limit().isPresent()) {
      most = Math.min(most, Math.min(HURRIED_WARMUP, HURRIED_SHARE * limit().get() * perSecond));
    }
    return Math.max(AFFORDABLE_WARMUP, most);
  }

  private Optional<Double> limit() {
    return goal.flatMap(Goal::timeLimit).map(limit -> (double) limit.toSeconds());
  }

  /**
   * The thinning at which the draws are comfortably worth so many, but none beyond that at which
   * they are independent.
   *
   * @param time the iterations to an effective draw
   */
  private double thinFor(double ess, double time) {
    return time * Math.min(1, COMFORT * ess / Math.min(chains, MOST_SHARING_CHAINS) / draws);
  }

  private static double slowestEss(List<MixingTrace> traces, long after) {
    double[] rows = essOfEach(traces, trace -> trace.rows(after));
    double[] others = essOfEach(traces, trace -> trace.figures(after));
    return Math.min(rows[(int) (ROWS_EXCUSED * rows.length)], others[0]);
  }

  /** In ascending order, and infinite for a constant. */
  private static double[] essOfEach(
      List<MixingTrace> traces, Function<MixingTrace, List<double[]>> which) {
    List<List<double[]>> byChain = traces.stream().map(which).toList();
    double[] all = new double[byChain.get(0).size()];
    for (int i = 0; i < all.length; i++) {
      double[][] series = new double[byChain.size()][];
      for (int chain = 0; chain < series.length; chain++) {
        series[chain] = byChain.get(chain).get(i);
      }
      double ess = new SplitChains(SplitChains.halve(series)).ess();
      all[i] = Double.isNaN(ess) ? Double.POSITIVE_INFINITY : ess;
    }
    Arrays.sort(all);
    return all;
  }
}
