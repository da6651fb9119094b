package org.ctmcmc.engine.internal.judgement;

import java.util.List;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Reliability;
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

  /** In fewer iterations, chains that merely mix slowly look as if they were stuck. */
  private static final int FEWEST_ITERATIONS_TO_BE_STUCK = 1000;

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
    return diagnosis.iterations() >= FEWEST_ITERATIONS_TO_BE_STUCK
            && examination(target).isStuck(target)
        ? Outlook.STUCK
        : Outlook.TOO_SHORT;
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
    return new Reliability(
        f.error(),
        f.margin(),
        f.sd(),
        more.noise(),
        trust(f.margin(), Double.isNaN(more.noise()) ? f.sd() : Math.hypot(f.sd(), more.noise())),
        trust(Math.max(f.margin(), f.sdMargin()), f.sd()),
        trust(more.countMargin(), 1),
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

  private static Trust trust(double margin, double uncertainty) {
    return margin <= TRUSTED * uncertainty
        ? Trust.TRUSTED
        : margin <= ROUGH * uncertainty ? Trust.ROUGH : Trust.UNTRUSTED;
  }
}
