package org.ctmcmc.engine.internal.stepped;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.predict.NewRows;
import org.ctmcmc.engine.internal.prepare.DataHash;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.Orders;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.spec.FittedTerm;

/**
 * The data that a stepped chain is conditional on. Each change is checked, and makes a new
 * instance.
 *
 * @param info the chain's settings and encoding, and the table's size and hash
 * @param table every column, with the response, weights and offset that each row came with
 * @param observations the present response and weights
 * @param offset the present offset
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the array.
public record ChainData(RunInfo info, Table table, Observations observations, double[] offset) {

  /** These data with another response; 0 or 1 when it is two-valued. */
  public ChainData withResponse(double[] response, Likelihood likelihood) {
    requireRows(response, "response");
    for (int row = 0; likelihood.isBinary() && row < response.length; row++) {
      require(response[row] == 0 || response[row] == 1, "response", row, "must be 0 or 1");
    }
    return with(observations.withResponse(response), likelihood);
  }

  /** These data with other precision weights. */
  public ChainData withWeights(double[] weights, Likelihood likelihood) {
    if (!likelihood.takesWeights()) {
      throw new BadInputException(
          "the family " + info.settings().get(Settings.FAMILY) + " takes no weights");
    }
    requireRows(weights, "weight");
    for (int row = 0; row < weights.length; row++) {
      require(weights[row] >= 0, "weight", row, "cannot be negative");
    }
    return with(observations.withWeights(weights), likelihood);
  }

  private ChainData with(Observations changed, Likelihood likelihood) {
    for (int row = 0; row < changed.rows(); row++) {
      Optional<String> objection = likelihood.objection(changed, row);
      if (objection.isPresent()) {
        throw new BadInputException("at index " + row + ": " + objection.get());
      }
    }
    return new ChainData(info, table, changed, offset);
  }

  /** These data, with the constants of a model's terms written down before the data change. */
  public ChainData withConstantsOf(Model model) {
    return new ChainData(
        info.with(FittedTerm.write(model.terms(), info.settings())), table, observations, offset);
  }

  /** These data with another offset. */
  public ChainData withOffset(double[] changed) {
    requireRows(changed, "offset");
    RunInfo marked = info.with(info.settings().with(Settings.STEPPED_OFFSET, true));
    return new ChainData(marked, table, observations, changed.clone());
  }

  /** These data with other values in some predictors or multipliers. */
  public ChainData withColumns(List<Column> columns) {
    Table changed = table;
    Table given = Orders.asCodes(Table.of(columns), info.schema().predictors());
    for (Column column : given.columns()) {
      requireChangeable(column.name());
      changed = changed.with(column);
    }
    requireSeen(
        given, info.schema().predictors().stream().filter(p -> given.has(p.name())).toList());
    return over(TermRows.withGroupsAsLevels(changed, info.settings()), observations, offset);
  }

  private void requireChangeable(String name) {
    Optional<Predictor> predictor =
        info.schema().predictors().stream().filter(p -> p.name().equals(name)).findFirst();
    if (predictor.isEmpty() && !Forests.multipliers(info.settings()).contains(name)) {
      throw new BadInputException(
          "'%s' is neither a predictor nor a multiplier of this chain%s"
              .formatted(name, Spelling.suggest(name, new NewRows(info).columns().keySet())));
    }
    if (predictor.isPresent() && predictor.get().bins() == 1) {
      throw idle(name);
    }
    if (predictor.isPresent()
        && !Forests.ofTermsAlone(info).contains(name)
        && info.settings().get(Settings.MIN_LEAF) > 0) {
      throw new BadInputException(
          Message.of(
              "a chain whose predictors change needs `min-leaf=0`, since a new value can take the last row from a leaf"));
    }
  }

  private static BadInputException idle(String name) {
    return new BadInputException(
        "'%s' was constant when the chain started, so it has no cuts; start with values that span its range"
            .formatted(name));
  }

  /** These data with more rows, which have every column of the first. */
  public ChainData withRows(Table added, Likelihood likelihood) {
    Table rows =
        Orders.asCodes(
            TermRows.withGroupsAsLevels(added, info.settings()), info.schema().predictors());
    Table joined = Table.of(table.columns().stream().map(column -> join(column, rows)).toList());
    if (rows.rows() == 0) {
      return this;
    }
    requireSeen(rows, info.schema().predictors());
    for (Predictor predictor : info.schema().predictors()) {
      if (predictor.bins() == 1
          && Arrays.stream(joined.column(predictor.name()).values()).distinct().count() > 1) {
        throw idle(predictor.name());
      }
    }
    Training.requireAnswered(rows, info.schema().response());
    Observations more =
        Training.observations(
            rows, () -> table, info.schema(), info.settings(), Responses.of(likelihood));
    return over(
        joined,
        Observations.of(join(more, Observations::response))
            .withWeights(join(more, Observations::weight))
            .withAuxiliary(join(more, Observations::auxiliary))
            .withEntries(join(more, Observations::entry)),
        Doubles.concat(offset, Training.offset(rows, info.settings())));
  }

  private double[] join(Observations more, ToDoubleBiFunction<Observations, Integer> value) {
    int rows = observations.rows();
    return IntStream.range(0, rows + more.rows())
        .mapToDouble(
            row ->
                row < rows
                    ? value.applyAsDouble(observations, row)
                    : value.applyAsDouble(more, row - rows))
        .toArray();
  }

  private static Column join(Column column, Table rows) {
    Column more = rows.column(column.name());
    double[] values = more.values();
    boolean ofLevels = column.type() == ColumnType.CATEGORICAL;
    List<String> levels = new ArrayList<>(column.levels());
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        continue;
      }
      if (ofLevels != (more.type() == ColumnType.CATEGORICAL)) {
        throw new BadInputException(
            "%s: the column must hold %s, as it did when the chain started"
                .formatted(rows.locate(row, column.name()), ofLevels ? "levels" : "numbers"));
      }
      if (ofLevels) {
        String level = more.levels().get((int) values[row]);
        if (!levels.contains(level)) {
          levels.add(level);
        }
        values[row] = levels.indexOf(level);
      }
    }
    return Column.of(column.name(), column.type(), Doubles.concat(column.values(), values), levels);
  }

  private void requireSeen(Table rows, List<Predictor> predictors) {
    NewRows encoder =
        new NewRows(
            new RunInfo(Settings.defaults(), new Schema(predictors, "", List.of()), 0, "", ""));
    encoder.encode(TermRows.withGroupsAsLevels(rows, info.settings()));
    Optional<String> unseen = encoder.firstUnseen();
    if (unseen.isPresent()) {
      throw new BadInputException(
          unseen.get()
              + ", which the chain's first table did not have; start with one that has it");
    }
  }

  private ChainData over(Table changed, Observations response, double[] added) {
    return new ChainData(
        new RunInfo(
            info.settings(), info.schema(), changed.rows(), DataHash.of(changed), info.version()),
        changed,
        response,
        added);
  }

  private void requireRows(double[] values, String role) {
    if (values.length != info.rows()) {
      throw new BadInputException(
          "the chain has %d rows, but got %d values of the %s"
              .formatted(info.rows(), values.length, role));
    }
    for (int row = 0; row < values.length; row++) {
      require(Double.isFinite(values[row]), role, row, "must be finite");
    }
  }

  private static void require(boolean holds, String role, int row, String rule) {
    if (!holds) {
      throw new BadInputException("the " + role + " at index " + row + " " + rule);
    }
  }
}
