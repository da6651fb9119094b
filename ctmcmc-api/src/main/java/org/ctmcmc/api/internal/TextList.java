package org.ctmcmc.api.internal;

import java.util.ArrayList;
import java.util.List;

/** A list of any texts as one text: commas between them, and a backslash before their own. */
public final class TextList {
  private TextList() {}

  /** The text of one entry or more. */
  public static String join(List<String> entries) {
    return String.join(
        ",", entries.stream().map(entry -> entry.replaceAll("[\\\\,]", "\\\\$0")).toList());
  }

  /** The entries that were joined. */
  public static List<String> split(String text) {
    List<String> entries = new ArrayList<>();
    StringBuilder entry = new StringBuilder();
    boolean escaped = false;
    for (char next : (text + ",").toCharArray()) {
      if (!escaped && next == ',') {
        entries.add(entry.toString());
        entry.setLength(0);
      } else if (escaped || next != '\\') {
        entry.append(next);
      }
      escaped = !escaped && next == '\\';
    }
    return List.copyOf(entries);
  }
}
