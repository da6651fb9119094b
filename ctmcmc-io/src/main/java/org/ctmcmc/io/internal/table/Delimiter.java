package org.ctmcmc.io.internal.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;

/** Finds the character between cells: the one that cuts the most of the first rows alike. */
final class Delimiter {
  /** In order of preference, since a comma is the likeliest to occur inside a cell. */
  private static final String CANDIDATES = "\t;|,";

  private static final Pattern DECLARED = Pattern.compile("\uFEFF?\"?sep=([^\"\r\n])\"?[\r\n]");

  private Delimiter() {}

  static Rows rows(Content content, Charset charset, Reading reading) throws IOException {
    Matcher declared = DECLARED.matcher(new String(content.head(), charset));
    Optional<Character> known =
        reading.delimiter.or(
            () ->
                declared.lookingAt() ? Optional.of(declared.group(1).charAt(0)) : Optional.empty());
    char best = known.orElse(',');
    long most = 0;
    for (char candidate : known.isEmpty() ? CANDIDATES.toCharArray() : new char[0]) {
      List<Row> sample = new ArrayList<>();
      try {
        Header.sample(
            new DelimitedRows(content, charset, candidate, reading.source), reading, sample);
      } catch (BadInputException e) {
        // The rows before the flaw still count. If this candidate wins, the flaw is met again.
      }
      int width = Header.usualWidth(sample);
      long alike = sample.stream().filter(row -> row.cells().size() == width).count();
      if (width > 1 && alike > most) {
        most = alike;
        best = candidate == ',' && isOneColumnOfDecimals(sample) ? ';' : candidate;
      }
    }
    return new DelimitedRows(content, charset, best, reading.source);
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
