package org.ctmcmc.engine.internal.predict;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.prepare.Cells;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.store.ThinnedRun;
import org.ctmcmc.engine.internal.wire.PackedRun;

/** Predicts one source of new rows, a batch at a time, and gathers the warnings about them. */
public final class Predicting {
  private final OpenRun run;
  private final Response response;
  private final NewRows encoder;

  /** Starts with no warnings. */
  public Predicting(OpenRun run) {
    this.run = run;
    response = run.response();
    encoder = new NewRows(run.info(), run.stored()::training);
  }

  /** The columns that new rows are read for, with their types. */
  public Map<String, ColumnType> columns() {
    Map<String, ColumnType> columns = encoder.columns();
    response
        .observationColumn()
        .filter(name -> response.hasIntervals())
        .ifPresent(name -> columns.put(name, ColumnType.NUMERIC));
    return columns;
  }

  /** The numbers that a batch holds for each row. */
  public long numbersInRow() {
    return run.draws() * Etas.count(run.family()) + columns().size();
  }

  /** Some rows as the model reads them. */
  public ModelRows encode(Table rows) {
    return new ModelRows(
        run.info(), run.terms(), encoder.encode(rows), Training.offset(rows, run.settings()));
  }

  /** Some rows with every predictor. */
  public Table complete(Table rows) {
    return encoder.encode(rows).table();
  }

  /**
   * Some columns of predictions, and what they cost.
   *
   * @param numbersInRow those that a batch holds for each row
   * @param columns by name, at a batch of rows
   */
  public record Job(long numbersInRow, Function<Table, Map<String, double[]>> columns) {
    /** The columns at each batch of a table, in order. */
    public Stream<Map<String, double[]>> inBatches(Table rows) {
      return Forecast.batches(rows.rows(), numbersInRow).stream().map(rows::select).map(columns);
    }
  }

  /** All the columns, with intervals that hold this probability, and these quantiles. */
  public Job summaries(double level, double... quantiles) {
    return new Job(numbersInRow(), rows -> predict(rows, level, quantiles));
  }

  /** Of those columns, the mean or each class's probability. */
  public Job means() {
    if (response.doubtsEachMean()) {
      Job all = summaries(0.95);
      return new Job(
          all.numbersInRow,
          all.columns.andThen(columns -> Maps.filterKeys(columns, Summaries.MEAN::equals)));
    }
    return new Job(
        8L * (Etas.count(run.family()) + columns().size()),
        rows -> Means.of(run, rows, encode(rows)));
  }

  private Map<String, double[]> predict(Table rows, double level, double[] quantiles) {
    Optional<Observations> unobserved =
        response.hasIntervals() && lackedColumn(rows).isEmpty()
            ? Optional.of(unobserved(rows))
            : Optional.empty();
    Map<String, double[]> columns =
        Summaries.of(new Forecast(run, encode(rows)), response, level, quantiles, unobserved);
    response.doubt(columns, run).ifPresent(encoder::warn);
    return columns;
  }

  /** Hands over every draw with a new observation at each of some rows. */
  public void simulate(Table rows, long seed, BiConsumer<Draw, double[]> sink) {
    Optional<String> lacked = lackedColumn(rows);
    if (lacked.isPresent()) {
      throw new BadInputException(
          "%s has no column '%s', on which a new observation depends"
              .formatted(rows.source(), lacked.get()));
    }
    Observations data = unobserved(rows);
    List<ChainRandom> streams =
        IntStream.range(0, run.chains())
            .mapToObj(chain -> new ChainRandom(seed, -1 - chain))
            .toList();
    run.forEachDraw(
        encode(rows),
        (draw, etas) -> sink.accept(draw, simulate(draw, etas, data, streams.get(draw.chain()))));
  }

  private double[] simulate(Draw draw, Etas etas, Observations data, RandomGenerator random) {
    Likelihood drawn = run.family().withParameters(draw.values());
    double[] responses = new double[data.rows()];
    for (int row = 0; row < responses.length; row++) {
      OptionalDouble simulated =
          data.weight(row) == 0 || Double.isNaN(data.auxiliary(row))
              ? OptionalDouble.of(Double.NaN)
              : etas.simulate(drawn, data, row, random);
      if (simulated.isEmpty()) {
        throw new BadInputException(
            "the family %s does not describe the responses fully, so it gives no new observations"
                .formatted(run.settings().get(Settings.FAMILY)));
      }
      responses[row] = simulated.getAsDouble();
    }
    return responses;
  }

  private Optional<String> lackedColumn(Table rows) {
    return response.observationColumn().filter(name -> !rows.has(name));
  }

  /** The rows as one new observation each. An auxiliary value that will not do is NaN. */
  private Observations unobserved(Table rows) {
    Observations data = Observations.of(new double[rows.rows()]);
    Optional<String> weights = run.settings().find(Settings.WEIGHTS).filter(rows::has);
    if (weights.isPresent() && !run.family().hasCaseWeights()) {
      data = data.withWeights(Cells.weights(rows, weights.get()));
    }
    missingWeights(rows)
        .map(
            name ->
                Message.of(
                    "%s has no column '%s', the fit's weights, so the intervals of new observations are those of a row of weight 1; add the column to get each row's own",
                    rows.source(), name))
        .ifPresent(warning -> encoder.warn(warning.withCode("no-weights")));
    Optional<Column> column = response.observationColumn().map(rows::column);
    if (column.isEmpty()) {
      return data;
    }
    Observations given = data.withAuxiliary(column.get().values());
    IntPredicate usable =
        row ->
            column.get().type() != ColumnType.CATEGORICAL
                && (!response.isCount()
                    || (Double.isFinite(given.auxiliary(row))
                        && run.family().objection(given, row).isEmpty()));
    return data.withAuxiliary(
        IntStream.range(0, rows.rows())
            .mapToDouble(row -> usable.test(row) ? given.auxiliary(row) : Double.NaN)
            .toArray());
  }

  /**
   * The fit's precision weights, if these rows lack them and 1 would not do as it did in training.
   */
  Optional<String> missingWeights(Table rows) {
    return run.settings()
        .find(Settings.WEIGHTS)
        .filter(name -> !run.family().hasCaseWeights() && !rows.has(name))
        .filter(name -> PackedRun.hasUnevenWeights(ThinnedRun.whole(run.stored())));
  }

  /** The warnings about the rows so far. */
  public List<Message> warnings() {
    return encoder.warnings();
  }
}
