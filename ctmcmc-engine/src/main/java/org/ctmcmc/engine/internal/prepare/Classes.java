package org.ctmcmc.engine.internal.prepare;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;

/** The coding of a response's classes, and the choice of 0 and 1 where it has two. */
public final class Classes {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  private Classes() {}

  /**
   * Whether a column holds two values, beside missing ones; or is text that is plainly meant to,
   * but for strays that {@link #of} will point at.
   */
  public static boolean isTwoValued(Column column) {
    int values = firstValues(column).length;
    return values == 2
        || (values > 2 && column.type() == ColumnType.CATEGORICAL && hasOnlyStrays(column));
  }

  /**
   * Whether all but the two commonest values are mere signs, other spellings of those, or one row.
   */
  private static boolean hasOnlyStrays(Column column) {
    List<Map.Entry<Double, Long>> counts = counts(column);
    List<String> classes =
        counts.stream().limit(2).map(count -> Cells.text(column, count.getKey())).toList();
    long others =
        counts.stream()
            .skip(2)
            .filter(count -> !isSigns(Cells.text(column, count.getKey())))
            .filter(count -> position(column, count.getKey(), classes) < 0)
            .mapToLong(Map.Entry::getValue)
            .sum();
    return others <= 1 && 2 * others < counts.get(1).getValue();
  }

  /** Each value with its rows, the commonest first, but with signs such as "?" after all others. */
  private static List<Map.Entry<Double, Long>> counts(Column column) {
    Map<Double, Long> counts = new LinkedHashMap<>();
    Arrays.stream(Cells.present(column)).forEach(value -> counts.merge(value + 0.0, 1L, Long::sum));
    return counts.entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<Double, Long> count) -> isSigns(Cells.text(column, count.getKey())))
                .thenComparing(Map.Entry.comparingByValue(Comparator.reverseOrder())))
        .toList();
  }

  private static boolean isSigns(String value) {
    return value.matches("[?.*_]+");
  }

  /** The values to code as 0 and as 1. */
  public static List<String> of(Table table, String response, Optional<String> positive) {
    Column column = table.column(response);
    double[] values = firstValues(column);
    if (values.length > 2) {
      List<Map.Entry<Double, Long>> counts = counts(column);
      double odd = counts.get(2).getKey();
      Cells.refuse(
          table,
          response,
          value -> value == odd,
          Message.of(
              "a two-valued response is needed, but '%s' is a third value beside '%s' and '%s'; correct it, give `TableFile.withMissing(..., '%s')` if it means missing, or give `family=multinomial` if it is a class",
              Cells.text(column, odd),
              Cells.text(column, counts.get(0).getKey()),
              Cells.text(column, counts.get(1).getKey()),
              Cells.text(column, odd)));
    }
    List<String> sorted = sorted(column, values);
    int last =
        positive.map(name -> named(name, sorted, response)).orElse(isYes(sorted.get(0)) ? 0 : 1);
    return List.of(sorted.get(1 - last), sorted.get(last));
  }

  /** Each row's position among some classes. */
  static double[] code(Table table, String response, List<String> classes) {
    return code(table, response, classes, "class");
  }

  /** The same, where a class goes by another noun. */
  static double[] code(Table table, String response, List<String> classes, String noun) {
    Column column = table.column(response);
    Cells.refuse(table, response, Double::isNaN, "the response is missing");
    Map<Double, Integer> codes = new HashMap<>();
    double[] coded = new double[column.size()];
    for (int row = 0; row < coded.length; row++) {
      coded[row] = codes.computeIfAbsent(column.value(row), v -> position(column, v, classes));
      if (coded[row] < 0) {
        throw new BadInputException(
            "%s: the value must be '%s' or '%s'; the fit knows no %s '%s'"
                .formatted(
                    table.locate(row, response),
                    String.join("', '", classes.subList(0, classes.size() - 1)),
                    classes.get(classes.size() - 1),
                    noun,
                    Cells.text(column, column.value(row))));
      }
    }
    return coded;
  }

  /** Up to three distinct values, in order of appearance. */
  public static double[] firstValues(Column column) {
    return Arrays.stream(Cells.present(column)).map(v -> v + 0.0).distinct().limit(3).toArray();
  }

  private static List<String> sorted(Column column, double[] values) {
    boolean text = column.type() == ColumnType.CATEGORICAL;
    if (values.length == 1 && (text || (values[0] != 0 && values[0] != 1))) {
      throw new BadInputException(
          "the response '" + column.name() + "' is constant; this family needs two values");
    }
    List<String> names =
        Arrays.stream(values.length == 1 ? new double[] {0, 1} : values)
            .sorted()
            .mapToObj(value -> Cells.text(column, value))
            .toList();
    return text ? names.stream().sorted().toList() : names;
  }

  private static int named(String positive, List<String> classes, String response) {
    int position = position(positive, classes);
    if (position < 0) {
      throw new BadInputException(
          Message.of(
              "`positive` must be '%s' or '%s', the values of '%s', not '%s'",
              classes.get(0), classes.get(1), response, positive));
    }
    return position;
  }

  /** The class that a setting names: the one spelled so, or the only one that means the same. */
  static int position(String value, List<String> classes) {
    if (classes.contains(value)) {
      return classes.indexOf(value);
    }
    List<String> meanings = classes.stream().map(Classes::meaning).toList();
    int first = meanings.indexOf(meaning(value));
    return first == meanings.lastIndexOf(meaning(value)) ? first : -1;
  }

  /**
   * The class of a cell. Levels such as 250.1 and 250.10 are codes, and stay apart. The class 3.0
   * takes the level 3 only in place of its own, as that is how it is read from a text file.
   */
  private static int position(Column column, double value, List<String> classes) {
    String cell = Cells.text(column, value);
    int at = position(cell, classes);
    if (at < 0 || column.type() != ColumnType.CATEGORICAL || classes.contains(cell)) {
      return at;
    }
    String name = classes.get(at);
    boolean numbers = NUMBER.matcher(cell).matches() && NUMBER.matcher(name).matches();
    return !numbers || (name.equals(cell + ".0") && !column.levels().contains(name)) ? at : -1;
  }

  private static boolean isYes(String value) {
    return meaning(value).equals("1");
  }

  /** One spelling for all the ways to write a truth value or a number. */
  private static String meaning(String value) {
    String folded = value.toLowerCase(Locale.ROOT);
    return switch (folded) {
      case "true", "yes" -> "1";
      case "false", "no" -> "0";
      default ->
          folded.matches("-?\\d+\\.\\d+")
              ? new BigDecimal(folded).stripTrailingZeros().toPlainString()
              : folded;
    };
  }
}
