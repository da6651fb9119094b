package org.ctmcmc.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.Table;

/** CSV in brief: a table read with no options, and the cells of one to be written. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("^[\\s\\p{Z}]*[=+@-]|^[\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]|^ | $");

  private Csv() {}

  /** Reads a table, in any form that {@link TableFile} takes. */
  public static Table read(Path file) {
    return TableFile.of(file).read();
  }

  /** The shortest cell that reads back as the same number, in R and pandas too. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    return NumberOutput.toString(value, true);
  }

  /** A cell of text, with an apostrophe before what a spreadsheet would take for a formula. */
  public static String text(String value) {
    String safe = FORMULA.matcher(value).find() ? "'" + value : value;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
