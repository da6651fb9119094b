package org.ctmcmc.engine.internal.findings;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** Values, rules and trees in the data's own names and units. */
public final class Wording {
  /** What stands for a missing value among levels. */
  public static final String MISSING = "(missing)";

  private static final int SECONDS_A_DAY = 86_400;

  private Wording() {}

  /** A value as {@link ColumnType} codes it. */
  public static String value(Predictor predictor, double value) {
    return switch (predictor.type()) {
      case NUMERIC -> number(value, 6);
      case BOOLEAN -> Boolean.toString(value > 0.5);
      case DATE ->
          Instant.ofEpochSecond(Math.round(value * SECONDS_A_DAY))
              .toString()
              .replaceFirst("T00:00:00Z|(:00)?Z", "");
      case CATEGORICAL ->
          value < predictor.levels().size() ? predictor.levels().get((int) value) : MISSING;
    };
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
  static String tree(Tree tree, List<Predictor> predictors) {
    return tree.isLeaf()
        ? "leaf"
        : "(%s ? %s : %s)"
            .formatted(
                rule(tree.rule(), predictors),
                tree(tree.left(), predictors),
                tree(tree.right(), predictors));
  }

  /** A number gets the digits that tell its cut from the next ones. */
  private static String below(Predictor predictor, int cut) {
    List<Double> cuts = predictor.cuts();
    double value = cuts.get(cut);
    if (predictor.type() != ColumnType.NUMERIC) {
      return predictor.type() == ColumnType.BOOLEAN ? " is false" : " < " + value(predictor, value);
    }
    double gap =
        Math.min(
            cut > 0 ? value - cuts.get(cut - 1) : Double.MAX_VALUE,
            cut + 1 < cuts.size() ? cuts.get(cut + 1) - value : Double.MAX_VALUE);
    return " < " + number(value, (int) Math.max(6, 3 + Math.log10(Math.abs(value) / gap)));
  }

  private static String number(double value, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }
}
