package org.ctmcmc.cli.bridge;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.cli.predict.OutputColumns;
import org.ctmcmc.engine.Posterior;

/** The command that hands over draws, without holding them. */
final class DrawAnswers {
  private DrawAnswers() {}

  static Map<String, Object> draws(Request request) throws IOException {
    Posterior posterior = request.focus();
    String of = request.required("of");
    return Map.of(
        "draws",
        table(request, posterior, of),
        "case_weights",
        posterior.likelihood().hasCaseWeights());
  }

  private static Map<String, Object> table(Request request, Posterior posterior, String of)
      throws IOException {
    return switch (of) {
      case "parameters" -> parameters(request, posterior);
      case "mean" -> {
        Table rows = request.rows(posterior);
        yield write(
            request,
            (draw, count) -> OutputColumns.ofMeans(posterior, rows.rows()),
            sink -> posterior.forEachDraw(rows, sink));
      }
      case "observations" -> {
        Table rows = request.rows(posterior);
        yield write(
            request,
            (draw, count) -> OutputColumns.numbered("y", count),
            sink ->
                request
                    .whole("seed")
                    .ifPresentOrElse(
                        seed -> posterior.simulate(rows, seed, sink),
                        () -> posterior.simulate(rows, sink)));
      }
      case "log_likelihood" -> logLikelihoods(request, posterior);
      default -> throw new BadInputException("there are no draws of '" + of + "'");
    };
  }

  private static Map<String, Object> parameters(Request request, Posterior posterior)
      throws IOException {
    List<Predictor> predictors = posterior.info().schema().predictors();
    return write(
        request,
        (draw, count) ->
            Stream.of(
                    draw.values().keySet().stream(),
                    Stream.of("leaves"),
                    predictors.stream().map(predictor -> "splits[" + predictor.name() + "]"))
                .flatMap(some -> some),
        sink ->
            posterior.forEachDraw(
                draw ->
                    sink.accept(
                        draw,
                        Doubles.concat(
                            Doubles.toArray(draw.values().values()),
                            new double[] {draw.forest().leaves()},
                            Arrays.stream(draw.forest().splits(predictors.size()))
                                .asDoubleStream()
                                .toArray()))));
  }

  private static Map<String, Object> logLikelihoods(Request request, Posterior posterior)
      throws IOException {
    if (posterior.likelihood().densityPower() != 1) {
      throw new BadInputException(
          Message.of(
              "this family is a loss and no density of the responses, so it has no log likelihood for each row; use `crossValidate`"));
    }
    return write(
        request,
        (draw, count) -> OutputColumns.numbered("log_lik", count),
        posterior::forEachLogLikelihood);
  }

  /** Names the columns by the first draw and the number of its values. */
  static Map<String, Object> write(
      Request request,
      BiFunction<Draw, Integer, Stream<String>> names,
      Consumer<BiConsumer<Draw, double[]>> draws)
      throws IOException {
    List<Column> columns = new ArrayList<>();
    return OutgoingTable.stream(
        request.folder(),
        columns,
        sink ->
            draws.accept(
                (draw, values) -> {
                  if (columns.isEmpty()) {
                    Stream.concat(
                            Stream.of(".chain", ".iteration", ".log_weight"),
                            names.apply(draw, values.length))
                        .forEach(name -> columns.add(Column.numeric(name)));
                  }
                  sink.accept(
                      Doubles.concat(
                          new double[] {draw.chain() + 1, draw.index() + 1, draw.logWeight()},
                          values));
                }));
  }
}
