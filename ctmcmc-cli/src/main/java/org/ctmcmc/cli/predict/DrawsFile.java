package org.ctmcmc.cli.predict;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.slf4j.MarkerFactory.getMarker;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.cli.options.OutputFile;
import org.ctmcmc.engine.Effects;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.Csv;
import org.ctmcmc.report.WholeFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A CSV file with a line for each draw, and a column for each predicted row.
 *
 * @param option the option that named it
 */
record DrawsFile(String option, Path file) {
  private static final Logger LOG = LoggerFactory.getLogger(DrawsFile.class);

  /** The file that an option names, if it does. One that will not do is refused before any work. */
  static Optional<DrawsFile> of(String option, @Nullable Path path, Path... kept)
      throws IOException {
    if (path == null) {
      return Optional.empty();
    }
    DrawsFile output = new DrawsFile(option, path);
    output.requireWritable(kept);
    return Optional.of(output);
  }

  /** Refuses options that name one file twice. */
  static void requireDistinct(String options, @Nullable Path... files) {
    List<Path> given =
        Stream.of(files)
            .filter(Objects::nonNull)
            .map(path -> path.toAbsolutePath().normalize())
            .toList();
    if (Set.copyOf(given).size() < given.size()) {
      throw new BadInputException(options + " need a file each");
    }
  }

  /** What no output may replace, beside a run's own files. */
  static Path[] inputs(Path run, @Nullable Path rows) {
    Path report = run.resolve("report.html");
    return new Path[] {report, Objects.requireNonNullElse(rows, report)};
  }

  private void requireWritable(Path... kept) throws IOException {
    if (file.toString().matches("\\d[\\d,_]*([eE]\\d+)?")) {
      throw new BadInputException(
          "%s takes a file to write, such as f.csv, not a count; predictions use every draw, and ./%s names a file"
              .formatted(option, file));
    }
    if (PredictionRows.isParquet(file)) {
      LOG.warn(
          getMarker("draws-as-csv"),
          "{} writes CSV, though {} is named as Parquet; only --out writes that",
          option,
          file);
    }
    OutputFile.requireWritable(option, file, kept);
  }

  /** Writes the mean response, or each class's probability. */
  void writeMeans(Posterior posterior, Table rows) throws IOException {
    write(
        OutputColumns.ofMeans(posterior, rows.rows()),
        sink -> posterior.forEachDraw(rows, sink),
        Csv::number);
  }

  /** Writes new observations. A two-valued one is 0 or 1. */
  void writeObservations(Posterior posterior, Table rows) throws IOException {
    List<String> classes = posterior.classes().stream().map(KeptColumns::cell).toList();
    write(
        OutputColumns.numbered("y", rows.rows()),
        sink -> posterior.simulate(rows, sink),
        classes.isEmpty() ? Csv::number : code -> classes.get((int) code));
  }

  /** Writes the average effect, and that in each level. */
  void writeAverages(Effects effects) throws IOException {
    write(OutputColumns.ofAverages(effects), effects::forEachAverage, Csv::number);
  }

  /** Writes each row's effect. */
  void writeEffects(Effects effects) throws IOException {
    write(
        OutputColumns.numbered("effect", effects.rows().rows()), effects::forEachDraw, Csv::number);
  }

  private void write(
      Stream<String> names,
      Consumer<BiConsumer<Draw, double[]>> source,
      DoubleFunction<String> cell)
      throws IOException {
    WholeFile.write(
        file,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
          out.write(".chain,.iteration,.draw,.log_weight");
          out.write(names.map(name -> "," + Csv.text(name)).collect(joining("", "", "\n")));
          AtomicLong written = new AtomicLong();
          source.accept(
              (draw, values) -> {
                try {
                  out.write(line(draw, written.incrementAndGet(), values, cell));
                } catch (IOException e) {
                  throw new UncheckedIOException(e.getMessage(), e);
                }
              });
          out.flush();
        });
  }

  private static String line(Draw draw, long number, double[] values, DoubleFunction<String> cell) {
    StringBuilder line = new StringBuilder();
    line.append(draw.chain() + 1).append(',').append(draw.index() + 1).append(',');
    line.append(number).append(',').append(Csv.number(draw.logWeight()));
    for (double value : values) {
      line.append(',').append(cell.apply(value));
    }
    return line.append('\n').toString();
  }
}
