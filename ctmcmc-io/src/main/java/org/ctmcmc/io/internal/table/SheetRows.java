package org.ctmcmc.io.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The rows of one sheet of an .xlsx workbook, whose numbers, dates and truth values are typed. */
final class SheetRows implements RowSource {
  private static final Logger LOG = LoggerFactory.getLogger(SheetRows.class);

  private final Reading reading;
  private final int sheet;
  private final SheetMarkup markup;
  private final Map<Integer, CellFormat> formats = new HashMap<>();

  SheetRows(Content content, Reading reading) throws IOException {
    this.reading = reading;
    byte[] bytes;
    try (InputStream in = content.open()) {
      bytes = in.readAllBytes();
    }
    OtherFormats.refuseZip(bytes, reading.source);
    try (ReadableWorkbook book = open(bytes)) {
      Sheet chosen = parsed(() -> sheet(book));
      sheet = chosen.getIndex();
      markup = parsed(() -> new SheetMarkup(bytes, chosen.getId()));
    }
  }

  private ReadableWorkbook open(byte[] bytes) {
    return parsed(
        () ->
            new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true)));
  }

  @Override
  public Optional<Character> delimiter() {
    return Optional.empty();
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    MergedCells merged = new MergedCells(markup);
    try (ReadableWorkbook book = open(markup.book);
        var stream = parsed(() -> book.getSheet(sheet).orElseThrow().openStream())) {
      var rows = stream.iterator();
      while (parsed(rows::hasNext) && visitor.test(merged.fill(parsed(() -> row(rows.next()))))) {
        // The visitor has had the row.
      }
    }
  }

  /** Runs a step of the parser, which fails in many ways on what is not a sound workbook. */
  private <T> T parsed(Callable<T> step) {
    try {
      return step.call();
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) {
      throw new BadInputException(
          reading.source
              + " is a damaged .xlsx workbook, or some other zip file; unzip it, or save it again as .xlsx or CSV",
          e);
    }
  }

  private Sheet sheet(ReadableWorkbook book) {
    List<Sheet> sheets = book.getSheets().toList();
    if (reading.sheet.isPresent()) {
      String name = reading.sheet.get();
      return book.findSheet(name)
          .orElseThrow(
              () ->
                  new BadInputException(
                      Message.of(
                          "`TableFile.withSheet`: %s has no sheet %s%s",
                          reading.source,
                          CellText.shown(name),
                          Spelling.suggest(name, sheets.stream().map(Sheet::getName).toList()))));
    }
    List<Sheet> visible =
        sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (visible.size() > 1) {
      LOG.info(
          "{}: reading {}, the first of {} sheets; `TableFile.withSheet` picks another",
          reading.source,
          CellText.shown(visible.get(0).getName()),
          visible.size());
    }
    return visible.get(0);
  }

  private Row row(org.dhatim.fastexcel.reader.Row row) {
    List<String> cells = new ArrayList<>();
    Map<Integer, Row.Typed> typed = new HashMap<>();
    for (Cell cell : row) {
      Row.Typed value = cell == null ? null : typed(cell);
      if (value != null) {
        typed.put(cells.size(), value);
      }
      cells.add(cell == null ? "" : CellText.trimmed(text(cell, value)));
    }
    // A row that does not give its number is counted from 0 by the library, and its cells too.
    int number =
        row.stream()
            .filter(Objects::nonNull)
            .findFirst()
            .map(cell -> cell.getAddress().getRow() + 1)
            .orElse(0);
    return new Row(Math.max(number, row.getRowNum()), cells, Row.Quotes.NOT_FIRST, typed);
  }

  private Row.@Nullable Typed typed(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof Boolean truth) {
      return new Row.Value(ColumnType.BOOLEAN, truth ? 1 : 0, "");
    }
    if (value instanceof BigDecimal exact) {
      double number = exact.doubleValue();
      CellFormat format =
          formats.computeIfAbsent(
              Objects.requireNonNullElse(cell.getDataFormatId(), 0),
              id -> CellFormat.of(id, cell.getDataFormatString()));
      return switch (format.forValue(number)) {
        case DATE ->
            new Row.Value(ColumnType.DATE, Dates.days(cell.asDate().toInstant(ZoneOffset.UTC)), "");
        case TIME -> new Row.Value(ColumnType.NUMERIC, number, Quantity.CLOCK_CELL);
        case PERCENT -> new Row.Value(ColumnType.NUMERIC, number, Quantity.PERCENT_CELL);
        default -> new Row.Value(ColumnType.NUMERIC, number, "");
      };
    }
    boolean uncalculated =
        value == null
            && cell.getFormula() != null
            && Objects.requireNonNullElse(cell.getRawValue(), "").isEmpty()
            && !markup.emptyTexts.contains(cell.getAddress().toString());
    return uncalculated ? new Row.Uncalculated() : null;
  }

  /** A cell as a name, a level or a part of a message. */
  private static String text(Cell cell, Row.@Nullable Typed typed) {
    if (typed instanceof Row.Value value) {
      return switch (value.type()) {
        case DATE -> cell.asDate().toString();
        case BOOLEAN -> String.valueOf(value.value() == 1);
        default -> BigDecimal.valueOf(value.value()).stripTrailingZeros().toPlainString();
      };
    }
    return typed == null
        ? Objects.requireNonNullElse(cell.getRawValue(), "")
        : "=" + cell.getFormula();
  }
}
