package org.ctmcmc.cli.terminal;

import java.io.PrintWriter;
import java.util.List;
import org.ctmcmc.report.Grid;

/** Prints tables, each given as its headings and then its rows, in aligned columns. */
public final class GridPrinter {
  private GridPrinter() {}

  /** Prints a table that has rows after a blank line and a title. */
  public static void print(PrintWriter out, String title, Grid grid) {
    if (grid.lines().size() > 1) {
      out.println();
      out.println(title + ":");
      print(out, grid.lines());
    }
  }

  /** Prints the first column to the left, and the others to the right. */
  public static void print(PrintWriter out, List<List<String>> table) {
    List<List<String>> lines =
        table.stream().map(line -> line.stream().map(Text::printable).toList()).toList();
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
}
