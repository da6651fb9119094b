package org.ctmcmc.engine.internal.convergence;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.series.Precision;
import org.ctmcmc.engine.internal.wire.Envelope;
import org.ctmcmc.engine.internal.wire.WireReader;
import org.ctmcmc.engine.internal.wire.WireWriter;

/**
 * What a thinned run keeps of the whole one, whose chains its own few draws could not judge.
 *
 * @param chains those of the whole run
 * @param draws those of the shortest of them
 * @param brief whether they were too short to show a bias that they share
 * @param starts whether they made several starts each
 * @param error the whole run's Monte Carlo error of f
 * @param examination that of the whole run, with the precision of the thinned one
 */
record Origin(
    int chains,
    int draws,
    boolean brief,
    boolean starts,
    double error,
    Examination examination,
    DiagnosticsCache.Extras extras,
    List<CheckResult> modelChecks) {
  /** This cannot be worked out again, so a later version must still read each earlier one. */
  private static final Envelope ENVELOPE = new Envelope("ctmcmc-origin", 1, "thinned run");

  /** That of a run that was thinned. */
  static Optional<Origin> of(Settings settings) {
    return settings
        .find(Settings.THINNED_FROM)
        .map(Base64.getDecoder()::decode)
        .map(ENVELOPE::open)
        .map(Origin::read);
  }

  private static Origin read(WireReader in) {
    return new Origin(
        in.count(),
        in.count(),
        in.flag(),
        in.flag(),
        in.number(),
        DiagnosticsCache.readExamination(in),
        new DiagnosticsCache.Extras(in.number(), in.number()),
        DiagnosticsCache.readChecks(in));
  }

  /** The value of {@link Settings#THINNED_FROM}. */
  String text() {
    WireWriter out = new WireWriter().count(chains).count(draws).flag(brief).flag(starts);
    DiagnosticsCache.write(out.each(error), examination);
    DiagnosticsCache.write(out.each(extras.noise(), extras.countMargin()), modelChecks);
    return Base64.getEncoder().encodeToString(ENVELOPE.seal(out.toBytes()));
  }

  /**
   * This, once thinning has moved the posterior mean and sd of f by so much at a typical row.
   *
   * @param otherShift what it is expected to do to any other mean, as a share of that quantity's sd
   */
  Origin after(double meanShift, double sdShift, double otherShift) {
    Precision f = examination.precision();
    Examination wider =
        new Examination(
            examination.checks(),
            examination.decays(),
            examination.fitted(),
            new Precision(
                Math.hypot(f.error(), meanShift),
                Math.hypot(f.margin(), meanShift),
                Math.hypot(f.sdMargin(), sdShift),
                f.sd()),
            Math.hypot(examination.partsMargin(), otherShift),
            examination.nestedRhats());
    DiagnosticsCache.Extras more =
        new DiagnosticsCache.Extras(extras.noise(), Math.hypot(extras.countMargin(), otherShift));
    return new Origin(chains, draws, brief, starts, error, wider, more, modelChecks);
  }

  /** What it has cost to keep so many draws, in words that follow the verdict. */
  String cost(long kept) {
    Precision f = examination.precision();
    String thinned =
        String.format(
            Locale.ROOT,
            "That is said of the whole run, whose %,d draws were thinned to %,d.",
            (long) chains * draws,
            kept);
    return Double.isFinite(f.error())
        ? "%s That takes the Monte Carlo error of f at a typical row from %s to %s, beside a posterior sd of %s."
            .formatted(thinned, figure(error), figure(f.error()), figure(f.sd()))
        : thinned + " Its Monte Carlo error cannot be told.";
  }

  private static String figure(double value) {
    return new BigDecimal(value).round(new MathContext(2)).toPlainString();
  }
}
