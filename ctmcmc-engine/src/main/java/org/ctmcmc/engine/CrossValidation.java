package org.ctmcmc.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.prepare.Folds;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.internal.store.Threads;

/** Fits and scores the folds of a table, and sums up the doubts about those fits. */
final class CrossValidation {
  private CrossValidation() {}

  /** The fit of a fold, which is given the other rows and nothing else. */
  interface FoldFit {
    Posterior of(int fold, Table rows, BooleanSupplier anotherFailed);
  }

  /** Scores each fold in turn, with so many of their fits made at once. */
  static List<Score> scores(
      Folds dealt, FoldFit fit, int atOnce, double level, Consumer<Posterior> fits) {
    int folds = dealt.count();
    List<Score> scores = new ArrayList<>();
    List<Verdict> unconverged = new ArrayList<>();
    Message remedy = Message.of("give more `draws`");
    Map<String, List<Message>> misfits = new LinkedHashMap<>();
    Deque<Posterior> ready = new ArrayDeque<>();
    for (int fold = 0; fold < folds; fold++) {
      if (ready.isEmpty()) {
        ready.addAll(fits(dealt, fit, fold, Math.min(atOnce, folds - fold)));
      }
      Posterior posterior = ready.remove();
      posterior.caveats().silence();
      // The Brier scores of survival times are all at the first one's time.
      List<Double> time =
          scores.stream().limit(1).map(Score::brierTime).filter(Double::isFinite).toList();
      Posterior scored =
          time.isEmpty() ? posterior : posterior.survival().orElseThrow().withTimes(time);
      if (dealt.keepsGroupsWhole()) {
        scored.warnings.expect("new-group");
      }
      scores.add(scored.score(dealt.rows(fold, true), level));
      if (!posterior.isUsable(Target.DEFAULT)) {
        unconverged.add(posterior.verdict());
        if (posterior.info().settings().find(Settings.DRAWS_PER_START).isPresent()) {
          remedy = moreStarts(posterior.info().settings());
        } else if (posterior.outlook(Target.DEFAULT) == Outlook.STUCK) {
          remedy = posterior.remedy(Target.DEFAULT).orElseThrow();
        }
      }
      posterior
          .misfits()
          .forEach(
              (name, warning) ->
                  misfits.computeIfAbsent(name, none -> new ArrayList<>()).add(warning));
      fits.accept(posterior);
    }
    if (!unconverged.isEmpty()) {
      Warn.log(
          "not-converged",
          "{} of the {} fits have not converged, so these scores are rough. The first: {} Next: {}",
          unconverged.size(),
          folds,
          unconverged.get(0),
          remedy);
    }
    for (List<Message> warnings : misfits.values()) {
      Warn.log(
          warnings.get(0).code().orElseThrow(),
          "in {} of the {} fits {}",
          warnings.size(),
          folds,
          warnings.get(0));
    }
    return List.copyOf(scores);
  }

  /** A fold's run cannot be resumed. */
  private static Message moreStarts(Settings settings) {
    return Message.of(
        "give more starts: `warmup=%d` `thin=%d` `draws-per-start=%d` `draws=%d`",
        settings.get(Settings.WARMUP),
        settings.get(Settings.THIN),
        settings.get(Settings.DRAWS_PER_START),
        4L * settings.get(Settings.DRAWS));
  }

  private static List<Posterior> fits(Folds dealt, FoldFit fit, int first, int count) {
    if (count == 1) {
      return List.of(fit.of(first, dealt.rows(first, false), () -> false));
    }
    Posterior[] fits = new Posterior[count];
    new Threads(count, null)
        .run(
            count,
            (i, failed, spare) ->
                fits[i] = fit.of(first + i, dealt.rows(first + i, false), failed));
    return List.of(fits);
  }
}
