package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.io.Csv;

/** Writes batches of predictions as one CSV table. */
final class PredictionsCsv implements Consumer<Predictions> {
  private final PrintWriter out;
  private boolean begun;

  PredictionsCsv(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void accept(Predictions batch) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("mean", batch.mean());
    columns.put("sd", batch.sd());
    columns.put("lower", batch.lower());
    columns.put("upper", batch.upper());
    if (batch.hasObservationInterval()) {
      columns.put("new_lower", batch.observationLower());
      columns.put("new_upper", batch.observationUpper());
    }
    if (batch.hasMedian()) {
      columns.put("median", batch.median());
      columns.put("median_lower", batch.medianLower());
      columns.put("median_upper", batch.medianUpper());
    }
    if (!begun) {
      out.print(String.join(",", columns.keySet()) + "\n");
      begun = true;
    }
    for (int row = 0; row < batch.rows(); row++) {
      StringJoiner line = new StringJoiner(",", "", "\n");
      for (double[] column : columns.values()) {
        line.add(Csv.number(column[row]));
      }
      out.print(line);
    }
    out.flush();
  }

  /** Writes a line for each draw, with the mean response of every row. */
  static void writeDraws(Posterior posterior, Table rows, Path file) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.print(".chain,.iteration,.draw,.log_weight");
      for (int row = 1; row <= rows.rows(); row++) {
        out.print(",f[" + row + "]");
      }
      out.print('\n');
      AtomicLong written = new AtomicLong();
      posterior.forEachDraw(
          rows,
          (draw, values) -> {
            StringBuilder line = new StringBuilder();
            line.append(draw.chain() + 1).append(',').append(draw.index() + 1).append(',');
            line.append(written.incrementAndGet()).append(',').append(Csv.number(draw.logWeight()));
            for (double value : values) {
              line.append(',').append(Csv.number(value));
            }
            out.append(line.append('\n'));
          });
      if (out.checkError()) {
        throw new IOException(file + " is incomplete; is its disk full?");
      }
    }
  }
}
