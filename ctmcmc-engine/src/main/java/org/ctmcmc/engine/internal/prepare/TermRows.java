package org.ctmcmc.engine.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.spec.ColumnNames;
import org.ctmcmc.engine.internal.spec.Warn;

/**
 * Some rows as the terms of a model read them. The terms' columns are among the predictors, so that
 * a run keeps their levels.
 *
 * @param table has every column of the terms, with groups as levels
 * @param all the bins of all predictors
 */
public record TermRows(Table table, BinnedData all, Settings settings) implements Rows {
  /** Some rows, with their groups as levels whatever the columns held. */
  public static Table withGroupsAsLevels(Table rows, Settings settings) {
    Table coded = rows;
    for (String name : new TermLayout(settings).columns(Term.Role.GROUP)) {
      if (rows.has(name) && rows.column(name).type() != ColumnType.CATEGORICAL) {
        Cells.refuseInfinite(rows, name);
        coded = coded.with(Column.categorical(name, Cells.texts(rows.column(name))));
      }
    }
    return coded;
  }

  /** Refuses training rows that lack a group, or of which all that count have the same. */
  static void requireGroups(Table training, String name, int[] counted, ResponseCoding response) {
    Cells.refuse(
        training, name, Double::isNaN, "the group is missing; fill it in or remove the row");
    long groups =
        Arrays.stream(counted).mapToDouble(training.column(name)::value).distinct().count();
    if (groups == 1) {
      throw new BadInputException(
          Message.of(
              "%s: `group` needs two groups or more, but '%s' has one%s",
              training.source(),
              name,
              counted.length < training.rows()
                  ? " among the rows whose weight or exposure is not 0"
                  : ""));
    }
    if (groups == counted.length && !response.isCount()) {
      Warn.log(
          "singleton-groups",
          "every row has a group of its own in '{}', so only the priors tell the groups' spread from the noise",
          name);
    }
  }

  /** These of the rows, which may repeat. */
  public TermRows select(int... rows) {
    return new TermRows(table.select(rows), all.select(rows), settings);
  }

  @Override
  public int size() {
    return all.rows();
  }

  @Override
  public double[] numbers(String column) {
    return Cells.numbers(table, column, "value");
  }

  @Override
  public List<String> levels(String column) {
    Predictor predictor = all.predictors().get(variable(column));
    return predictor.isCategorical() ? predictor.levels() : List.of();
  }

  @Override
  public int[] codes(String column) {
    int variable = variable(column);
    int known = levels(column).size();
    return IntStream.range(0, size())
        .map(row -> all.bin(row, variable))
        .map(bin -> bin < known ? bin : -1)
        .toArray();
  }

  @Override
  public Optional<String> level(int row, String column) {
    double value = table.column(column).value(row);
    return Double.isNaN(value)
        ? Optional.empty()
        : Optional.of(Cells.text(table.column(column), value));
  }

  @Override
  public BinnedData bins() {
    return Forests.seenBy(Settings.MAIN_FOREST, settings, all);
  }

  private int variable(String column) {
    return ColumnNames.find(column, all.predictors(), Settings.TERMS);
  }
}
