package org.ctmcmc.cli.predict;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.CopiedColumns;
import org.ctmcmc.io.Csv;
import org.ctmcmc.io.TableFile;
import picocli.CommandLine.Option;

/** The option that copies columns of the input to the front of the output. */
final class KeptColumns {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|-Inf");

  @Option(
      names = "--keep",
      paramLabel = "COLUMNS",
      description = "Copy these columns, such as an id, to the front. Separate them by commas.")
  private List<String> lists = new ArrayList<>();

  /** Some rows, and their kept columns. */
  record Kept(Table rows, CopiedColumns front) {
    /** The kept columns of some of the rows, for a CSV file. */
    CopiedColumns front(int[] positions) {
      return front.columns().isEmpty()
          ? front
          : CopiedColumns.of(Table.of(front.columns()).select(positions).columns());
    }
  }

  private List<String> names() {
    return Text.names(lists);
  }

  /** Reads a model's columns and the kept ones, in batches of at most this many rows. */
  void read(TableFile file, Map<String, ColumnType> ofModel, int size, Consumer<Kept> batches) {
    file.read(ofModel, names(), size, (rows, front) -> batches.accept(new Kept(rows, front)));
  }

  /** All the rows of a file. */
  Kept whole(TableFile file, Map<String, ColumnType> ofModel) {
    List<Kept> whole = new ArrayList<>();
    read(file, ofModel, Integer.MAX_VALUE, whole::add);
    return whole.get(0);
  }

  /** A run's training rows, which must have the kept columns. */
  Kept training(Posterior posterior) {
    Table rows = posterior.run().training();
    names().forEach(name -> requireHeld("--keep", name, rows));
    return new Kept(rows, CopiedColumns.of(names().stream().map(rows::column).toList()));
  }

  /** Refuses an option's column that a run's training rows lack. */
  static void requireHeld(String option, String name, Table training) {
    if (!training.has(name)) {
      throw new BadInputException(
          "%s: the run holds only the columns that it used, and '%s' is not among them; name the training file too"
              .formatted(option, name));
    }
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
