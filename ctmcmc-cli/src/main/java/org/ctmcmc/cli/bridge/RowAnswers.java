package org.ctmcmc.cli.bridge;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.cli.options.Measure;
import org.ctmcmc.cli.predict.OutputColumns;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.engine.Effects;
import org.ctmcmc.engine.LeaveOneOut;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.SurvivalFit;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.report.Grid;

/** The commands that predict or score some rows. */
final class RowAnswers {
  /** The warnings that a prediction gives of its mean and median times. */
  private static final Set<String> OF_TIMES = Set.of("beyond-follow-up", "unstable-mean");

  private RowAnswers() {}

  static Map<String, Object> predict(Request request) throws IOException {
    Posterior posterior = Measure.withTimes(request.focus(), request.numbers("times"));
    Table rows = request.rows(posterior);
    Set<String> unwanted = request.json().path("chances_only").asBoolean() ? OF_TIMES : Set.of();
    Supplier<Predictions> predictions =
        () ->
            request.json().path("means_only").asBoolean()
                ? posterior.predictMeans(rows)
                : posterior.predict(rows, request.level(), request.numbers("quantiles"));
    return Map.of("predictions", table(request.session().hushing(unwanted, predictions)));
  }

  /** The training rows' responses as the fit codes them, and which times are of events. */
  static Map<String, Object> observed(Request request) {
    Posterior posterior = request.posterior();
    Observations data = posterior.observations(posterior.run().training());
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("y", IntStream.range(0, data.rows()).mapToDouble(data::response).toArray());
    if (posterior.survival().isPresent()) {
      columns.put(
          "event",
          IntStream.range(0, data.rows())
              .mapToDouble(row -> Survival.isCensored(data, row) ? 0 : 1)
              .toArray());
    }
    return Map.of("observed", OutputColumns.of(columns));
  }

  static Map<String, Object> effects(Request request) throws IOException {
    Posterior posterior = request.focus();
    String among = request.text("among").orElse("all");
    Contrast contrast =
        new Contrast(
            request.text("treatment"),
            request.text("from"),
            request.text("to"),
            Stream.of(Contrast.Among.values())
                .filter(each -> JsonOutput.word(each).equals(among))
                .findAny()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            Message.of(
                                "`among` must be 'all', 'treated' or 'untreated', not '%s'",
                                among))),
            request.text("by"));
    Effects effects = posterior.effects(request.rows(posterior), contrast, request.level());
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("rows", OutputColumns.of(effects));
    answer.put(
        "positions",
        Table.of(
            Column.numeric(
                "position", IntStream.of(effects.positions()).asDoubleStream().toArray())));
    answer.put("average", table(effects.average()));
    answer.put("subgroups", Grid.subgroups("rows with", effects.subgroups()));
    answer.put("by", Grid.levels(effects.by()));
    answer.put("differences", Grid.differences(effects.differences()));
    answer.put("assumptions", Effects.ASSUMPTIONS);
    request
        .number("restricted_mean")
        .or(effects::horizon)
        .ifPresent(time -> answer.put("restricted_mean", time));
    if (request.json().path("draws").asBoolean()) {
      answer.put(
          "draws",
          DrawAnswers.write(
              request,
              (draw, count) -> OutputColumns.ofAverages(effects),
              effects::forEachAverage));
      answer.put(
          "row_draws",
          DrawAnswers.write(
              request,
              (draw, count) -> OutputColumns.numbered("effect", count),
              effects::forEachDraw));
    }
    return answer;
  }

  static Map<String, Object> score(Request request) throws IOException {
    Posterior posterior = Measure.withTimes(request.posterior(), request.numbers("at"));
    return scores(List.of(posterior.score(request.rows(posterior), request.level())));
  }

  static Map<String, Object> scores(List<Score> scores) {
    Map<String, Score> numbered = new LinkedHashMap<>();
    scores.forEach(score -> numbered.put(Integer.toString(numbered.size()), score));
    return Map.of("scores", Grid.scores(numbered));
  }

  static Map<String, Object> survival(Request request) throws IOException {
    Posterior posterior = request.posterior();
    SurvivalFit fit = Measure.survival(posterior, request.text("cause"));
    List<Double> times = request.numbers("times");
    return Map.of(
        "curve",
        Grid.survival(
            fit.average(
                request.rows(posterior), times.isEmpty() ? fit.times() : times, request.level())));
  }

  static Map<String, Object> loo(Request request) throws IOException {
    LeaveOneOut loo = request.posterior().leaveOneOut();
    return Map.of(
        "elpd_loo", loo.elpd().value(),
        "se_elpd_loo", loo.elpd().se(),
        "p_loo", loo.effectiveParameters(),
        "high_k", loo.highK(),
        "pointwise",
            Table.of(
                Column.numeric("elpd_loo", loo.pointwise()),
                Column.numeric("pareto_k", loo.paretoK())));
  }

  private static Table table(Predictions predictions) {
    return Table.of(OutputColumns.of(predictions));
  }
}
