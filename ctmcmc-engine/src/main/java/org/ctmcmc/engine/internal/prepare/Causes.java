package org.ctmcmc.engine.internal.prepare;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TextList;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.spec.Warn;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MarkerFactory;
import org.slf4j.event.Level;

/**
 * The competing causes in an event column, which are all its values but the one of censored times.
 */
public final class Causes {
  private static final Logger LOG = LoggerFactory.getLogger(Causes.class);
  private static final int MOST = 10;

  private Causes() {}

  /** Whether a column is to be read so, and not as a mere indicator of events. */
  public static boolean areIn(Table table, String column, Settings settings) {
    return settings.find(Settings.CENSORED_VALUE).isPresent()
        || Classes.firstValues(table.column(column)).length > 2;
  }

  /**
   * The settings with the causes and the censored value, which are announced. Rare causes get a
   * warning.
   */
  public static Settings fill(Settings given, Table table, String column, ResponseCoding family) {
    if (given.find(Settings.CAUSES).isPresent()) {
      return given;
    }
    if (given.find(Settings.EVENT_VALUE).isPresent()) {
      throw new BadInputException(
          Message.of(
              "`event-value` is for a column of two values; with the competing causes in '%s', give only `censored-value`",
              column));
    }
    Events.requireFilled(table, column);
    List<String> values = ClassList.sorted(table.column(column));
    String censored = given.find(Settings.CENSORED_VALUE).orElseGet(() -> guess(values, column));
    int at = Classes.position(censored, values);
    List<String> causes =
        IntStream.range(0, values.size()).filter(each -> each != at).mapToObj(values::get).toList();
    if (causes.isEmpty() || causes.size() > MOST) {
      throw new BadInputException(
          causes.isEmpty()
              ? "%s: every time is censored, so there is nothing to fit".formatted(table.source())
              : "%s: the event column '%s' has %d causes, and the most is %d; merge some"
                  .formatted(table.source(), column, causes.size(), MOST));
    }
    LOG.atLevel(at < 0 ? Level.WARN : Level.INFO)
        .addMarker(MarkerFactory.getMarker("event-value"))
        .log(
            "in column '{}', '{}' is taken for a censored time{}, and the causes are '{}'; `censored-value` changes that",
            column,
            censored,
            at < 0 ? ", though no row has it" : "",
            String.join("', '", causes));
    Settings settings =
        given
            .with(Settings.CENSORED_VALUE, at < 0 ? censored : values.get(at))
            .with(Settings.CAUSES, TextList.join(causes));
    double[] events =
        Weights.bySet(
            Training.cases(table, given, family), code(table, column, settings), 1 + causes.size());
    for (int cause = 1; cause < events.length; cause++) {
      if (events[cause] < Weights.FEWEST_ROWS) {
        Warn.log(
            "rare-cause",
            "in '{}', the cause '{}' has {}; the incidence of so rare a cause is mostly the prior's, so correct it if it is a slip, or merge it with another",
            column,
            causes.get(cause - 1),
            Weights.rows(events[cause]));
      }
    }
    return settings;
  }

  private static String guess(List<String> values, String column) {
    List<String> likely =
        values.stream().filter(value -> value.equals("0") || Events.meaning(value) < 0).toList();
    if (likely.size() != 1) {
      throw new BadInputException(
          Message.of(
              "which of the %d values of '%s', such as '%s', marks a censored time is not plain; give it as `censored-value`",
              values.size(), column, values.get(0)));
    }
    return likely.get(0);
  }

  /** Each row's cause from 1, or 0 if it is censored. */
  static double[] code(Table rows, String column, Settings settings) {
    Events.requireFilled(rows, column);
    return Classes.code(
        rows,
        column,
        Stream.concat(
                Stream.of(settings.get(Settings.CENSORED_VALUE)),
                TextList.split(settings.get(Settings.CAUSES)).stream())
            .toList(),
        "cause");
  }
}
