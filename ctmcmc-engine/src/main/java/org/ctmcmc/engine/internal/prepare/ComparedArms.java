package org.ctmcmc.engine.internal.prepare;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.engine.internal.spec.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The two values of a column that a {@link Contrast} compares.
 *
 * @param names the untreated value and then the treated one, as {@link Cells#text} gives them
 * @param cells the same two, as the rows of a table of that column
 */
public record ComparedArms(String column, List<String> names, Table cells) {
  /** Those among the values of the training rows, or any two numbers or dates. */
  public static ComparedArms of(
      Table training, String column, Contrast contrast, Settings settings) {
    Column own = training.column(column);
    if (Classes.firstValues(own).length > 2
        || (contrast.from().isPresent()
            && contrast.to().isPresent()
            && !Forests.isTreatment(column, settings))) {
      if (contrast.from().isEmpty() || contrast.to().isEmpty()) {
        throw new BadInputException(
            Message.of(
                "the treatment '%s' must have two values, or else `Contrast.from` and `Contrast.to` must name the two to compare",
                column));
      }
      return of(own, value(own, contrast.from().get()), value(own, contrast.to().get()));
    }
    Optional<String> treated =
        contrast
            .to()
            .or(
                () ->
                    settings
                        .find(Settings.TREATED)
                        .filter(any -> Forests.isTreatment(column, settings)));
    List<String> arms =
        contrast.from().isPresent() && contrast.to().isEmpty()
            ? Lists.reverse(
                Treatments.arms(
                    training,
                    column,
                    Optional.of(Cells.text(own, level(own, contrast.from().get())))))
            : Treatments.arms(training, column, treated);
    return of(own, level(own, contrast.from().orElse(arms.get(0))), level(own, arms.get(1)));
  }

  private static ComparedArms of(Column own, double from, double to) {
    if (from == to) {
      throw new BadInputException(
          Message.of(
              "`Contrast.from` and `Contrast.to` must differ, but both are '%s'",
              Wording.cell(own, to)));
    }
    Column cells = Column.of(own.name(), own.type(), new double[] {from, to}, own.levels());
    return new ComparedArms(
        own.name(), List.of(Cells.text(own, from), Cells.text(own, to)), Table.of(cells));
  }

  private static boolean hasLevels(Column column) {
    return !column.levels().isEmpty() || column.type() == ColumnType.BOOLEAN;
  }

  private static double value(Column column, String text) {
    if (hasLevels(column)) {
      return level(column, text);
    } else if (column.type() == ColumnType.DATE) {
      return days(column, text);
    }
    Double number = Doubles.tryParse(text);
    if (number == null || !Double.isFinite(number)) {
      throw new BadInputException(
          "'%s' holds numbers, and '%s' is none".formatted(column.name(), text));
    }
    return number;
  }

  private static double days(Column column, String text) {
    try {
      String moment = text.contains("T") ? text : text + "T00:00";
      return DateTimeFormatter.ISO_DATE_TIME
              .withZone(ZoneOffset.UTC)
              .parse(moment, Instant::from)
              .toEpochMilli()
          / (double) TimeUnit.DAYS.toMillis(1);
    } catch (DateTimeParseException notADate) {
      throw new BadInputException(
          "'%s' holds dates, so write one like 2024-12-31, not '%s'".formatted(column.name(), text),
          notADate);
    }
  }

  private static double level(Column column, String text) {
    double[] seen = Arrays.stream(Cells.present(column)).distinct().toArray();
    List<String> names = Arrays.stream(seen).mapToObj(value -> Cells.text(column, value)).toList();
    int at = Classes.position(text, names);
    if (at < 0) {
      throw new BadInputException(
          "no training row has '%s' in '%s'%s"
              .formatted(text, column.name(), Spelling.suggest(text, names)));
    }
    return seen[at];
  }

  /** One of the two, in words. */
  public String label(int arm) {
    return Wording.cell(cells.column(column), cells.column(column).value(arm));
  }

  /** Some rows, all untreated (0) or all treated (1). */
  public Table inArm(Table rows, int arm) {
    return rows.with(cells.select(arm).select(new int[rows.rows()]).column(column));
  }

  /** Those of some rows that are in an arm already. */
  public int[] rowsIn(Table rows, int arm) {
    Cells.refuseInfinite(rows, column);
    @Nullable String[] own = Cells.texts(rows.column(column));
    Map<String, Integer> arms = new HashMap<>();
    return IntStream.range(0, own.length)
        .filter(
            row ->
                Optional.ofNullable(own[row])
                    .filter(
                        text ->
                            arms.computeIfAbsent(text, absent -> Classes.position(text, names))
                                == arm)
                    .isPresent())
        .toArray();
  }

  /**
   * How much the training rows say of each arm; empty for doses between which a model can
   * interpolate.
   */
  public Optional<ArmSizes> sizes(
      Table training, String response, Settings settings, ResponseCoding family) {
    int[] rows = Ints.concat(rowsIn(training, 0), rowsIn(training, 1));
    return hasLevels(cells.column(column))
            || (rows.length == training.rows()
                && Classes.firstValues(training.column(column)).length == 2)
        ? Optional.of(
            new ArmSizes(training.select(rows), column, names, response, settings, family))
        : Optional.empty();
  }

  /**
   * A warning if a dose lies beyond those of the training rows, or if the model cannot tell the two
   * apart.
   */
  public Optional<Message> doubt(Table training, RunInfo info) {
    DoubleSummaryStatistics seen =
        Arrays.stream(Cells.present(training.column(column))).summaryStatistics();
    if (Arrays.stream(cells.column(column).values())
        .anyMatch(dose -> dose < seen.getMin() || dose > seen.getMax())) {
      return Optional.of(
          Message.of(
                  "a value of '%s' in this contrast lies beyond those of the training rows, so the effect is extrapolated, and its interval does not allow for that",
                  column)
              .withCode("far-dose"));
    }
    boolean byRulesAlone =
        info.isStepwise()
            && !info.columns(Term.Role.values()).contains(column)
            && !Forests.multipliers(info.settings()).contains(column);
    return info.schema().predictors().stream()
        .filter(predictor -> byRulesAlone && predictor.name().equals(column))
        .map(predictor -> BinnedData.of(List.of(predictor), cells))
        .filter(bins -> bins.bin(0, 0) == bins.bin(1, 0))
        .map(
            bins ->
                Message.of(
                        "no cut of '%s' lies between these two values, so the effect is 0 whatever the data say; compare values that are further apart, or fit with `soft`",
                        column)
                    .withCode("same-bin"))
        .findAny();
  }
}
