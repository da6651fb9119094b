package org.ctmcmc.io.internal.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dates, with or without a time, as days since 1970. A time with no zone is taken as UTC. */
public final class Dates {
  /** Bits for the orders in which a cell is a date. They mirror those of {@link Numbers}. */
  static final int DAY_FIRST = 1;

  static final int MONTH_FIRST = 2;

  private static final double SECONDS_PER_DAY = 86_400;
  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" "));
  private static final String TIME =
      "(?:(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d{1,9})?))? ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?";
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}|[a-z]{3,9})([-/. ])(\\d\\d?|[a-z]{3,9}),?\\2(\\d{1,4})" + TIME,
          Pattern.CASE_INSENSITIVE);

  private Dates() {}

  /** An instant as a date column holds it. */
  public static double days(Instant instant) {
    return (instant.getEpochSecond() + instant.getNano() / 1e9) / SECONDS_PER_DAY;
  }

  /** The instant, to the millisecond, that a date column's value stands for. */
  public static Instant instant(double days) {
    return Instant.ofEpochMilli(Math.round(days * SECONDS_PER_DAY * 1000));
  }

  /** The orders in which a cell is a date; 0 when it is none. */
  static int orders(String cell) {
    if (cell.length() < 6 || cell.chars().noneMatch(c -> Numbers.isDigit((char) c))) {
      return 0;
    }
    Matcher date = DATE.matcher(cell);
    if (!date.matches()) {
      return 0;
    }
    double dayFirst = value(date, true);
    double monthFirst = date.group(1).length() == 4 ? dayFirst : value(date, false);
    return (Double.isNaN(dayFirst) ? 0 : DAY_FIRST)
        | (Double.isNaN(monthFirst) ? 0 : MONTH_FIRST)
        | (dayFirst == monthFirst ? Numbers.SAME : 0);
  }

  /** The value of a cell; NaN when it is no date in this order. */
  static double parse(String cell, boolean dayFirst) {
    Matcher date = DATE.matcher(cell);
    return date.matches() ? value(date, dayFirst) : Double.NaN;
  }

  private static double value(Matcher date, boolean dayFirst) {
    String first = date.group(1);
    String second = date.group(3);
    String third = date.group(4);
    boolean points = date.group(2).equals(".");
    boolean named = !Numbers.isDigit(first.charAt(0)) || !Numbers.isDigit(second.charAt(0));
    // Three short numbers with points or spaces are likelier a version or a code than a date.
    boolean shortYear =
        third.length() == 2
            && (named
                || date.group(2).equals("/")
                || (points && first.length() == 2 && second.length() == 2));
    try {
      LocalDate day;
      if (first.length() == 4 && Numbers.isDigit(first.charAt(0))) {
        day = LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third));
      } else if (third.length() == 4 || shortYear) {
        int year = Integer.parseInt(third);
        boolean dayLeads = named ? Numbers.isDigit(first.charAt(0)) : points || dayFirst;
        day =
            LocalDate.of(
                shortYear ? year + (year < 69 ? 2000 : 1900) : year,
                month(dayLeads ? second : first),
                Integer.parseInt(dayLeads ? first : second));
      } else {
        return Double.NaN;
      }
      return days(day.atTime(time(date)).toInstant(zone(date.group(9))));
    } catch (DateTimeException | NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static int month(String text) {
    if (Numbers.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String name = text.toLowerCase(Locale.ROOT);
    return 1
        + IntStream.range(0, 12).filter(m -> MONTHS.get(m).startsWith(name)).findFirst().orElse(-1);
  }

  private static LocalTime time(Matcher date) {
    if (date.group(5) == null) {
      return LocalTime.MIDNIGHT;
    }
    int hour = Integer.parseInt(date.group(5));
    if (date.group(8) != null) {
      hour = hour % 12 + (date.group(8).equalsIgnoreCase("PM") ? 12 : 0);
    }
    double seconds =
        date.group(7) == null ? 0 : Numbers.parse(date.group(7).replace(',', '.'), '.');
    return LocalTime.of(
        hour, Integer.parseInt(date.group(6)), (int) seconds, (int) Math.round(seconds % 1 * 1e9));
  }

  private static ZoneOffset zone(@Nullable String text) {
    return text == null || Character.isLetter(text.charAt(0))
        ? ZoneOffset.UTC
        : ZoneOffset.of(text);
  }
}
