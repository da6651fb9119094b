package org.ctmcmc.engine.internal.judgement;

import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Reliability.NestedRhat;
import org.ctmcmc.engine.diagnostics.Reliability.Trust;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.findings.Diagnosis;
import org.ctmcmc.engine.internal.findings.Examination;
import org.ctmcmc.engine.internal.misfit.PredictiveChecks;
import org.ctmcmc.engine.internal.run.Threads;
import org.ctmcmc.engine.internal.series.Precision;

/**
 * All that is said of a run as long as it now is. Each part is worked out when first asked for,
 * unless the run has kept it. Threads may share this.
 */
public final class Judgement {
  /** The greatest margins, as shares of a result's uncertainty, of a trusted and of a rough one. */
  private static final double TRUSTED = 0.25, ROUGH = 0.5;

  /**
   * In fewer iterations after warm-up, chains that merely mix slowly look as if they were stuck,
   * and a bias that they have from starting alike does not show.
   */
  static final int FEWEST_ITERATIONS = 1000;

  private final StoredRun run;
  private final Threads threads;
  private final String version;
  private final Diagnosis diagnosis;
  private final Dossier dossier;
  private boolean unsaved;

  /** Takes up what the run has kept, if this version of the engine said it of these very draws. */
  public Judgement(StoredRun run, Threads threads, String version) {
    this.run = run;
    this.threads = threads;
    this.version = version;
    dossier = Dossier.of(run, version);
    diagnosis = new Diagnosis(run, threads);
  }

  /** See {@link Verdict}. */
  public Verdict verdict(Target target) {
    Examination found = examination(target);
    return new Verdict(
        target, found.checks(), found.fitted(), diagnosis.chains(), diagnosis.draws());
  }

  /** Whether resuming would meet a target. */
  public Outlook outlook(Target target) {
    if (verdict(target).converged()) {
      return Outlook.CONVERGED;
    }
    return !isBrief() && examination(target).isStuck(target) ? Outlook.STUCK : Outlook.TOO_SHORT;
  }

  /** The one thing to do about a run that is in doubt. What resuming cannot mend comes first. */
  public Optional<Message> remedy(Target target) {
    Settings settings = run.info().settings();
    if (remembersStarts()) {
      return Optional.of(Remedies.longerWarmup(settings, diagnosis.iterationsAfterWarmup()));
    }
    Verdict verdict = verdict(target);
    if (verdict.converged()) {
      return Optional.empty();
    }
    if (settings.find(Settings.STEPPED).isPresent()) {
      return Optional.of(Remedies.stepFurther());
    }
    return Optional.of(
        Remedies.defaultSampler(settings, verdict)
            .orElseGet(
                () ->
                    outlook(target) == Outlook.STUCK
                        ? Remedies.moreChains(settings)
                        : Remedies.resume()));
  }

  /** See {@link Reliability}. */
  public synchronized Reliability reliability(Likelihood family) {
    Examination found = examination(Target.DEFAULT);
    Precision f = found.precision();
    Dossier.Extras more = dossier.extras;
    if (more == null) {

      more = new Dossier.Extras(NoiseLevel.of(run, family, f.sd()), diagnosis.countMargin());
      dossier.extras = more;
      unsaved = true;
    }
    boolean tooShort = isBrief() && !verdict(Target.DEFAULT).converged();
    Trust best = tooShort || remembersStarts() ? Trust.ROUGH : Trust.TRUSTED;
    double predictive = Double.isNaN(more.noise()) ? f.sd() : Math.hypot(f.sd(), more.noise());
    return new Reliability(
        f.error(),
        f.margin(),
        f.sd(),
        more.noise(),
        trust(f.margin(), predictive, best),
        trust(Math.max(f.margin(), f.sdMargin()), f.sd(), best),
        trust(more.countMargin(), 1, best),
        tooShort,
        found.nestedRhats());
  }

  /** See {@link ModelCheck}. */
  public synchronized List<ModelCheck> modelChecks(Likelihood family) {
    if (dossier.modelChecks == null) {
      dossier.modelChecks = PredictiveChecks.of(run, family, threads);
      unsaved = true;
    }
    return dossier.modelChecks;
  }

  /** Offers the run what has been worked out, unless the run has changed meanwhile. */
  public synchronized void keep() {
    if (unsaved && dossier.isOf(run, version)) {
      dossier.encode().ifPresent(run::keepJudgement);
      unsaved = false;
    }
  }

  private synchronized Examination examination(Target target) {
    return dossier.examinations.computeIfAbsent(
        diagnosis.stride(target),
        stride -> {
          unsaved = true;
          return diagnosis.examine(target);
        });
  }

  private boolean isBrief() {
    return diagnosis.iterationsAfterWarmup() < FEWEST_ITERATIONS;
  }

  private boolean remembersStarts() {
    return !examination(Target.DEFAULT).nestedRhats().stream().allMatch(NestedRhat::passed);
  }

  /** A margin leaves out any bias that all chains share, so where one may lurk the best is less. */
  private static Trust trust(double margin, double uncertainty, Trust best) {
    return margin <= TRUSTED * uncertainty
        ? best
        : margin <= ROUGH * uncertainty ? Trust.ROUGH : Trust.UNTRUSTED;
  }
}
