package org.ctmcmc.io.internal.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the character between cells: the one that shows a name that was asked for, then leaves the
 * fewest of the first rows ragged, and then the fewest delimiters inside their cells.
 */
final class Delimiter {
  private static final Logger LOG = LoggerFactory.getLogger(Delimiter.class);

  /** In order of preference: a comma is likelier than a tab or a semicolon to be inside a cell. */
  private static final String CANDIDATES = "\t;,|";

  private static final Pattern DECLARED =
      Pattern.compile("\uFEFF?\"?sep=([^\"\r\n#\u001B])\"?[\r\n]");
  private static final int CELLS_COMPARED = 200;
  private static final int MOST_TITLES = 3;

  private final Content content;
  private final Charset charset;
  private final Reading reading;
  private final Set<String> asked;
  private final Optional<Character> trained;

  /** How well a delimiter cuts the first rows. */
  private record Attempt(RowSource source, FirstRows first, boolean named, long ragged) {
    char delimiter() {
      return source.delimiter().orElseThrow();
    }

    /** The share of the characters that look like delimiters and are not in a number. */
    double uncut() {
      return first.rows().stream()
          .flatMap(row -> row.cells().stream().limit(CELLS_COMPARED))
          .flatMapToInt(cell -> (Numbers.marks(cell) == 0 ? cell : cell.replace(',', '.')).chars())
          .map(c -> CANDIDATES.indexOf(c) >= 0 ? 1 : 0)
          .average()
          .orElse(0);
    }
  }

  Delimiter(Content content, Charset charset, Reading reading, Set<String> asked) {
    this.content = content;
    this.charset = charset;
    this.reading = reading;
    this.asked = asked;
    trained = reading.trained().flatMap(TableForm::delimiter);
  }

  /** The rows, cut at the delimiter. */
  RowSource rows() throws IOException {
    Matcher declared = DECLARED.matcher(new String(content.head(), charset));
    Optional<Character> given =
        reading.delimiter.or(
            () -> Optional.of(declared).filter(Matcher::lookingAt).map(m -> m.group(1).charAt(0)));
    if (given.isPresent()) {
      return given.get() == ' ' ? spaces().source() : cut(given.get());
    }
    List<Attempt> trials = new ArrayList<>();
    String extra =
        trained.filter(c -> c != ' ' && CANDIDATES.indexOf(c) < 0).map(String::valueOf).orElse("");
    for (char candidate : (extra + CANDIDATES).toCharArray()) {
      trials.add(trial(cut(candidate)));
    }
    boolean named = trials.stream().anyMatch(Attempt::named);
    trials.removeIf(trial -> trial.first().usualWidth() < 2);
    trials.sort(
        Comparator.comparing((Attempt trial) -> !trial.named())
            .thenComparingLong(Attempt::ragged)
            .thenComparingDouble(Attempt::uncut));
    Optional<Attempt> best = trials.stream().findFirst();
    if (best.isEmpty() || best.get().ragged() > 0) {
      Attempt spaces = spaces();
      if (isTable(spaces) && ((spaces.named() && !named) || beats(spaces, best, named))) {
        return spaces.source();
      }
    }
    if (best.isEmpty()) {
      return cut(',');
    }
    char delimiter = best.get().delimiter();
    if (delimiter == ',' && isOneColumnOfDecimals(best.get().first().rows())) {
      return cut(';');
    }
    if (trials.size() > 1
        && trials.get(1).named() == best.get().named()
        && trials.get(1).ragged() == best.get().ragged()) {
      LOG.info(
          "{}: more than one character could be the delimiter; took {}, and `TableFile.withDelimiter` picks another",
          reading.source,
          delimiter == '\t' ? "tab" : "'" + delimiter + "'");
    }
    return best.get().source();
  }

  private RowSource cut(char delimiter) throws IOException {
    return new DelimitedRows(content, charset, delimiter, false, reading.source);
  }

  private Attempt trial(RowSource source) throws IOException {
    FirstRows first = new FirstRows(reading, asked);
    long ragged = 0;
    try {
      first.gather(source);
    } catch (BadInputException e) {
      ragged = 2; // If this candidate still wins, the flaw is met again and reported.
    }
    int width = first.usualWidth();
    ragged += first.rows().stream().filter(row -> row.cells().size() != width).count();
    boolean named = first.rows().stream().anyMatch(row -> first.askedIn(row) > 0);
    return new Attempt(source, first, named, ragged);
  }

  /** Runs of spaces, unless single ones cut better, as they do where cells are empty. */
  private Attempt spaces() throws IOException {
    Attempt runs = trial(new DelimitedRows(content, charset, ' ', true, reading.source));
    Attempt single = trial(cut(' '));
    List<Row> rows = single.first().rows();
    boolean fromR =
        !rows.isEmpty()
            && rows.get(0).quoted()
            && new RowNames(rows.get(0), single.first().below(0)).areLikely();
    boolean better = single.ragged() < runs.ragged() && single.first().usualWidth() > 1;
    return fromR || better ? single : runs;
  }

  private static boolean beats(Attempt spaces, Optional<Attempt> best, boolean named) {
    return (spaces.named() || !named)
        && best.map(other -> spaces.uncut() == 0 && spaces.ragged() + MOST_TITLES < other.ragged())
            .orElse(true);
  }

  /** Whether spaces lie between cells, and not inside those of one column, as in "12 kg". */
  private boolean isTable(Attempt spaces) {
    List<Row> rows = spaces.first().rows();
    if (spaces.first().usualWidth() < 2) {
      return false;
    }
    Row last = rows.get(rows.size() - 1);
    boolean headed = rows.stream().anyMatch(row -> row.cells().size() > 1 && row.isAllText());
    if (last.quoted() || (headed && spaces.named())) {
      return true;
    }
    boolean numbers = last.cells().stream().allMatch(cell -> Numbers.marks(cell) != 0);
    return (headed || spaces.ragged() == 0)
        && (trained.orElse(' ') == ' ' ? !last.isAllText() : numbers)
        && rows.stream()
            .filter(row -> !row.isAllText())
            .anyMatch(row -> Row.look(String.join(" ", row.cells())) == ColumnType.CATEGORICAL);
  }

  /**
   * Rows like {@code 1,5}, which Excel saves with no semicolon at all: under a lone name, or for a
   * run whose table had decimal commas.
   */
  private boolean isOneColumnOfDecimals(List<Row> rows) {
    boolean commas =
        trained.orElse(',') != ','
            && reading.trained().orElseThrow().columns().values().stream()
                .anyMatch(column -> !column.decimalPoint().orElse(true));
    return (commas || rows.get(0).cells().size() == 1)
        && rows.stream()
            .allMatch(
                row ->
                    row.cells().size() == 1
                        || Row.look(String.join(",", row.cells())) == ColumnType.NUMERIC);
  }
}
