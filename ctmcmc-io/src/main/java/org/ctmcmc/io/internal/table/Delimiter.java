package org.ctmcmc.io.internal.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;

/** Finds the character between cells: the one that leaves the fewest of the first rows ragged. */
final class Delimiter {
  /**
   * In order of preference, since a comma is likelier than a tab or a semicolon to occur inside a
   * cell.
   */
  private static final String CANDIDATES = "\t;,|";

  private static final Pattern DECLARED = Pattern.compile("\uFEFF?\"?sep=([^\"\r\n])\"?[\r\n]");

  private Delimiter() {}

  static Rows rows(Content content, Charset charset, Reading reading) throws IOException {
    Matcher declared = DECLARED.matcher(new String(content.head(), charset));
    Optional<Character> known =
        reading.delimiter.or(
            () ->
                declared.lookingAt() ? Optional.of(declared.group(1).charAt(0)) : Optional.empty());
    char best = known.orElse(',');
    double most = Double.NEGATIVE_INFINITY;
    for (char candidate : known.isEmpty() ? CANDIDATES.toCharArray() : new char[0]) {
      List<Row> sample = new ArrayList<>();
      double score = 0;
      try {
        Header.sample(
            new DelimitedRows(content, charset, candidate, reading.source), reading, sample);
      } catch (BadInputException e) {
        // The rows before the flaw still count. If this candidate wins, the flaw is met again.
        score -= 2;
      }
      int width = Header.usualWidth(sample);
      score +=
          tidiness(sample) / 3 - sample.stream().filter(row -> row.cells().size() != width).count();
      if (width > 1 && score > most) {
        most = score;
        best = candidate == ',' && isOneColumnOfDecimals(sample) ? ';' : candidate;
      }
    }
    return new DelimitedRows(content, charset, best, reading.source);
  }

  /** Breaks ties: the share of cells that are numbers, less that of those that look uncut. */
  private static double tidiness(List<Row> sample) {
    return sample.stream()
        .limit(5)
        .flatMap(row -> row.cells().stream().limit(100))
        .mapToInt(
            cell ->
                Numbers.marks(cell) != 0
                    ? 1
                    : cell.chars().anyMatch(c -> CANDIDATES.indexOf(c) >= 0) ? -1 : 0)
        .average()
        .orElse(0);
  }

  /** A lone name over rows like {@code 1,5}, which Excel saves with no semicolon at all. */
  private static boolean isOneColumnOfDecimals(List<Row> sample) {
    return sample.get(0).cells().size() == 1
        && sample.stream()
            .skip(1)
            .allMatch(
                row ->
                    row.cells().size() == 1 || Numbers.marks(String.join(",", row.cells())) != 0);
  }
}
