package org.ctmcmc.io.internal.table;

import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.message.Message;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Settles which of two ways of writing each column of a table follows: by the user's word, by the
 * column's own cells, by the other columns' cells, or as in a run's training table. A way is given
 * as whether it is the first.
 */
final class Convention {
  private static final Logger LOG = LoggerFactory.getLogger(Convention.class);

  /** A thing that is written in two ways, with their names in messages. */
  enum Ambiguity {
    DECIMAL(
        "a decimal point",
        "a decimal comma",
        "`TableFile.withDecimalComma(false)` or `TableFile.withDecimalComma(true)`"),
    DATE_ORDER(
        "the day first",
        "the month first",
        "`TableFile.withDayFirst(true)` or `TableFile.withDayFirst(false)`");

    private final String first;
    private final String second;
    private final String calls;

    Ambiguity(String first, String second, String calls) {
      this.first = first;
      this.second = second;
      this.calls = calls;
    }
  }

  private final Ambiguity ambiguity;
  private final Reading reading;
  private final Optional<Character> delimiter;

  /** The way on which all cells with only one reading agree. */
  private final Optional<Boolean> shown;

  /** Whether a column shows that way though it did not in training: the file is in another form. */
  private final boolean changed;

  private boolean announced;

  /**
   * @param columns all the table's columns of numbers, or all those of dates
   */
  Convention(
      Ambiguity ambiguity,
      Reading reading,
      Optional<Character> delimiter,
      List<ColumnProfile> columns) {
    this.ambiguity = ambiguity;
    this.reading = reading;
    this.delimiter = delimiter;
    boolean first = columns.stream().anyMatch(column -> cells(column)[Ways.FIRST] != null);
    boolean second = columns.stream().anyMatch(column -> cells(column)[Ways.SECOND] != null);
    shown = first == second ? Optional.empty() : Optional.of(first);
    changed =
        shown.isPresent()
            && columns.stream()
                .filter(column -> cells(column)[first ? Ways.FIRST : Ways.SECOND] != null)
                .anyMatch(column -> !trained(column).equals(shown));
  }

  /** A column's way; empty if nothing tells, and no cell depends on it. */
  Optional<Boolean> of(ColumnProfile column) {
    Optional<Boolean> known =
        (ambiguity == Ambiguity.DECIMAL ? reading.decimalPoint : reading.dayFirst)
            .or(() -> own(column));
    if (known.isPresent()) {
      return known;
    }
    Optional<Boolean> trained = trained(column);
    ColumnProfile.Cell doubtful = cells(column)[Ways.EITHER];
    if (doubtful == null) {
      return changed ? shown : trained.or(() -> shown);
    }
    // Both 1.234 and 01.02.2024 are mostly written the first way, but semicolons hint at commas.
    boolean dotted =
        doubtful.text().matches(ambiguity == Ambiguity.DECIMAL ? ".*\\d\\.\\d.*" : "\\d+\\..*");
    if (trained.isPresent() && !changed) {
      return ambiguity == Ambiguity.DATE_ORDER || isUsual(trained.get(), dotted)
          ? trained
          : taken(trained.get(), column, doubtful, ", as in training");
    }
    if (shown.isPresent() && (trained.isPresent() || ambiguity == Ambiguity.DECIMAL || !dotted)) {
      return trained.isEmpty() || trained.equals(shown)
          ? shown
          : taken(shown.get(), column, doubtful, ", like other columns but not as in training");
    }
    if (!dotted && ambiguity == Ambiguity.DECIMAL && column.unit().matches("[$\u00A3\u00A5]")) {
      return taken(true, column, doubtful, ", as is usual with its currency");
    }
    if (!dotted || (ambiguity == Ambiguity.DECIMAL && delimiter.equals(Optional.of(';')))) {
      throw column.refusal(
          doubtful,
          Message.of(
              "%s can be read with %s or with %s; say which with %s",
              CellText.shown(doubtful.text()),
              ambiguity.first,
              ambiguity.second,
              Message.of(ambiguity.calls)));
    }
    return ambiguity == Ambiguity.DECIMAL && delimiter.equals(Optional.of(','))
        ? Optional.of(true)
        : taken(true, column, doubtful, "");
  }

  /** Whether the delimiter gives no cause to doubt the decimal mark of training. */
  private boolean isUsual(boolean way, boolean dotted) {
    return (dotted && (delimiter.isEmpty() || (way && delimiter.get() != ';')))
        || delimiter.equals(reading.trained().flatMap(TableForm::delimiter));
  }

  private Optional<Boolean> own(ColumnProfile column) {
    ColumnProfile.Cell one = cells(column)[Ways.FIRST];
    ColumnProfile.Cell other = cells(column)[Ways.SECOND];
    if (one != null && other != null) {
      throw column.refusal(
          one.row() > other.row() ? one : other,
          Message.of(
              "%s in row %d has %s but %s in row %d has %s; write them all one way",
              CellText.shown(one.text()),
              one.row(),
              ambiguity.first,
              CellText.shown(other.text()),
              other.row(),
              ambiguity.second));
    }
    return one == null && other == null ? Optional.empty() : Optional.of(other == null);
  }

  private Optional<Boolean> taken(
      boolean way, ColumnProfile column, ColumnProfile.Cell cell, String why) {
    if (!announced) {
      announced = true;
      // A later file that differs from its training table may be out by a factor of a thousand.
      LOG.atLevel(trained(column).isPresent() ? Level.WARN : Level.INFO)
          .log(
              "{}: took {} in column {} to have {}{}; {} settles it",
              reading.source,
              CellText.shown(cell.text()),
              CellText.shown(column.name),
              way ? ambiguity.first : ambiguity.second,
              why,
              Message.of(ambiguity.calls));
    }
    return Optional.of(way);
  }

  private ColumnProfile.@Nullable Cell[] cells(ColumnProfile column) {
    return (ambiguity == Ambiguity.DECIMAL ? column.amounts : column.dates).first;
  }

  private Optional<Boolean> trained(ColumnProfile column) {
    return reading
        .trained()
        .map(form -> form.column(column.name))
        .flatMap(ambiguity == Ambiguity.DECIMAL ? ColumnForm::decimalPoint : ColumnForm::dayFirst);
  }
}
