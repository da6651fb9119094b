package org.ctmcmc.engine.internal.findings;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.engine.internal.spec.Wording;

/** Finds the rules that best part the rows with high values from those with low ones. */
public final class Moderators {
  /** Each side of a rule has at least this share of the rows. */
  private static final double LEAST_SHARE = 0.1;

  /** A rule, and the sum of squares that it explains. */
  private record Parting(SplitRule rule, double explained) {}

  private Moderators() {}

  /**
   * The two sides of the best rule on each of a few predictors.
   *
   * @param others predictors to pass over
   */
  public static List<Strata> of(BinnedData bins, double[] values, List<String> others, int most) {
    return IntStream.range(0, bins.predictors().size())
        .filter(variable -> !others.contains(bins.predictors().get(variable).name()))
        .boxed()
        .flatMap(variable -> best(bins, variable, values).stream())
        .sorted(Comparator.comparingDouble(parting -> -parting.explained))
        .limit(most)
        .map(parting -> sides(bins, parting.rule))
        .toList();
  }

  private static Strata sides(BinnedData bins, SplitRule rule) {
    Predictor predictor = bins.predictors().get(rule.variable());
    int[] codes =
        IntStream.range(0, bins.rows())
            .map(row -> rule.goesLeft(bins.bin(row, rule.variable()), predictor) ? 0 : 1)
            .toArray();
    IntFunction<String> label =
        side -> {
          int[] rows = IntStream.range(0, codes.length).filter(row -> codes[row] == side).toArray();
          return predictor.name()
              + (rule instanceof SplitRule.Cut cut
                  ? range(
                      predictor,
                      cut,
                      side == 0,
                      IntStream.of(rows)
                          .mapToDouble(row -> bins.value(row, cut.variable()))
                          .toArray())
                  : levels(
                      predictor,
                      IntStream.of(rows)
                          .map(
                              row ->
                                  Math.min(
                                      predictor.missingBin(), bins.bin(row, rule.variable())))));
        };
    return new Strata(List.of(label.apply(0), label.apply(1)), codes);
  }

  private static String levels(Predictor predictor, IntStream bins) {
    List<String> names =
        bins.distinct().sorted().mapToObj(bin -> Wording.value(predictor, bin)).toList();
    return names.size() == 1 ? " = " + names.get(0) : " in {" + String.join(", ", names) + "}";
  }

  /** Whole numbers are bounded by one of their own, and others by the cut. */
  private static String range(
      Predictor predictor, SplitRule.Cut rule, boolean below, double[] values) {
    double[] present =
        DoubleStream.of(values).filter(value -> !Double.isNaN(value)).distinct().sorted().toArray();
    if (present.length == 0) {
      return " is missing";
    }
    String words;
    if (present.length == 1) {
      words = " = " + Wording.value(predictor, present[0]);
    } else if (DoubleStream.of(present).allMatch(value -> value == Math.rint(value))) {
      words =
          (below ? " <= " : " >= ")
              + Wording.value(predictor, present[below ? present.length - 1 : 0]);
    } else {
      words = (below ? " < " : " >= ") + Wording.among(predictor, predictor.cuts(), rule.cut());
    }
    return words + (DoubleStream.of(values).anyMatch(Double::isNaN) ? " or missing" : "");
  }

  /** Takes bins in their order, or levels in that of their means, as CART does. */
  private static Optional<Parting> best(BinnedData bins, int variable, double[] values) {
    Predictor predictor = bins.predictors().get(variable);
    double mean = StatUtils.mean(values);
    double[] sums = new double[predictor.bins()];
    int[] counts = new int[sums.length];
    for (int row = 0; row < values.length; row++) {
      int bin = bins.bin(row, variable);
      if (bin < sums.length) {
        sums[bin] += values[row] - mean;
        counts[bin]++;
      }
    }
    List<Integer> order =
        predictor.isCategorical()
            ? IntStream.range(0, sums.length)
                .filter(bin -> counts[bin] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -sums[bin] / counts[bin]))
                .toList()
            : IntStream.range(0, predictor.cuts().size()).boxed().toList();
    List<Parting> partings = new ArrayList<>();
    BigInteger levels = BigInteger.ZERO;
    double sum = 0;
    double left = 0;
    for (int bin : order) {
      levels = levels.setBit(bin);
      sum += sums[bin];
      left += counts[bin];
      double right = values.length - left;
      if (Math.min(left, right) >= LEAST_SHARE * values.length) {
        SplitRule rule =
            predictor.isCategorical()
                ? new SplitRule.Subset(variable, levels)
                : new SplitRule.Cut(variable, bin);
        partings.add(new Parting(rule, sum * sum * (1 / left + 1 / right)));
      }
    }
    return partings.stream().max(Comparator.comparingDouble(Parting::explained));
  }
}
