package org.ctmcmc.cli.predict;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.io.CopiedColumns;
import org.ctmcmc.io.ParquetOutput;
import org.ctmcmc.report.WholeFile;

/** Writes batches of predictions as one table, in CSV or Parquet. */
final class PredictionRows {
  /** What makes the predictions. */
  interface Work {
    void writeTo(PredictionRows output) throws IOException;
  }

  private interface Format {
    void write(CopiedColumns front, Table own) throws IOException;
  }

  private final Format format;

  private PredictionRows(Format format) {
    this.format = format;
  }

  static PredictionRows csv(Writer out) {
    return new PredictionRows(new PredictionsCsv(out)::write);
  }

  static boolean isParquet(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".parquet");
  }

  /** Writes a file, in the format that its name says. */
  static void toFile(Path file, Work work) throws IOException {
    WholeFile.write(
        file,
        out -> {
          if (isParquet(file)) {
            ParquetOutput parquet = new ParquetOutput(out);
            work.writeTo(new PredictionRows(parquet::write));
            parquet.finish();
          } else {
            work.writeTo(csv(new BufferedWriter(new OutputStreamWriter(out, UTF_8))));
          }
        });
  }

  /** Writes a batch, after some columns of its rows. */
  void write(CopiedColumns front, Predictions batch) {
    write(front, Table.of(OutputColumns.of(batch)));
  }

  /** Writes any table, after some columns of its rows. */
  void write(CopiedColumns front, Table own) {
    for (Column column : front.columns()) {
      if (own.has(column.name())) {
        throw new BadInputException(
            "--keep: the output has a column '%s' of its own; rename the input's"
                .formatted(column.name()));
      }
    }
    try {
      format.write(front, own);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
