package org.ctmcmc.io;

import static org.slf4j.MarkerFactory.getMarker;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.DataSource;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.io.internal.run.Disk;
import org.ctmcmc.io.internal.table.Content;
import org.ctmcmc.io.internal.table.OpenTable;
import org.ctmcmc.io.internal.table.Precedent;
import org.ctmcmc.io.internal.table.Reading;
import org.ctmcmc.io.internal.table.TableForm;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A table in a file or a stream: CSV and its kin, plain or gzipped, an .xlsx workbook, or Parquet,
 * which may also be a folder of parts. Its form and its columns' types are worked out as
 * docs/reference/tables.md describes. Where they are ambiguous, a {@link BadInputException} names
 * the method that settles it. Its options never change: each such method returns a new table.
 *
 * <pre>{@code
 * Table data = TableFile.of(path).withType("zip", ColumnType.CATEGORICAL).without(List.of("notes")).read();
 * }</pre>
 */
public final class TableFile implements DataSource {
  private static final Logger LOG = LoggerFactory.getLogger(TableFile.class);

  private final Opener opener;
  private final Reading reading;
  private final LastForm lastForm;

  private interface Opener {
    OpenTable open() throws IOException;

    /** Whether the content can be opened more than once. */
    default boolean isRepeatable() {
      return false;
    }
  }

  private record FileOpener(Path file) implements Opener {
    @Override
    public OpenTable open() throws IOException {
      return Files.isDirectory(file)
          ? new OpenTable.InParts(file)
          : new OpenTable.InFile(Content.of(file));
    }

    @Override
    public boolean isRepeatable() {
      return Files.isRegularFile(file) || Files.isDirectory(file);
    }
  }

  /** The form found by the latest {@link #read()} of a table, or of one made from it. */
  private static final class LastForm {
    private final @Nullable LastForm origin;
    private volatile @Nullable TableForm form;

    LastForm(@Nullable LastForm origin) {
      this.origin = origin;
    }

    void set(TableForm found) {
      for (LastForm each = this; each != null; each = each.origin) {
        each.form = found;
      }
    }
  }

  private TableFile(Opener opener, Reading reading, @Nullable LastForm origin) {
    lastForm = new LastForm(origin);
    this.opener = opener;
    this.reading = reading;
  }

  /**
   * The table in a file, or in a folder of Parquet parts. Its form is told from its content, and
   * not from its name.
   */
  public static TableFile of(Path file) {
    return new TableFile(new FileOpener(file), new Reading(file.toString()), null);
  }

  /**
   * The table in a stream, which can be read once and which the caller closes. It passes through a
   * temporary file.
   *
   * @param name what messages call it
   */
  public static TableFile of(InputStream in, String name) {
    return new TableFile(() -> new OpenTable.InFile(Content.of(in, name)), new Reading(name), null);
  }

  /** The encoding of text that has no byte-order mark. */
  public TableFile withEncoding(Charset encoding) {
    if (!encoding.canEncode()) {
      throw new BadInputException(
          Message.of(
              "`TableFile.withEncoding` must name one code page, and %s does not", encoding));
    }
    return with(copy -> copy.encoding = Optional.of(encoding));
  }

  /** The character between cells. */
  public TableFile withDelimiter(char delimiter) {
    if ("\"\r\n\u001B#".indexOf(delimiter) >= 0 || Character.isLetterOrDigit(delimiter)) {
      throw new BadInputException(
          Message.of(
              "`TableFile.withDelimiter` cannot be a letter, a digit, a quote, # or a line end"));
    }
    return with(copy -> copy.delimiter = Optional.of(delimiter));
  }

  /** Whether numbers have a decimal comma, or else a point. */
  public TableFile withDecimalComma(boolean comma) {
    return with(copy -> copy.decimalPoint = Optional.of(!comma));
  }

  /** Whether 01/02/2024 has the day first, or else the month. */
  public TableFile withDayFirst(boolean dayFirst) {
    return with(copy -> copy.dayFirst = Optional.of(dayFirst));
  }

  /** The row of the column names, counted from 1. */
  public TableFile withHeaderRow(int row) {
    if (row < 1) {
      throw new BadInputException(
          Message.of("`TableFile.withHeaderRow` counts from 1, so it cannot be %d", row));
    }
    return with(
        copy -> {
          copy.headerRow = Optional.of(row);
          copy.noHeader = false;
        });
  }

