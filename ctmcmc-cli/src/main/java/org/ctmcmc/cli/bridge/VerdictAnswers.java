package org.ctmcmc.cli.bridge;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.report.Grid;
import org.ctmcmc.report.Report;
import org.ctmcmc.report.Words;

/** The commands that say what a run is, and how far to trust it. */
final class VerdictAnswers {
  private VerdictAnswers() {}

  static Map<String, Object> describe(Request request, Posterior posterior) {
    RunInfo info = posterior.info();
    Settings settings = info.settings();
    Verdict verdict = posterior.verdict(request.target());
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("model", Words.model(info));
    answer.put("verdict", posterior.conclusion(verdict.target()));
    answer.put("usable", posterior.isUsable(verdict.target()));
    answer.put("converged", verdict.converged());
    answer.put("family", settings.get(Settings.FAMILY).split(":", 2)[0]);
    answer.put("response", info.schema().response());
    answer.put("classes", info.schema().classes());
    answer.put("kind", JsonOutput.word(posterior.likelihood().responseKind()));

    // The verdict of a thinned run counts the chains and the draws of the whole one.

    answer.put("chains", info.isThinned() ? settings.get(Settings.CHAINS) : verdict.chains());
    answer.put("draws", info.isThinned() ? settings.get(Settings.DRAWS) : verdict.draws());
    Map<String, String> chosen = new LinkedHashMap<>();
    Words.settings(info).forEach((name, value) -> chosen.put(name.replace('-', '_'), value));
    answer.put("groups", settings.list(Settings.GROUP));
    answer.put("settings", chosen);
    answer.put(
        "columns",
        posterior.columns().entrySet().stream()
            .map(
                column ->
                    Map.of("name", column.getKey(), "type", JsonOutput.word(column.getValue())))
            .toList());
    return answer;
  }

  static Map<String, Object> summary(Request request) throws IOException {
    Posterior posterior = request.posterior();
    Verdict verdict = posterior.verdict(request.target());
    Vocabulary words = request.vocabulary();

    return Map.of(
        "converged",
        verdict.converged(),
        "verdict",
        posterior.conclusion(verdict.target()),
        "reliability",
        posterior.reliability().toString(),
        "remedy",
        posterior.remedy(verdict.target()).map(words::worded).orElse(""),
        "checks",
        Grid.checks(verdict),
        "thinned",
        posterior.info().isThinned(),
        "parameters",
        Grid.convergence(posterior.convergence()),
        "model_checks",
        Grid.modelChecks(posterior, words));
  }

  static Map<String, Object> report(Request request) throws IOException {
    Report report =
        Report.of(request.posterior())
            .withTarget(request.target())
            .withWording(request.vocabulary())
            .withPredictors(request.texts("predictors"));
    report = request.text("title").map(report::withTitle).orElse(report);
    if (request.find("table").isPresent()) {
      report = report.withTestRows(request.table());
    }
    report.write(request.folder().resolve("report.html"));
    return Map.of();
  }
}
