package org.ctmcmc.cli.bridge;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.cli.terminal.ProgressBar;
import org.ctmcmc.engine.Catalogue;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.io.RunFolder;

/** The commands that sample, or write a run. */
final class FitAnswers {
  private FitAnswers() {}

  static Map<String, Object> fit(Request request) throws IOException {
    try (RunStore store = RunFolder.create(request.run(), false);
        ProgressBar bar = request.progress()) {
      return conclude(
          request,
          request.run(),
          sampler(request, bar).fit(request.table(), request.required("response"), store));
    }
  }

  static Map<String, Object> resume(Request request) throws IOException {
    try (RunStore store = RunFolder.resume(request.sent().whole());
        ProgressBar bar = request.progress()) {
      return conclude(
          request,
          request.run(),
          sampler(request, bar).resume(store, request.whole("draws").orElse(0)));
    }
  }

  static Map<String, Object> thin(Request request) {
    Posterior whole = request.posterior();
    Path small = request.folder().resolve("small");
    int draws =
        request.whole("draws").orElseThrow(() -> new BadInputException("draws must be given"));
    try (RunStore store = RunFolder.createLike(request.sent().whole(), small, false)) {
      return conclude(request, small, whole.thin(draws, store));
    }
  }

  static Map<String, Object> crossValidate(Request request) throws IOException {
    try (ProgressBar bar = request.progress()) {
      List<Score> scores =
          new ArrayList<>(
              sampler(request, bar)
                  .crossValidate(
                      request.table(),
                      request.required("response"),
                      request.text("leave_out"),
                      request.whole("folds").orElse(5),
                      request.level(),
                      fit -> {}));
      scores.add(Score.pooled(scores));
      return RowAnswers.scores(scores);
    }
  }

  /** The kind of a family's response; empty if the family cannot be built, which a fit will say. */
  static Map<String, Object> family(Request request) {
    Catalogue catalogue = request.builder().build().catalogue();
    try {
      Likelihood family =
          catalogue.create(Likelihood.class, request.required("family"), Settings.defaults());
      return Map.of("kind", JsonOutput.word(family.responseKind()));
    } catch (BadInputException refused) {
      return Map.of("kind", "");
    }
  }

  private static Ctmcmc sampler(Request request, ProgressBar bar) {
    Ctmcmc.Builder builder =
        RequestedSettings.give(request.json().path("settings"), request.builder()).progress(bar);
    request.number("time_limit").map(FitAnswers::limit).ifPresent(builder::timeLimit);
    if (request.json().path("until_converged").asBoolean()
        || Stream.of("target_ess", "target_rhat").anyMatch(key -> request.find(key).isPresent())) {
      builder.untilConverged(request.target());
    }
    return builder.build();
  }

  private static Duration limit(double seconds) {
    if (!(seconds >= 0)) {
      throw new BadInputException(
          Message.of("`timeLimit` must be 0 seconds or more, not %s", seconds));
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }

  private static Map<String, Object> conclude(Request request, Path run, Posterior posterior) {
    request.session().adopt(request, run, posterior);
    return VerdictAnswers.describe(request, posterior);
  }
}
