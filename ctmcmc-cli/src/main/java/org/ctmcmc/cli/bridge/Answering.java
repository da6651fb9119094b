package org.ctmcmc.cli.bridge;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.report.Grid;

/** Which method answers which command. */
final class Answering {
  private Answering() {}

  /** The answer, in which each result and table stands as the description of its file. */
  static Map<String, Object> answer(Request request) throws IOException {
    Map<String, Object> answer = new LinkedHashMap<>(results(request));
    for (Map.Entry<String, Object> part : answer.entrySet()) {
      Object value = part.getValue() instanceof Grid grid ? grid.layout().table() : part.getValue();
      part.setValue(
          value instanceof Table table ? OutgoingTable.write(table, request.folder()) : value);
    }
    return answer;
  }

  private static Map<String, Object> results(Request request) throws IOException {
    String command = request.required("command");
    return switch (command) {
      case "fit" -> FitAnswers.fit(request);
      case "resume" -> FitAnswers.resume(request);
      case "thin" -> FitAnswers.thin(request);
      case "observed" -> RowAnswers.observed(request);
      case "cross_validate" -> FitAnswers.crossValidate(request);
      case "family" -> FitAnswers.family(request);
      case "describe" -> VerdictAnswers.describe(request, request.posterior());
      case "summary" -> VerdictAnswers.summary(request);
      case "report" -> VerdictAnswers.report(request);
      case "predict" -> RowAnswers.predict(request);
      case "effects" -> RowAnswers.effects(request);
      case "score" -> RowAnswers.score(request);
      case "survival" -> RowAnswers.survival(request);
      case "loo" -> RowAnswers.loo(request);
      case "draws" -> DrawAnswers.draws(request);
      case "importance" -> FindingAnswers.importance(request);
      case "interactions" -> FindingAnswers.interactions(request);
      case "explain" -> FindingAnswers.explain(request);
      case "ice" -> FindingAnswers.ice(request);
      case "terms" -> FindingAnswers.terms(request);
      case "dependence" -> FindingAnswers.dependence(request);
      default -> throw new BadInputException("there is no command '" + command + "'");
    };
  }
}
