package org.ctmcmc.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.DataSource;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.io.internal.run.Disk;

/** A table in a file or a stream. */
public final class TableFile implements DataSource {
  private final Supplier<InputStream> bytes;
  private final String name;

  private TableFile(Supplier<InputStream> bytes, String name) {
    this.bytes = bytes;
    this.name = name;
  }

  /** The table in a file. */
  public static TableFile of(Path file) {
    return new TableFile(
        () -> {
          try {
            return Files.newInputStream(file);
          } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + Disk.reason(e), e);
          }
        },
        file.toString());
  }

  /** The table in a stream, which can be read once. */
  public static TableFile of(InputStream in, String name) {
    return new TableFile(() -> in, name);
  }

  @Override
  public Table read() {
    return read(Map.of());
  }

  @Override
  public void read(Map<String, ColumnType> columns, int rows, Consumer<Table> batches) {
    Table all = read(columns);
    for (long from = 0; from < all.rows(); from += rows) {
      batches.accept(
          all.select(
              IntStream.range((int) from, (int) Math.min(all.rows(), from + rows)).toArray()));
    }
  }

  private Table read(Map<String, ColumnType> types) {
    List<List<String>> rows;
    try (var lines =
        CsvReader.builder().ofCsvRecord(new InputStreamReader(bytes.get(), UTF_8)).stream()) {
      rows = lines.map(line -> line.getFields()).toList();
    }
    List<Column> columns = new ArrayList<>();
    for (String column : rows.get(0)) {
      int at = columns.size();
      String[] cells =
          rows.stream()
              .skip(1)
              .map(row -> row.get(at))
              .map(cell -> cell.isEmpty() || cell.equals("NA") ? null : cell)
              .toArray(String[]::new);
      boolean numeric =
          types.get(column) != ColumnType.CATEGORICAL
              && Arrays.stream(cells)
                  .allMatch(cell -> cell == null || NumberInput.looksLikeValidNumber(cell));
      columns.add(
          numeric
              ? Column.numeric(
                  column,
                  Arrays.stream(cells)
                      .mapToDouble(cell -> cell == null ? Double.NaN : Double.parseDouble(cell))
                      .toArray())
              : Column.categorical(column, cells));
    }
    return Table.of(columns, name, IntStream.rangeClosed(2, rows.size()).toArray());
  }
}
