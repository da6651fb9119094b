package org.ctmcmc.engine;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.run.Deadline;
import org.ctmcmc.engine.internal.run.Execution;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a run that has its draws on to any goal, in rounds that lengthen all chains alike. The
 * store keeps the goal until it is reached or its time is up, so that it outlasts an interruption.
 */
final class Rounds {
  private static final Logger LOG = LoggerFactory.getLogger(Rounds.class);

  private final RunStore store;
  private final Optional<Goal> goal;
  private final Optional<Deadline> deadline;
  private final Execution execution;

  /** The rounds of one call of {@code fit} or {@code resume}, which begins now. */
  Rounds(RunStore store, Stopping stopping, Execution execution) {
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
  Optional<Goal> goal() {
    return goal;
  }

  /** How all sampling is to be carried out, so that it heeds the time limit. */
  Execution execution() {
    return execution;
  }

  /**
   * The run as it ends.
   *
   * @param extend adds so many draws to each chain
   */
  Posterior finish(Posterior begun, IntFunction<Posterior> extend) {
    if (goal.isEmpty()) {
      return begun;
    }
    Target target = Target.of(goal.get());
    Posterior posterior = begun;
    Verdict verdict = judge(posterior, target);
    boolean warned = false;
    while (!verdict.converged() && !execution.isAskedToFinish()) {
      if (!warned && deadline.isEmpty() && posterior.outlook(target) == Outlook.STUCK) {
        LOG.warn(
            "the chains stay in different modes, so this run may never converge, and it has no `timeLimit`; stop it and give it one");
        warned = true;
      }
      posterior = extend.apply(verdict.moreDraws());
      verdict = judge(posterior, target);
    }
    store.setGoal(null);
    return posterior;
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

  private Verdict judge(Posterior posterior, Target target) {
    Verdict verdict = posterior.verdict(target);
    deadline.ifPresent(time -> time.closed(posterior.draws()));
    return verdict;
  }
}
