package org.ctmcmc.engine.internal.fit;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.convergence.Caveats;
import org.ctmcmc.engine.internal.run.Deadline;
import org.ctmcmc.engine.internal.run.Execution;
import org.ctmcmc.engine.internal.spec.Warn;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a run that has its draws on to any goal, in rounds that lengthen all chains alike. The
 * store keeps the goal until it is reached or its time is up, so that it outlasts an interruption.
 */
public final class Rounds {
  private static final Logger LOG = LoggerFactory.getLogger(Rounds.class);

  private final RunStore store;
  private final Optional<Goal> goal;
  private final Optional<Deadline> deadline;
  private final Execution execution;

  /** The rounds of one call of {@code fit} or {@code resume}, which begins now. */
  public Rounds(RunStore store, Stopping stopping, Execution execution) {
    this.store = store;
    Optional<Goal> stored = store.goal();
    goal = stopping.goal(stored);
    if (stored.isPresent()) {
      goal.ifPresent(Rounds::noteInherited);
    }
    deadline = goal.flatMap(Goal::timeLimit).map(limit -> new Deadline(limit, stopping.clock()));
    this.execution = deadline.map(execution::finishingBy).orElse(execution);
  }

  /** Empty for a run that stops after its draws. */
  public Optional<Goal> goal() {
    return goal;
  }

  /** How all sampling is to be carried out, so that it heeds the time limit. */
  public Execution execution() {
    return execution;
  }

  /**
   * The run as it ends.
   *
   * @param extend adds so many draws to each chain
   */
  public Caveats finish(Caveats begun, IntFunction<Caveats> extend) {
    if (goal.isEmpty()) {
      return begun;
    }
    Target target = Target.of(goal.get());
    Caveats run = begun;
    Verdict verdict = judge(run, target);
    boolean warned = false;
    while (!verdict.converged() && !execution.isAskedToFinish()) {
      if (!run.judgement().needsMoreDraws(target)) {
        LOG.info("further starts cannot make the chains agree, so the run ends here");
        break;
      }

      if (!warned && deadline.isEmpty() && run.judgement().outlook(target) == Outlook.STUCK) {
        Warn.log(
            "stuck",
            "the chains stay in different modes, so this run may never converge, and it has no `timeLimit`; stop it and give it one");
        warned = true;
      }
      run = extend.apply(verdict.moreDraws());
      verdict = judge(run, target);
    }
    store.setGoal(null);
    return run;
  }

  private static void noteInherited(Goal goal) {
    LOG.info(
        "as this run was asked, it goes on until it has converged (ESS {}, R-hat {}){}",
        (long) Math.ceil(goal.ess()),
        goal.rhat(),
        // A duration's own text is like PT1M30S.
        goal.timeLimit()
            .map(time -> ", for at most " + time.toString().substring(2).toLowerCase(Locale.ROOT))
            .orElse(""));
  }

  private Verdict judge(Caveats run, Target target) {
    Verdict verdict = run.judgement().verdict(target);
    deadline.ifPresent(time -> time.closed(run.run().draws()));
    return verdict;
  }
}
