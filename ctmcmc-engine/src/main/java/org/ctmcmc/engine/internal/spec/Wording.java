package org.ctmcmc.engine.internal.spec;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** Values, rules and trees in the data's own names and units. */
public final class Wording {
  /** What stands for a missing value among levels. */
  public static final String MISSING = "(missing)";

  private static final int MILLISECONDS_A_DAY = 86_400_000;
  private static final int FEWEST_DIGITS = 6;

  /** A number that ends within so many digits is shown whole, as its table would have it. */
  private static final int MOST_WRITTEN_DIGITS = 12;

  /** All that a double holds of a decimal. */
  private static final int ALL_DIGITS = 15;

  private Wording() {}

  /** A value as {@link ColumnType} codes it. A cut between ordered levels is the one above. */
  public static String value(Predictor predictor, double value) {
    return switch (predictor.type()) {
      case NUMERIC ->
          predictor.levels().isEmpty()
              ? number(value, 0)
              : predictor.levels().get((int) Math.ceil(value));
      case BOOLEAN -> Boolean.toString(value > 0.5);
      case DATE ->
          Instant.ofEpochMilli(Math.round(value * MILLISECONDS_A_DAY))
              .toString()
              .replaceFirst("T00:00:00Z|(:00)?Z", "");
      case CATEGORICAL ->
          value < predictor.levels().size() ? predictor.levels().get((int) value) : MISSING;
    };
  }

  /** A column's value that is not missing. */
  public static String cell(Column column, double value) {
    return column.levels().isEmpty()
        ? value(new Predictor(column.name(), column.type(), List.of(), List.of(), false), value)
        : column.levels().get((int) value);
  }

  /** One of some ascending values, with the digits that tell it from its neighbours. */
  public static String among(Predictor predictor, List<Double> values, int place) {
    double value = values.get(place);
    double gap =
        IntStream.of(place - 1, place + 1)
            .filter(beside -> beside >= 0 && beside < values.size())
            .mapToDouble(beside -> Math.abs(values.get(beside) - value))
            .filter(distance -> distance > 0)
            .min()
            .orElse(0);
    return predictor.type() == ColumnType.NUMERIC && predictor.levels().isEmpty()
        ? number(value, gap)
        : value(predictor, value);
  }

  /** The condition on which a rule sends a row left. */
  public static String rule(SplitRule rule, List<Predictor> predictors) {
    Predictor predictor = predictors.get(rule.variable());
    if (rule instanceof SplitRule.Cut cut) {
      return predictor.name()
          + below(predictor, cut.cut())
          + (cut.missingLeft() ? " or missing" : "");
    }
    if (rule instanceof SplitRule.IsMissing) {
      return predictor.name() + " is missing";
    }
    return IntStream.range(0, predictor.bins())
        .filter(bin -> rule.goesLeft(bin, predictor))
        .mapToObj(bin -> value(predictor, bin))
        .collect(joining(", ", predictor.name() + " in {", "}"));
  }

  /** A tree on one line, as {@code (rule ? left : right)}. */
  public static String tree(Tree tree, List<Predictor> predictors) {
    return tree.isLeaf()
        ? "leaf"
        : "(%s ? %s : %s)"
            .formatted(
                rule(tree.rule(), predictors),
                tree(tree.left(), predictors),
                tree(tree.right(), predictors));
  }

  private static String below(Predictor predictor, int cut) {
    return predictor.type() == ColumnType.BOOLEAN
        ? " is false"
        : " < " + among(predictor, predictor.cuts(), cut);
  }

  /** A number as its table would have it. */
  public static String number(double value) {
    return number(value, 0);
  }

  /** A number to about a hundredth of the gap to its neighbour, which is 0 where it has none. */
  private static String number(double value, double gap) {
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded = exact.round(new MathContext(MOST_WRITTEN_DIGITS));
    double needed =
        Math.max(FEWEST_DIGITS, gap > 0 ? 3 + Math.log10(Math.abs(value) / gap) : ALL_DIGITS);
    if (needed > MOST_WRITTEN_DIGITS || Math.abs(rounded.doubleValue() - value) > Math.ulp(value)) {
      rounded = exact.round(new MathContext((int) needed));
    }
    rounded = rounded.stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }

  /** A number to five digits. */
  public static String rounded(double value) {
    return number(BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue());
  }
}
