package org.ctmcmc.io.internal.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a table in two passes. The first profiles each column, which settles its type and its form,
 * and counts the rows. The second parses cells straight into arrays of that size.
 */
public final class TableReader {
  private static final Logger LOG = LoggerFactory.getLogger(TableReader.class);

  /** A whole table, and how it was written. */
  public record Whole(Table table, TableForm form) {}

  private final Reading reading;
  private final boolean newRows;
  private final Optional<Charset> encoding;
  private final RowSource source;
  private final Header.Names header;
  private final MissingCells missing;
  private final TotalRows totals;
  private final Map<String, ColumnForm> forms = new HashMap<>();
  private int rows;

  /**
   * @param asked names that the table is expected to have
   * @param newRows whether the rows are to be predicted, so that none may be left out
   */
  private TableReader(Content content, Reading reading, Set<String> asked, boolean newRows)
      throws IOException {
    this.reading = reading;
    this.newRows = newRows;
    if (Content.isZip(content.head())) {
      encoding = Optional.empty();
      source = new SheetRows(content, reading);
    } else if (reading.sheet.isPresent()) {
      throw new BadInputException(
          Message.of("`TableFile.withSheet`: %s is not an .xlsx workbook", reading.source));
    } else {
      encoding = Optional.of(TextEncoding.of(content, reading));
      source = new Delimiter(content, encoding.get(), reading, asked).rows();
    }
    header = new Header(source, reading, asked).find();
    missing = new MissingCells(reading.missing);
    totals = new TotalRows(reading.source);
  }

  /** The whole table, typed. */
  public static Whole whole(Content content, Reading reading) throws IOException {
    Map<String, ColumnType> given =
        new HashMap<>(reading.precedent.map(Precedent::types).orElse(Map.of()));
    given.putAll(reading.types);
    Set<String> asked = new HashSet<>(given.keySet());
    asked.addAll(reading.required);
    asked.addAll(reading.only);
    return new TableReader(content, reading, asked, reading.precedent.isPresent()).whole(given);
  }

  /** Some columns, as the types given, in batches. */
  public static void batches(
      Content content,
      Reading reading,
      Map<String, ColumnType> types,
      int size,
      Consumer<Table> batches)
      throws IOException {
    new TableReader(content, reading, types.keySet(), true).batches(types, size, batches);
  }

  private Whole whole(Map<String, ColumnType> given) throws IOException {
    List<ColumnProfile> all = survey(new Selection(header.names(), reading).forTraining());
    Map<String, ColumnType> types = new HashMap<>();
    for (ColumnProfile column : all) {
      Optional.ofNullable(given.get(column.name))
          .or(() -> type(column))
          .ifPresent(type -> types.put(column.name, type));
    }
    List<ColumnProfile> kept = all.stream().filter(c -> types.containsKey(c.name)).toList();
    requireHeap(kept.size());
    List<Table> whole = new ArrayList<>();
    Notation notation = new Notation(reading, delimiter(), kept, types);
    parse(fields(kept, types, notation, Predictor.MAX_VALUES), rows, whole::add);
    Table table = whole.get(0);
    totals.report(Optional.of(table));
    for (ColumnProfile profile : kept) {
      Column column = table.column(profile.name);
      Suspects.levels(profile, column);
      Suspects.markers(profile, column);
      if (!given.containsKey(profile.name) && !reading.required.contains(profile.name)) {
        Suspects.units(profile, column);
        Suspects.numbers(profile, column);
      }
    }
    return new Whole(table, form(all));
  }

  private void batches(Map<String, ColumnType> wanted, int size, Consumer<Table> batches)
      throws IOException {
    Selection selection = new Selection(header.names(), reading);
    Map<Integer, String> names = selection.among(wanted.keySet());
    // The training table's other numbers and dates, such as the response, also show a file's form.
    Map<String, ColumnType> types = new HashMap<>(wanted);
    Map<String, ColumnForm> trained = reading.trained().map(TableForm::columns).orElse(Map.of());
    for (int at = 0; at < header.names().size(); at++) {
      String name = header.names().get(at);
      ColumnForm form = trained.getOrDefault(name, ColumnForm.UNKNOWN);
      if ((form.decimalPoint().isPresent() || form.dayFirst().isPresent())
          && !types.containsKey(name)
          && names.putIfAbsent(at, name) == null) {
        types.put(name, form.dayFirst().isPresent() ? ColumnType.DATE : ColumnType.NUMERIC);
      }
    }
    List<ColumnProfile> all = survey(names);
    List<ColumnProfile> kept = all.stream().filter(c -> wanted.containsKey(c.name)).toList();
    Notation notation = new Notation(reading, delimiter(), all, types);
    parse(fields(kept, types, notation, Integer.MAX_VALUE), size, batches);
    totals.report(Optional.empty());
  }

