package org.ctmcmc.engine.internal.convergence;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Reliability.Trust;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.spec.Warn;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The reasons to doubt a run of a given length, each logged once. */
public final class Caveats {
  private static final Logger LOG = LoggerFactory.getLogger(Caveats.class);

  private final OpenRun run;
  private final long draws;
  private final Judgement judgement;
  private final AtomicBoolean logged = new AtomicBoolean();
  private final AtomicBoolean countsLogged = new AtomicBoolean();

  /** Those of a run as long as it now is. */
  public Caveats(OpenRun run) {
    this.run = run;
    draws = run.draws();
    judgement = new Judgement(run);
  }

  /** The run. */
  public OpenRun run() {
    return run;
  }

  /** Whether the run is still of that length. */
  public boolean isCurrent() {
    return draws == run.draws();
  }

  /** What is said of its convergence. */
  public Judgement judgement() {
    return judgement;
  }

  /** Its model checks. */
  public List<ModelCheck> modelChecks() {
    return judgement.modelChecks().stream().map(CheckResult::check).toList();
  }

  /** The warning of each of those that fails, by its name. */
  public Map<String, Message> misfits() {
    Map<String, Message> warnings = new LinkedHashMap<>();
    judgement
        .modelChecks()
        .forEach(check -> check.warning().ifPresent(text -> warnings.put(check.name(), text)));
    return warnings;
  }

  /** Warns a caller who asked to be warned, and can as well ask what it costs. */
  public void log(Target target) {
    logOnce(target, () -> "");
  }

  /** Warns the user of a result. A stuck run is likely to be used as it is, so its cost is told. */
  public void logOnUse() {
    logOnce(
        Target.DEFAULT,
        () ->
            judgement.outlook(Target.DEFAULT) == Outlook.STUCK
                ? " " + judgement.reliability()
                : "");
  }

  /**
   * Warns the user of counts of rules that cannot be trusted, in a run that is usable otherwise.
   */
  public void logOnCounts() {
    logOnUse();
    if (countsLogged.compareAndSet(false, true)) {
      ifReadable(
          () -> {
            if (!judgement.verdict(Target.DEFAULT).converged()
                && judgement.isUsable(Target.DEFAULT)
                && judgement.reliability().variableCounts() == Trust.UNTRUSTED) {
              Warn.log(
                  "untrusted-counts",
                  "the chains disagree on how many rules each variable has, so activity cannot be trusted; influence does not rest on those counts");
            }
          });
    }
  }

  private void logOnce(Target target, Supplier<String> cost) {
    if (logged.compareAndSet(false, true)) {
      ifReadable(
          () -> {
            logVerdict(judgement, target, cost);
            if (judgement.keepsFewDraws()) {
              Warn.log(
                  "few-draws",
                  "this run was thinned to {}, so its intervals are rough and too narrow; keep {} or more if you need them",
                  draws == 1 ? "1 draw" : draws + " draws",
                  Judgement.FEWEST_KEPT);
            }
            misfits().values().forEach(Warn::log);
            if (modelChecks().isEmpty() && run.isOfTraining() && !run.response().needsNoChecks()) {
              LOG.info(
                  "no model check has compared the family {} with these rows, so nothing vouches for its intervals",
                  run.settings().get(Settings.FAMILY));
            }
            judgement.keep();
          });
    }
  }

  /** Warns of convergence alone, for which the run's likelihood is not needed. */
  public static void logConvergence(Supplier<OpenRun> run) {
    ifReadable(() -> logVerdict(new Judgement(run.get()), Target.DEFAULT, () -> ""));
  }

  /** A run that cannot be judged gets a warning, and can still be used. */
  private static void ifReadable(Runnable judging) {
    try {
      judging.run();
    } catch (BadInputException unreadable) {
      Warn.log(
          "not-judged",
          "whether this run has converged cannot be told, as {}",
          unreadable.message());
    }
  }

  /** Predictions need only the draws, so a run that has lost its training rows goes unjudged. */
  public Verdict forPredictions() {
    try {
      return judgement.verdict(Target.DEFAULT);
    } catch (BadInputException unreadable) {
      return new Verdict(Target.DEFAULT, List.of(), new TreeMap<>(), 0, 0);
    }
  }

  /** For a caller who reports them in words of its own. */
  public void silence() {
    logged.set(true);
  }

  private static void logVerdict(Judgement judgement, Target target, Supplier<String> cost) {
    if (!judgement.verdict(target).converged() && !judgement.isUsable(target)) {
      Warn.log(
          "not-converged",
          "{}{} Next: {}",
          judgement.verdict(target),
          cost.get(),
          judgement.remedy(target).orElseThrow());
    }
  }
}
