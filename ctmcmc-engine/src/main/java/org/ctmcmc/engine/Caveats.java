package org.ctmcmc.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.judgement.Judgement;
import org.ctmcmc.engine.internal.run.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The reasons to doubt a run of a given length, each worked out once and logged once. */
final class Caveats {
  private static final Logger LOG = LoggerFactory.getLogger(Caveats.class);

  private final long draws;
  private final Likelihood likelihood;
  private final Judgement judgement;
  private final Map<Target, Verdict> verdicts = new ConcurrentHashMap<>();
  private final AtomicBoolean logged = new AtomicBoolean();

  Caveats(StoredRun run, long draws, Likelihood likelihood, Threads threads) {
    this.draws = draws;
    this.likelihood = likelihood;
    judgement = new Judgement(run, threads, Ctmcmc.version());
  }

  long draws() {
    return draws;
  }

  Verdict verdict(Target target) {
    return verdicts.computeIfAbsent(target, judgement::verdict);
  }

  Outlook outlook(Target target) {
    return judgement.outlook(target);
  }

  Optional<Message> remedy(Target target) {
    return judgement.remedy(target);
  }

  Reliability reliability() {
    Reliability reliability = judgement.reliability(likelihood);
    judgement.keep();
    return reliability;
  }

  List<ModelCheck> modelChecks() {
    return judgement.modelChecks(likelihood);
  }

  /** Warns a caller who asked to be warned, and can as well ask for the {@link #reliability}. */
  void log(Target target) {
    logOnce(target, () -> "");
  }

  /** Warns the user of a result. A stuck run is likely to be used as it is, so its cost is told. */
  void logOnUse() {
    logOnce(
        Target.DEFAULT,
        () ->
            outlook(Target.DEFAULT) == Outlook.STUCK
                ? " " + judgement.reliability(likelihood)
                : "");
  }

  private void logOnce(Target target, Supplier<String> cost) {
    if (logged.compareAndSet(false, true)) {
      ifReadable(
          () -> {
            logVerdict(judgement, target, cost);
            modelChecks()
                .forEach(
                    check ->
                        check
                            .warning()
                            .ifPresent(text -> LOG.warn("{}", Message.endingInRemedy(text))));
            judgement.keep();
          });
    }
  }

  /** Warns of convergence alone, for which none of the run's parts is needed. */
  static void logConvergence(StoredRun run, Threads threads) {
    Judgement judgement = new Judgement(run, threads, Ctmcmc.version());
    ifReadable(() -> logVerdict(judgement, Target.DEFAULT, () -> ""));
  }

  /** A run that cannot be judged gets a warning, and can still be used. */
  private static void ifReadable(Runnable judging) {
    try {
      judging.run();
    } catch (BadInputException unreadable) {
      LOG.warn("whether this run has converged cannot be told, as {}", unreadable.getMessage());
    }
  }

  /** Predictions need only the draws, so a run that has lost its training rows goes unjudged. */
  Verdict forPredictions() {
    try {
      return verdict(Target.DEFAULT);
    } catch (BadInputException unreadable) {
      return new Verdict(Target.DEFAULT, List.of(), new TreeMap<>(), 0, 0);
    }
  }

  /** For a caller who reports them in words of its own. */
  void silence() {
    logged.set(true);
  }

  private static void logVerdict(Judgement judgement, Target target, Supplier<String> cost) {
    Verdict verdict = judgement.verdict(target);
    if (!verdict.converged()) {
      LOG.warn("{}{} Next: {}", verdict, cost.get(), judgement.remedy(target).orElseThrow());
    }
  }
}
