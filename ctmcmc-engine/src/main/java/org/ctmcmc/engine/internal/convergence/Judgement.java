package org.ctmcmc.engine.internal.convergence;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Reliability.NestedRhat;
import org.ctmcmc.engine.diagnostics.Reliability.Trust;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.series.Precision;
import org.ctmcmc.engine.internal.spec.Shape;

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

  private static final int MOST_NAMED = 5;

  /** The ends of an interval from fewer draws are rough, however good the run that they are of. */
  static final int FEWEST_KEPT = 100;

  private final OpenRun run;
  private final Optional<Origin> origin;

  private final Diagnosis diagnosis;
  private final DiagnosticsCache cache;
  private boolean unsaved;

  /** Takes up what the run has kept, if this version of the engine said it of these very draws. */
  Judgement(OpenRun run) {
    this.run = run;
    cache = DiagnosticsCache.of(run.stored());
    diagnosis = new Diagnosis(run);
    origin = Origin.of(run.settings());
    origin.ifPresent(
        whole -> {
          cache.extras = whole.extras();
          cache.modelChecks = whole.modelChecks();
        });
  }

  /** See {@link Verdict}. */
  public Verdict verdict(Target target) {
    Examination found = examination(target);
    return new Verdict(
        target,
        found.checks(),
        found.fitted(),
        origin.map(Origin::chains).orElseGet(diagnosis::chains),
        origin.map(Origin::draws).orElseGet(diagnosis::draws));
  }

  /** What a run that is thinned from this one needs to know of it. */
  synchronized Origin origin() {
    if (origin.isPresent()) {
      return origin.get();
    }
    return new Origin(
        diagnosis.chains(),
        diagnosis.draws(),
        isBrief(),
        hasStarts(),
        reliability().error(),
        examination(Target.DEFAULT),
        Objects.requireNonNull(cache.extras),
        modelChecks());
  }

  /** Whether thinning has left too few draws for intervals. */
  boolean keepsFewDraws() {
    return origin.isPresent() && run.draws() < FEWEST_KEPT;
  }

  /** Whether it has left too few even for means. */
  private boolean isTooThin() {
    return keepsFewDraws() && examination(Target.DEFAULT).partsMargin() > TRUSTED;
  }

  /** Whether resuming would meet a target. */
  public Outlook outlook(Target target) {
    if (verdict(target).converged()) {
      return Outlook.CONVERGED;
    }
    return hasStarts() || (!isBrief() && examination(target).isStuck(target))
        ? Outlook.STUCK
        : Outlook.TOO_SHORT;
  }

  /**
   * Whether the run meets a target or, where that is the default one, its predictions and intervals
   * can be trusted all the same.
   */
  public boolean isUsable(Target target) {
    if (verdict(target).converged()) {
      return !isTooThin();
    }
    Examination found = examination(target);
    return target.equals(Target.DEFAULT)
        && run.isOfTraining()
        && intervals(found.precision()) == Trust.TRUSTED
        && found.partsMargin() <= TRUSTED;
  }

  /**
   * Whether a run with this goal goes on. One of several starts ends unconverged once it is usable,
   * or is not for a reason that more starts would not remove.
   */
  public boolean needsMoreDraws(Target target) {
    return !verdict(target).converged()
        && !(hasStarts() && (isUsable(target) || isBrief() || remembersStarts()));
  }

  /** The verdict in words, or for a run that is usable without it, what the user may do. */
  public String conclusion(Target target) {
    return ofChains(target)
        + origin.map(whole -> " " + whole.cost(run.draws())).orElse("")
        + (verdict(target).converged() && isTooThin() ? " So few draws are not usable." : "");
  }

  private String ofChains(Target target) {
    Verdict verdict = verdict(target);
    if (verdict.converged() || !isUsable(target)) {
      return verdict.toString();
    }
    List<Check> missed = verdict.checks().stream().filter(check -> !target.isMetBy(check)).toList();
    return String.format(
        Locale.ROOT,
        "Usable for predictions and intervals, whose Monte Carlo error is small. That does not show that the model suits the data. Its limits: the run has not converged in the strict sense, as %s%s %s the target (the largest R-hat is %.2f)%s.",
        missed.stream().limit(MOST_NAMED).map(Check::quantity).collect(Collectors.joining(", ")),
        missed.size() > MOST_NAMED ? " and others" : "",
        missed.size() > 1 ? "miss" : "misses",
        missed.stream().mapToDouble(Check::rhat).max().orElseThrow(),
        reliability().variableCounts() == Trust.TRUSTED
            ? ""
            : ", and counts of rules on each variable are at best rough");
  }

  /** The one thing to do about a run that is in doubt. What resuming cannot mend comes first. */
  public Optional<Message> remedy(Target target) {
    Settings settings = run.settings();
    if (origin.isPresent()) {
      if (!verdict(target).converged() || remembersStarts()) {
        return Optional.of(Remedies.wholeRun());
      }
      return isTooThin() ? Optional.of(Remedies.keepMore()) : Optional.empty();
    }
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
    if (hasStarts()) {
      return Optional.of(
          isBrief() ? Remedies.longerStarts(settings) : Remedies.moreStarts(settings));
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
  public synchronized Reliability reliability() {
    Examination found = examination(Target.DEFAULT);
    Precision f = found.precision();
    DiagnosticsCache.Extras more = cache.extras;
    if (more == null) {

      more = new DiagnosticsCache.Extras(NoiseLevel.of(run, f.sd()), diagnosis.countMargin());
      cache.extras = more;
      unsaved = true;
    }

    double predictive = Double.isNaN(more.noise()) ? f.sd() : Math.hypot(f.sd(), more.noise());
    return new Reliability(
        f.error(),
        f.margin(),
        f.sd(),
        more.noise(),
        trust(f.margin(), predictive),
        intervals(f),
        trust(more.countMargin(), 1),
        isTooShort(),
        found.nestedRhats());
  }

  /** See {@link ModelCheck}. */
  synchronized List<CheckResult> modelChecks() {
    if (cache.modelChecks == null) {
      cache.modelChecks = PredictiveChecks.of(run);
      unsaved = true;
    }
    return cache.modelChecks;
  }

  /** Offers the run what has been worked out, unless the run has changed meanwhile. */
  public synchronized void keep() {
    if (unsaved && cache.isOf(run.stored())) {
      run.stored().keepJudgement(cache.encode());
      unsaved = false;
    }
  }

  private synchronized Examination examination(Target target) {
    if (origin.isPresent()) {
      return origin.get().examination();
    }
    return cache.examinations.computeIfAbsent(
        diagnosis.stride(target),
        stride -> {
          unsaved = true;
          return diagnosis.examine(target);
        });
  }

  private Trust intervals(Precision f) {
    Trust trust = trust(Math.max(f.margin(), f.sdMargin()), f.sd());
    return trust == Trust.TRUSTED && keepsFewDraws() ? Trust.ROUGH : trust;
  }

  private boolean hasStarts() {
    return origin
        .map(Origin::starts)
        .orElseGet(() -> Shape.of(run.settings()).starts(diagnosis.draws()) > 1);
  }

  private boolean isTooShort() {
    return isBrief() && !verdict(Target.DEFAULT).converged();
  }

  private boolean isBrief() {
    return origin
        .map(Origin::brief)
        .orElseGet(() -> diagnosis.iterationsAfterWarmup() < FEWEST_ITERATIONS);
  }

  private boolean remembersStarts() {
    return !examination(Target.DEFAULT).nestedRhats().stream().allMatch(NestedRhat::passed);
  }

  /** A margin leaves out any bias that all chains share, so where one may lurk the best is less. */
  private Trust trust(double margin, double uncertainty) {
    Trust best = isTooShort() || remembersStarts() ? Trust.ROUGH : Trust.TRUSTED;
    return margin <= TRUSTED * uncertainty
        ? best
        : margin <= ROUGH * uncertainty ? Trust.ROUGH : Trust.UNTRUSTED;
  }
}