  private List<ColumnProfile> survey(Map<Integer, String> names) throws IOException {
    List<ColumnProfile> columns = new ArrayList<>();
    boolean typed = source.delimiter().isEmpty();
    names.forEach((at, name) -> columns.add(new ColumnProfile(reading.source, name, at, typed)));
    DataRows data = dataRows();
    data.forEach(
        row -> {
          rows = Math.incrementExact(rows);
          totals.add(row);
          for (ColumnProfile column : columns) {
            if (!missing.has(row, column.position)) {
              column.add(row);
            }
          }
        });
    if (rows == 0) {
      throw new BadInputException(reading.source + " has column names but no rows");
    }
    data.report();
    return columns;
  }

  /** The delimiter, if the table has a use for one. */
  private Optional<Character> delimiter() {
    return source.delimiter().filter(delimiter -> header.names().size() > 1);
  }

  private DataRows dataRows() {
    return new DataRows(source, reading.source, header, newRows);
  }

  /** A column's type; empty when it is left out. */
  private Optional<ColumnType> type(ColumnProfile column) {
    if (column.name.isEmpty()) {
      if (column.present > 0) {
        LOG.info(
            "{}: left out column {}, which has no name{}; name it to use it",
            reading.source,
            column.position + 1,
            column.position == 0 ? ", as row numbers" : "");
      }
      return Optional.empty();
    }
    column.requireValues();
    Typing typing = new Typing(column);
    boolean asked = reading.required.contains(column.name) || reading.only.contains(column.name);
    if (!asked && typing.isIdentifier(rows)) {
      LOG.info(
          "{}: left out {} as an identifier, since its text hardly ever repeats; `TableFile.withType(column, CATEGORICAL)` keeps it",
          reading.source,
          CellText.shown(column.name));
      return Optional.empty();
    }
    return Optional.of(typing.type());
  }

  private void requireHeap(int columns) {
    double gib = (double) Double.BYTES * rows * (columns + 2) / (1 << 30);
    if (gib * (1 << 30) > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          Message.of(
              "%s does not fit in the heap: %d rows of %d columns take %.2f GiB; give Java more, as in `-Xmx%.0fg`, or leave some columns out with `TableFile.without`",
              reading.source, rows, columns, gib, Math.ceil(3 * gib)));
    }
  }

  private List<Field> fields(
      List<ColumnProfile> columns,
      Map<String, ColumnType> types,
      Notation notation,
      int mostLevels) {
    Map<String, List<String>> levels = reading.precedent.map(Precedent::levels).orElse(Map.of());
    List<Field> fields = new ArrayList<>();
    for (ColumnProfile column : columns) {
      column.requireValues();
      ColumnForm form = notation.of(column);
      forms.put(column.name, form);
      ColumnType type = Objects.requireNonNull(types.get(column.name));
      List<String> known = levels.getOrDefault(column.name, List.of());
      fields.add(new Field(column, type, form, missing, known, mostLevels));
    }
    return fields;
  }

  private void parse(List<Field> fields, int size, Consumer<Table> batches) throws IOException {
    Batcher batcher = new Batcher(reading.source, fields, rows, size, batches);
    dataRows().forEach(batcher);
    batcher.requireComplete();
  }

  private TableForm form(List<ColumnProfile> columns) {
    List<String> names = header.names();
    // A delimiter at the end of each row makes no column that a later file would need.
    boolean trailing =
        columns.stream()
            .anyMatch(
                column ->
                    column.position == names.size() - 1
                        && column.present == 0
                        && (column.name.isEmpty() || !header.written()));
    return new TableForm(
        Set.copyOf(reading.missing),
        header.written(),
        header.rowNames(),
        source.delimiter(),
        encoding,
        List.copyOf(names.subList(header.rowNames() ? 1 : 0, names.size() - (trailing ? 1 : 0))),
        forms);
  }
}
