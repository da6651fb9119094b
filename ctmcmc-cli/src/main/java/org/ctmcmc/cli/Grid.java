package org.ctmcmc.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A table for a terminal: names in the first column, and figures in the others. */
final class Grid {
  private static final String UNDEFINED = "-";

  private final List<List<String>> lines = new ArrayList<>();

  Grid(String... headings) {
    add(headings);
  }

  void add(String... cells) {
    lines.add(Stream.of(cells).map(Text::printable).toList());
  }

  /** The headings, then the rows. */
  List<List<String>> lines() {
    return lines;
  }

  /** Prints a table that has rows after a blank line and a title. */
  void print(PrintWriter out, String title) {
    if (lines.size() > 1) {
      out.println();
      out.println(title + ":");
      print(out);
    }
  }

  void print(PrintWriter out) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - line.get(i).length());
        text.append(i == 0 ? line.get(i) + padding : "  " + padding + line.get(i));
      }
      out.println(text);
    }
  }

  /** Four significant digits, or all those before the point. */
  static String figure(double value) {
    if (!Double.isFinite(value) || Math.abs(value) >= 1000) {
      return Math.abs(value) < 1e12 ? fixed(value, 0) : general(value);
    }
    return value != 0 && Math.abs(value) < 1e-4
        ? general(value)
        : BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }

  static String fixed(double value, int decimals) {
    return Double.isNaN(value)
        ? UNDEFINED
        : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String percent(double share) {
    return Double.isNaN(share) ? UNDEFINED : fixed(100 * share, 1) + "%";
  }

  private static String general(double value) {
    return Double.isNaN(value) ? UNDEFINED : String.format(Locale.ROOT, "%.3e", value);
  }
}
