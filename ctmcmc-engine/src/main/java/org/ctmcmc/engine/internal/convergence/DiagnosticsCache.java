package org.ctmcmc.engine.internal.convergence;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Reliability.NestedRhat;
import org.ctmcmc.engine.internal.series.Precision;
import org.ctmcmc.engine.internal.spec.Version;
import org.ctmcmc.engine.internal.wire.Envelope;
import org.ctmcmc.engine.internal.wire.WireReader;
import org.ctmcmc.engine.internal.wire.WireWriter;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link Judgement} that have been worked out, and their bytes. The bytes begin with
 * the identity of the draws that were judged, and are of no use to any other run or length.
 */
final class DiagnosticsCache {
  /** Raised whenever the encoding changes, or the way in which any of its figures is worked out. */
  private static final int FORMAT = 7;

  private static final Envelope ENVELOPE = new Envelope("ctmcmc-judgement", FORMAT, "judgement");

  /** By the spacing of the draws that were examined, which a high target narrows. */
  final Map<Integer, Examination> examinations = new TreeMap<>();

  @Nullable List<CheckResult> modelChecks;
  @Nullable Extras extras;
  private final byte[] identity;

  /**
   * What a {@link Reliability} needs beyond an examination.
   *
   * @param countMargin the greatest margin of a variable's count of rules, over its posterior sd
   */
  record Extras(double noise, double countMargin) {}

  private DiagnosticsCache(byte[] identity) {
    this.identity = identity;
  }

  /** What a run has kept of its present draws, which may be nothing. */
  static DiagnosticsCache of(StoredRun run) {
    DiagnosticsCache cache = new DiagnosticsCache(identity(run));
    try {
      run.judgement()
          .map(ENVELOPE::open)
          .filter(in -> Arrays.equals(in.bytes(), cache.identity))
          .ifPresent(cache::read);
    } catch (BadInputException otherOrDamaged) {
      // It is all worked out again.
    }
    return cache;
  }

  boolean isOf(StoredRun run) {
    return Arrays.equals(identity, identity(run));
  }

  /** The settings, the data, and each chain's length and state, from which the draws follow. */
  private static byte[] identity(StoredRun run) {
    RunInfo info = run.info();
    StringBuilder text = new StringBuilder().append(FORMAT).append(' ').append(Version.TEXT);
    text.append(' ').append(info.dataHash()).append(' ').append(info.schema().response());
    text.append(' ').append(new TreeMap<>(info.settings().toMap()));
    for (int chain = 0; chain < info.settings().get(Settings.CHAINS); chain++) {
      text.append(';');
      run.checkpoint(chain)
          .ifPresent(
              state -> {
                CRC32C memory = new CRC32C();
                memory.update(state.memory());
                text.append(state.draws()).append(' ').append(state.iterations());
                text.append(' ').append(memory.getValue());
                state.moves().forEach(move -> text.append(' ').append(move.accepted()));
              });
    }
    return text.append('\n').toString().getBytes(UTF_8);
  }

  /** The bytes. */
  byte[] encode() {
    WireWriter out = new WireWriter().bytes(identity);
    out.list(examinations.entrySet(), entry -> write(out.count(entry.getKey()), entry.getValue()));
    out.list(
        Optional.ofNullable(extras).stream().toList(),
        more -> out.each(more.noise(), more.countMargin()));
    write(out.flag(modelChecks != null), Objects.requireNonNullElse(modelChecks, List.of()));
    return ENVELOPE.seal(out.toBytes());
  }

  /** The layout of the model checks and of an examination is also that of an {@link Origin}. */
  static void write(WireWriter out, List<CheckResult> checks) {
    out.list(
        checks,
        c ->
            out.text(c.name())
                .text(c.statistic())
                .each(c.observed(), c.lower(), c.upper())
                .text(c.problem())
                .text(c.remedy()));
  }

  static void write(WireWriter out, Examination found) {
    out.list(found.checks(), check -> out.text(check.quantity()).each(check.rhat(), check.ess()));
    out.numbers(Doubles.toArray(found.decays()));
    out.list(
        found.fitted().entrySet(),
        row -> {
          Convergence c = row.getValue();
          out.count(row.getKey())
              .each(c.mean(), c.sd(), c.essMean(), c.essBulk(), c.essTail(), c.rhat());
        });
    Precision f = found.precision();
    out.each(f.error(), f.margin(), f.sdMargin(), f.sd(), found.partsMargin());
    out.list(
        found.nestedRhats(), rhat -> out.text(rhat.quantity()).each(rhat.value(), rhat.limit()));
  }

  private void read(WireReader in) {
    examinations.putAll(in.map(in::count, () -> readExamination(in)));
    extras = in.list(i -> new Extras(in.number(), in.number())).stream().findFirst().orElse(null);
    boolean checked = in.flag();
    List<CheckResult> checks = readChecks(in);
    modelChecks = checked ? checks : null;
  }

  static List<CheckResult> readChecks(WireReader in) {
    return in.list(
        i ->
            new CheckResult(
                in.text(), in.text(), in.number(), in.number(), in.number(), in.text(), in.text()));
  }

  static Examination readExamination(WireReader in) {
    return new Examination(
        in.list(i -> new Check(in.text(), in.number(), in.number())),
        Doubles.asList(in.numbers()),
        new TreeMap<>(
            in.map(
                in::count,
                () ->
                    new Convergence(
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number()))),
        new Precision(in.number(), in.number(), in.number(), in.number()),
        in.number(),
        in.list(i -> new NestedRhat(in.text(), in.number(), in.number())));
  }
}
