package org.ctmcmc.engine;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.findings.Diagnosis;
import org.ctmcmc.engine.internal.misfit.PredictiveChecks;
import org.ctmcmc.engine.internal.run.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The reasons to doubt a run of a given length, each worked out once and logged once. */
final class Caveats {
  private static final Logger LOG = LoggerFactory.getLogger(Caveats.class);

  private final long draws;
  private final Diagnosis diagnosis;
  private final Map<Target, Verdict> verdicts = new ConcurrentHashMap<>();
  private final Supplier<List<ModelCheck>> checks;
  private final AtomicBoolean logged = new AtomicBoolean();

  Caveats(StoredRun run, long draws, Likelihood likelihood, Threads threads) {
    this.draws = draws;
    diagnosis = new Diagnosis(run, threads);
    checks = Suppliers.memoize(() -> PredictiveChecks.of(run, likelihood, threads));
  }

  long draws() {
    return draws;
  }

  Verdict verdict(Target target) {
    return verdicts.computeIfAbsent(target, diagnosis::verdict);
  }

  List<ModelCheck> modelChecks() {
    return checks.get();
  }

  void log(Target target) {
    if (logged.compareAndSet(false, true)) {
      ifReadable(
          () -> {
            log(verdict(target));
            modelChecks()
                .forEach(
                    check ->
                        check
                            .warning()
                            .ifPresent(text -> LOG.warn("{}", Message.endingInRemedy(text))));
          });
    }
  }

  /** A run that cannot be judged gets a warning, and can still be used. */
  static void ifReadable(Runnable judging) {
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

  static void log(Verdict verdict) {
    if (!verdict.converged()) {
      LOG.warn(
          "{} Do not rely on this run's figures until it is longer: `untilConverged().build().resume(store, 0)` goes on with it.",
          verdict);
    }
  }
}
