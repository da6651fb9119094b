package org.ctmcmc.engine.internal.prepare;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TextList;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.spec.Warn;

/** The classes of a response, for a {@link Classification}. */
public final class ClassList {

  /** A response with more values is surely not meant as classes. */
  static final int MOST_CLASSES = 100;

  private static final int MOST_NAMED = 5;

  private ClassList() {}

  /** The settings with the classes. Doubtful ones get a warning. */
  public static Settings fill(Settings given, Table table, String response, ResponseCoding family) {
    Classification classification = (Classification) family.family();
    if (given.find(Settings.CLASSES).isPresent()) {
      return given;
    }
    List<String> values = values(table, response);
    boolean ordered = classification.responseKind() == ResponseKind.ORDINAL;
    List<String> classes =
        classification
            .withClasses(ordered ? RatingScale.of(values, table.column(response)) : values)
            .classes();
    // A family whose classes were declared keeps them, whatever the values.
    if (ordered && !classification.withClasses(values).classes().equals(classification.classes())) {
      RatingScale.warnOfGaps(classes, values, response);
    }
    double[] codes = Classes.code(table, response, classes);
    double[] rows = Weights.bySet(Training.cases(table, given, family), codes, classes.size());
    warnOfRare(classes, codes, rows, response);
    return given.with(Settings.CLASSES, TextList.join(classes));
  }

  /** The values of a response that has no missing one, sorted. */
  public static List<String> values(Table table, String response) {
    Cells.refuseInfinite(table, response);
    Column column = table.column(response);
    List<String> values = sorted(column);
    if (values.size() < 2) {
      throw new BadInputException(
          "%s: the response '%s' has only the class '%s', so there is nothing to fit"
              .formatted(table.source(), response, values.get(0)));
    }
    if (values.size() > MOST_CLASSES) {
      throw new BadInputException(
          "%s: the response '%s' has %d classes, such as '%s', and the most is %d; merge some, or make it a column of numbers"
              .formatted(table.source(), response, values.size(), values.get(0), MOST_CLASSES));
    }
    return values;
  }

  /** The distinct values of a column, sorted as numbers if all are numbers. */
  static List<String> sorted(Column column) {
    List<String> values =
        Arrays.stream(column.values())
            .map(value -> value + 0.0)
            .distinct()
            .mapToObj(value -> Cells.text(column, value))
            .toList();
    boolean numbers = values.stream().allMatch(value -> Doubles.tryParse(value) != null);
    return values.stream()
        .sorted(numbers ? Comparator.comparing(Double::valueOf) : Comparator.naturalOrder())
        .toList();
  }

  /** Speaks only of classes that some row holds, since the others are no slips. */
  private static void warnOfRare(
      List<String> classes, double[] codes, double[] rows, String response) {
    List<String> rare =
        Arrays.stream(codes)
            .mapToInt(code -> (int) code)
            .distinct()
            .sorted()
            .filter(code -> rows[code] < Weights.FEWEST_ROWS)
            .mapToObj(
                code ->
                    "the class '%s' has %s".formatted(classes.get(code), Weights.rows(rows[code])))
            .toList();
    if (!rare.isEmpty()) {
      Warn.log(
          "rare-class",
          "in '{}', {}{}; the probability of so rare a class is mostly the prior's, so correct it if it is a slip, or merge it with another",
          response,
          String.join(", ", rare.subList(0, Math.min(MOST_NAMED, rare.size()))),
          rare.size() > MOST_NAMED ? " and " + (rare.size() - MOST_NAMED) + " more are rare" : "");
    }
  }
}
