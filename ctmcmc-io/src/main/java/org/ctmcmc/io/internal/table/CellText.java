package org.ctmcmc.io.internal.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;

/** The text of cells: its tidying, its limits and its place in messages. */
final class CellText {
  static final int MOST_COLUMNS = 250_000;
  static final int LONGEST_CELL = 1_000_000;

  private static final int LONGEST_SHOWN = 40;

  private static final Pattern SPACES = Pattern.compile("\\p{Zs}+");

  /** All but the joiners, which are part of the spelling in some scripts. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\u200C\\u200D]]");

  private static final Pattern UNSEEN = Pattern.compile("[\\s\\p{Z}\\p{C}]");

  private CellText() {}

  /** Some characters, less the spaces and padding at their ends. */
  static String trimmed(char[] chars, int offset, int length) {
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(chars[from])) {
      from++;
    }
    while (from < to && isPadding(chars[to - 1])) {
      to--;
    }
    return from == to ? "" : new String(chars, from, to - from);
  }

  static String trimmed(String text) {
    return trimmed(text.toCharArray(), 0, text.length());
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        ? c != 0x1B
        : c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT);
  }

  /** One spelling for accents and for line breaks, which differ from system to system. */
  static String canonical(String text) {
    return Normalizer.normalize(text.replace("\r\n", "\n"), Normalizer.Form.NFC);
  }

  /** Some text with plain, single spaces, and without characters that cannot be seen. */
  static String plain(String text) {
    if (!text.contains("  ") && text.chars().allMatch(c -> c <= '~')) {
      return text;
    }
    return SPACES.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
  }

  /** What is the same in texts that differ only in case or in the kind of their spaces. */
  static String folded(String text) {
    if (text.chars().allMatch(c -> ' ' < c && c <= '~')) {
      return text.toLowerCase(Locale.ROOT);
    }
    String spaced = UNSEEN.matcher(plain(canonical(text))).replaceAll(" ");
    return plain(spaced).strip().toLowerCase(Locale.ROOT);
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Numbers.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** A cell as a level. Pandas writes the code 3 as 3.0 in a column with missing values. */
  static String level(String cell) {
    boolean whole =
        cell.length() > 2
            && cell.endsWith(".0")
            && cell.chars().filter(c -> c < '0' || c > '9').count()
                == (cell.startsWith("-") ? 2 : 1);
    return whole ? cell.substring(0, cell.length() - 2) : canonical(cell);
  }

  /** A user's text, quoted and made fit for a one-line message. */
  static String shown(String text) {
    String brief = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + brief.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'";
  }

  static BadInputException refusal(String source, int row, String column, Message cause) {
    return new BadInputException(
        Message.of("%s, row %d, column %s: %s", source, row, shown(column), cause));
  }
}
