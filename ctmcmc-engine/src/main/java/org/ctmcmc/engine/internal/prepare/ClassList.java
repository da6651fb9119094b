package org.ctmcmc.engine.internal.prepare;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TextList;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.model.internal.CaseWeights;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The classes of a response, for a {@link Classification}. */
public final class ClassList {
  private static final Logger LOG = LoggerFactory.getLogger(ClassList.class);

  /** A response with more values is surely not meant as classes. */
  private static final int MOST_CLASSES = 100;

  /** A class with fewer rows may well be a slip. */
  private static final int FEWEST_ROWS = 5;

  private static final int MOST_NAMED = 5;

  private ClassList() {}

  /** The settings with the classes, where the family has any. Doubtful ones get a warning. */
  public static Settings fill(Settings given, Table table, String response, Likelihood family) {
    if (!(family instanceof Classification classification)) {
      return given.without(Settings.CLASSES);
    }
    if (given.find(Settings.CLASSES).isPresent()) {
      return given;
    }
    List<String> classes = classification.withClasses(values(table, response)).classes();
    double[] codes = Classes.code(table, response, classes);
    warnOfRare(
        classes,
        CaseWeights.byClass(
            Observations.of(codes).withWeights(Training.cases(table, given, family)),
            classes.size()),
        response);
    return given.with(Settings.CLASSES, TextList.join(classes));
  }

  /** The values of a response that has no missing one, sorted. */
  public static List<String> values(Table table, String response) {
    Cells.refuseInfinite(table, response);
    Column column = table.column(response);
    List<String> values =
        Arrays.stream(column.values())
            .map(value -> value + 0.0)
            .distinct()
            .mapToObj(value -> Cells.text(column, value))
            .toList();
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
    boolean numbers = values.stream().allMatch(value -> Doubles.tryParse(value) != null);
    return values.stream()
        .sorted(numbers ? Comparator.comparing(Double::valueOf) : Comparator.naturalOrder())
        .toList();
  }

  private static void warnOfRare(List<String> classes, double[] rows, String response) {
    List<String> rare =
        IntStream.range(0, rows.length)
            .filter(code -> rows[code] < FEWEST_ROWS)
            .mapToObj(
                code ->
                    "the class '%s' has %s"
                        .formatted(
                            classes.get(code),
                            rows[code] == 0
                                ? "no row"
                                : rows[code] <= 1
                                    ? "only one row"
                                    : (int) Math.ceil(rows[code]) + " rows"))
            .toList();
    if (!rare.isEmpty()) {
      LOG.warn(
          "in '{}', {}{}; the probability of so rare a class is mostly the prior's, so correct it if it is a slip, or merge it with another",
          response,
          String.join(", ", rare.subList(0, Math.min(MOST_NAMED, rare.size()))),
          rare.size() > MOST_NAMED ? " and " + (rare.size() - MOST_NAMED) + " more are rare" : "");
    }
  }
}
