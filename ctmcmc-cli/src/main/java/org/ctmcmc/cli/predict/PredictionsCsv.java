package org.ctmcmc.cli.predict;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.io.Csv;

/** Writes batches of predictions as one CSV table. */
final class PredictionsCsv {
  private final PrintWriter out;
  private boolean begun;

  PredictionsCsv(PrintWriter out) {
    this.out = out;
  }

  /** Writes a batch, after some columns of its rows. */
  void write(List<Column> kept, Predictions batch) {
    Map<String, double[]> columns = batch.columns();
    List<Column> front = new ArrayList<>(kept);
    if (!batch.classes().isEmpty()) {
      front.add(Column.categorical("class", batch.mostProbable().toArray(String[]::new)));
    }
    if (!begun) {
      header(Stream.concat(front.stream().map(Column::name), columns.keySet().stream()).toList());
      begun = true;
    }
    for (int row = 0; row < batch.rows(); row++) {
      StringJoiner line = new StringJoiner(",", "", "\n");
      for (Column column : front) {
        line.add(KeptColumns.cell(column, row));
      }
      for (double[] column : columns.values()) {
        line.add(Csv.number(column[row]));
      }
      out.print(line);
    }
    out.flush();
  }

  private void header(List<String> names) {
    for (String name : names) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new BadInputException(
            "--keep: the output has a column '%s' of its own; rename the input's".formatted(name));
      }
    }
    out.print(String.join(",", names.stream().map(Csv::text).toList()) + "\n");
  }
}
