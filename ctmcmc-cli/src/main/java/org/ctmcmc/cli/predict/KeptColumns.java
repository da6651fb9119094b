package org.ctmcmc.cli.predict;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.Csv;
import picocli.CommandLine.Option;

/** The option that copies columns of the input to the front of the output. */
final class KeptColumns {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  @Option(
      names = "--keep",
      paramLabel = "COLUMNS",
      description = "Copy these columns, such as an id, to the front. Separate them by commas.")
  private List<String> lists = new ArrayList<>();

  List<String> names() {
    return Text.names(lists);
  }

  /** The columns to read: a model's, and as text any others that are kept. */
  Map<String, ColumnType> with(Map<String, ColumnType> ofModel) {
    Map<String, ColumnType> all = new LinkedHashMap<>(ofModel);
    names().forEach(name -> all.putIfAbsent(name, ColumnType.CATEGORICAL));
    return all;
  }

  /** The kept ones of some rows' columns. */
  List<Column> of(Table rows) {
    return names().stream().map(rows::column).toList();
  }

  /** A run's training rows, which must have them. */
  Table training(Posterior posterior) {
    Table rows = posterior.run().training();
    for (String name : names()) {
      if (!rows.has(name)) {
        throw new BadInputException(
            "--keep: the run holds only the columns that it used, and '%s' is not among them; name the training file too"
                .formatted(name));
      }
    }
    return rows;
  }

  /** A value as a cell; empty when it is missing. */
  static String cell(Column column, int row) {
    double value = column.value(row);
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return Csv.number(value);
    }
    return switch (column.type()) {
      case CATEGORICAL -> cell(column.levels().get((int) value));
      case BOOLEAN -> Boolean.toString(value == 1);
      case NUMERIC -> new BigDecimal(Csv.number(value)).stripTrailingZeros().toPlainString();
      case DATE ->
          Instant.ofEpochMilli(Math.round(value * TimeUnit.DAYS.toMillis(1)))
              .toString()
              .replace("T00:00:00Z", "");
    };
  }

  /** Text as a cell. A number is no formula, though it may begin with a sign. */
  static String cell(String text) {
    return NUMBER.matcher(text).matches() ? text : Csv.text(text);
  }
}
