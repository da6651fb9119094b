package org.ctmcmc.engine.internal.convergence;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Optional;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Verdict;

/** The words and numbers of each remedy that a {@link Judgement} chooses among. */
final class Remedies {
  /** Beyond this R-hat, chains have hardly met. */
  private static final double APART = 1.5;

  /** The least that counts as many chains, and the draws that a default fit keeps in all. */
  private static final int MANY_CHAINS = 16, ALL_DRAWS = 4000;

  private static final int FEWEST_DRAWS = 50;

  private Remedies() {}

  static Message resume() {
    return Message.of("`untilConverged(target).timeLimit(limit).build().resume(store, 0)`")
        .withCode("resume");
  }

  static Message wholeRun() {
    return Message.of(
            "this run was thinned, so follow the advice for the whole run and thin that again; keeping more draws helps only if the whole run is usable")
        .withCode("whole-run");
  }

  static Message keepMore() {
    return Message.of("thin the whole run again, and keep %d draws or more", Judgement.FEWEST_KEPT)
        .withCode("keep-more");
  }

  static Message stepFurther() {
    return Message.of(
            "in the program that stepped the chains, take more steps or start more chains")
        .withCode("step-further");
  }

  /** Twice the whole of the chains so far, since their starts still show in their draws. */
  static Message longerWarmup(Settings settings, long iterationsAfterWarmup) {
    long whole = settings.find(Settings.WARMUP).orElse(0) + iterationsAfterWarmup;
    return Message.of(
            "the chains still depend on where they began; fit again with a longer warm-up: `warmup=%d`%s",
            Math.max(Judgement.FEWEST_ITERATIONS, 2 * whole),
            settings
                .find(Settings.DRAWS_PER_START)
                .map(
                    draws ->
                        Message.of(
                            " `thin=%d` `draws-per-start=%d`", settings.get(Settings.THIN), draws))
                .orElse(Message.of("")))
        .withCode("longer-warmup");
  }

  static Message longerStarts(Settings settings) {
    return Message.of(
            "the starts are too short to show a bias that they share; fit again with `thin=%d`",
            IntMath.divide(
                Judgement.FEWEST_ITERATIONS,
                settings.get(Settings.DRAWS_PER_START),
                RoundingMode.CEILING))
        .withCode("longer-starts");
  }

  /** Enough to halve the error. */
  static Message moreStarts(Settings settings) {
    return Message.of(
            "resume with `moreDraws` %d, whose further starts halve the Monte Carlo error",
            3L * settings.get(Settings.DRAWS))
        .withCode("more-starts");
  }

  /** Empty unless one of the paper's samplers has left the chains far apart. */
  static Optional<Message> defaultSampler(Settings settings, Verdict verdict) {
    SamplerKind sampler = settings.get(Settings.SAMPLER);
    return sampler != SamplerKind.AUTO && verdict.checks().stream().anyMatch(c -> c.rhat() > APART)
        ? Optional.of(
            Message.of("the chains of %s have hardly met; fit again with `sampler=auto`", sampler)
                .withCode("default-sampler"))
        : Optional.empty();
  }

  /** Enough chains to halve the error, each still long enough for its results to be trusted. */
  static Message moreChains(Settings settings) {
    int chains = Math.max(MANY_CHAINS, 4 * settings.get(Settings.CHAINS));
    int thin = settings.find(Settings.THIN).orElse(1);
    int fewest =
        Math.max(
            FEWEST_DRAWS, IntMath.divide(Judgement.FEWEST_ITERATIONS, thin, RoundingMode.CEILING));
    return Message.of(
            "resuming will not help, as the chains stay in different modes; fit again with many short chains: `chains=%d` `draws=%d`",
            chains, Math.max(fewest, ALL_DRAWS / chains))
        .withCode("more-chains");
  }
}
