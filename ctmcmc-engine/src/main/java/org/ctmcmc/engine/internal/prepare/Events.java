package org.ctmcmc.engine.internal.prepare;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MarkerFactory;
import org.slf4j.event.Level;

/** The coding of a survival model's event column, as 1 for an event and 0 for a censored time. */
public final class Events {
  private static final Logger LOG = LoggerFactory.getLogger(Events.class);

  private static final Pattern YES = Pattern.compile("(?i)t(rue)?|y(es)?");
  private static final Pattern EVENT =
      Pattern.compile("(?i)dead|deceased|died|death|event|observed|uncensored|fail(ed|ure)?");
  private static final Pattern CENSORED =
      Pattern.compile("(?i)alive|living|surviv(ed|or|ing)|censor(ed)?|none");
  private static final Pattern NEGATED = Pattern.compile("(?i)no[nt]?[ _-](.*)");

  /** Part of the name of a column in which 1 or yes may well mark a censored time. */
  private static final Pattern INVERTED =
      Pattern.compile("(?i)(?<!un|li)cens|cnsr|alive|surviv(ed|or|ing)");

  private Events() {}

  /** The event column of some rows, coded as that of the training rows is. */
  public static double[] code(Table rows, Table training, String column, Settings settings) {
    if (settings.find(Settings.CAUSES).isPresent()) {
      return Causes.code(rows, column, settings);
    }
    List<String> values = values(training, column);
    // A run without the setting has a column of 0s and 1s.
    String event = settings.find(Settings.EVENT_VALUE).orElse("1");
    int at = Classes.position(event, values);
    if (at < 0) {
      throw new BadInputException(
          Message.of(
              "`event-value` must be '%s' or '%s', the values of '%s', not '%s'",
              values.get(0), values.get(1), column, event));
    }
    requireFilled(rows, column);
    return Classes.code(rows, column, List.of(values.get(1 - at), values.get(at)));
  }

  /** The value that marks an event, which is announced. */
  public static String guess(Table training, String column) {
    List<String> values = values(training, column);
    int lead = meaning(values.get(1)) - meaning(values.get(0));
    int at = lead < 0 || (lead == 0 && NEGATED.matcher(values.get(1)).matches()) ? 0 : 1;
    boolean flag =
        training.column(column).type() != ColumnType.CATEGORICAL
            || YES.matcher(values.get(at)).matches()
            || values.get(at).matches("\\d");
    boolean plain = lead != 0 || (flag && !INVERTED.matcher(column).find());
    LOG.atLevel(plain ? Level.INFO : Level.WARN)
        .addMarker(MarkerFactory.getMarker("event-value"))
        .log(
            "in column '{}', '{}' is taken for an event and '{}' for a censored time; `event-value` changes that",
            column,
            values.get(at),
            values.get(1 - at));
    return values.get(at);
  }

  /** 1 where the words say that there was an event, -1 where they say not, and else 0. */
  static int meaning(String value) {
    Matcher negated = NEGATED.matcher(value);
    if (negated.matches()) {
      return -meaning(negated.group(1));
    }
    return EVENT.matcher(value).matches() ? 1 : CENSORED.matcher(value).matches() ? -1 : 0;
  }

  /** The two values of an event column, the larger or the one that means yes last. */
  private static List<String> values(Table table, String name) {
    requireFilled(table, name);
    Column column = table.column(name);
    double[] seen = Classes.firstValues(column);
    if (seen.length > 2) {
      Cells.refuse(
          table,
          name,
          value -> value == seen[2],
          "an event column has two values, but '%s' is a third after '%s' and '%s'; the family hazard takes competing causes"
              .formatted(
                  Cells.text(column, seen[2]),
                  Cells.text(column, seen[0]),
                  Cells.text(column, seen[1])));
    }
    if (seen.length == 1
        && (column.type() == ColumnType.CATEGORICAL || (seen[0] != 0 && seen[0] != 1))) {
      throw new BadInputException(
          "%s: the event column '%s' holds only '%s'; if no time is censored, leave out event=%2$s and drop the column"
              .formatted(table.source(), name, Cells.text(column, seen[0])));
    }
    List<String> values = Classes.of(table, name, Optional.empty());
    return values.stream().allMatch(value -> value.matches("-?\\d+(\\.\\d+)?"))
        ? values.stream().sorted(Comparator.comparing(BigDecimal::new)).toList()
        : values;
  }

  static void requireFilled(Table table, String name) {
    Cells.refuse(
        table, name, Double::isNaN, "the event indicator is missing; fill it in or remove the row");
    Cells.refuseInfinite(table, name);
  }
}