  /**
   * Takes the first row for data. The columns are named V1, V2 and so on, or in new rows for a run
   * as those in the same places of its training table.
   */
  public TableFile withoutHeader() {
    return with(
        copy -> {
          copy.headerRow = Optional.empty();
          copy.noHeader = true;
        });
  }

  /**
   * Whether each row of text starts with a cell that has no name above it, as R's write.table has
   * it.
   */
  public TableFile withRowNames(boolean present) {
    return with(copy -> copy.rowNames = Optional.of(present));
  }

  /** The name of a workbook's sheet. */
  public TableFile withSheet(String name) {
    return with(copy -> copy.sheet = Optional.of(name));
  }

  /** The cells that mean a missing value, beside the empty one: NA, NaN and the like at first. */
  public Set<String> missing() {
    return Set.copyOf(reading.missing);
  }

  /** Replaces the cells that mean a missing value. */
  public TableFile withMissing(Collection<String> cells) {
    return with(
        copy -> {
          copy.missing.clear();
          copy.missing.addAll(cells);
        });
  }

  /**
   * Adds cells that mean a missing value. A string in Parquet is missing only if it is added so, or
   * is a marker other than the usual ones.
   */
  public TableFile withAlsoMissing(Collection<String> cells) {
    return with(
        copy -> {
          copy.missing.addAll(cells);
          copy.named.addAll(cells);
        });
  }

  /** Forces a column's type in {@link #read()}. */
  public TableFile withType(String column, ColumnType type) {
    return with(copy -> copy.types.put(column, type));
  }

  /** Has {@link #read()} take only these columns, and those required. */
  public TableFile withOnly(Collection<String> columns) {
    return with(copy -> copy.only.addAll(columns));
  }

  /** Has {@link #read()} leave these columns out, whatever they hold. */
  public TableFile without(Collection<String> columns) {
    return with(copy -> copy.dropped.addAll(columns));
  }

  /**
   * Has {@link #read()} insist on these columns, such as the response, and never leave them out.
   */
  public TableFile withRequired(Collection<String> columns) {
    return with(copy -> copy.required.addAll(columns));
  }

  /**
   * This table as new rows for a run. Cells added to the usual missing ones, or taken out, stay so.
   */
  TableFile like(Precedent run) {
    Set<String> missing = new HashSet<>(run.form().missing());
    Reading.USUAL_MISSING.stream()
        .filter(c -> !reading.missing.contains(c))
        .forEach(missing::remove);
    reading.missing.stream().filter(c -> !Reading.USUAL_MISSING.contains(c)).forEach(missing::add);
    missing.addAll(reading.named.stream().filter(reading.missing::contains).toList());
    return withMissing(missing).with(copy -> copy.precedent = Optional.of(run));
  }

  /**
   * How the table is written. A file whose caller read it by other means is read again for that.
   */
  TableForm form() {
    if (lastForm.form == null && opener.isRepeatable()) {
      try {
        read();
      } catch (BadInputException e) {
        LOG.warn(
            getMarker("form-not-kept"),
            "the run cannot keep the form of its table: {}",
            e.getMessage());
      }
    }
    TableForm found = lastForm.form;
    return found == null ? TableForm.of(reading.missing) : found;
  }

  private TableFile with(Consumer<Reading> change) {
    Reading copy = reading.copy();
    change.accept(copy);
    return new TableFile(opener, copy, lastForm);
  }

  @Override
  public Table read() {
    try (OpenTable table = opener.open()) {
      OpenTable.Whole whole = table.whole(reading);
      lastForm.set(whole.form());
      return whole.table();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  @Override
  public void read(Map<String, ColumnType> columns, int rows, Consumer<Table> batches) {
    read(columns, List.of(), rows, (batch, copies) -> batches.accept(batch));
  }

  /**
   * Reads so many rows at a time, with each batch's cells in some columns to be copied, which must
   * be there.
   */
  public void read(
      Map<String, ColumnType> columns,
      List<String> copied,
      int rows,
      BiConsumer<Table, CopiedColumns> batches) {
    if (rows < 1) {
      throw new IllegalArgumentException("a batch needs a row or more, not " + rows);
    }
    try (OpenTable table = opener.open()) {
      table.batches(
          reading,
          new OpenTable.Request(columns, copied, rows),
          batch -> batches.accept(batch.rows(), new CopiedColumns(batch.copies(), batch.stored())));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private BadInputException unreadable(IOException cause) {
    return new BadInputException(
        cause instanceof ZipException
            ? reading.source + " is a damaged or truncated gzip file; copy or compress it again"
            : "cannot read " + reading.source + ": " + Disk.reason(cause),
        cause);
  }
}
