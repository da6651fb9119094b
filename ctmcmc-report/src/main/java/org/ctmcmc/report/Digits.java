package org.ctmcmc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.ctmcmc.engine.findings.Interval;

/** Numbers as text, with the digits that a reader needs. */
final class Digits {
  private static final String UNDEFINED = "-";
  private static final int DIGITS = 4;
  private static final int MOST_DIGITS = 15;

  private Digits() {}

  /** Four significant digits, or all those before the point. */
  static String figure(double value) {
    if (!Double.isFinite(value) || Math.abs(value) >= 1000) {
      return Math.abs(value) < 1e12 ? fixed(value, 0) : general(value);
    }
    return value != 0 && Math.abs(value) < 1e-4
        ? general(value)
        : BigDecimal.valueOf(value)
            .round(new MathContext(DIGITS))
            .stripTrailingZeros()
            .toPlainString();
  }

  /** A figure, with any more digits that it takes to show two of this difference. */
  static String figure(double value, double difference) {
    if (!Double.isFinite(value) || value == 0 || !(difference > 0)) {
      return figure(value);
    }
    double size = Math.floor(Math.log10(Math.abs(value)));
    int digits = (int) Math.min(MOST_DIGITS, size - Math.floor(Math.log10(difference)) + 2);
    if (digits <= DIGITS) {
      return figure(value);
    }
    return size < -4 || size >= 12
        ? String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
        : fixed(value, Math.max(0, digits - 1 - (int) size));
  }

  static String fixed(double value, int decimals) {
    return Double.isNaN(value)
        ? UNDEFINED
        : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** One decimal, or up to four where one would hide a small share or round up to certainty. */
  static String percent(double share) {
    double percent = 100 * share;
    double visible = percent < 1 ? percent / 10 : 100 - percent;
    double decimals = visible < 1e-9 ? 1 : Math.ceil(-Math.log10(visible) - 1e-9);
    return Double.isNaN(share)
        ? UNDEFINED
        : fixed(percent, (int) Math.max(1, Math.min(4, decimals))) + "%";
  }

  /**
   * How to print an estimate so that its ends differ, and so that it differs from the others beside
   * it, as far as that matters beside its width.
   */
  static DoubleFunction<String> of(Interval estimate, List<Interval> all) {
    DoubleSummaryStatistics means = all.stream().mapToDouble(Interval::mean).summaryStatistics();
    double spread = means.getMax() - means.getMin();
    double width = estimate.upper() - estimate.lower();
    double difference =
        width > 0 && spread > 0
            ? Math.min(width, Math.max(spread, width / 100))
            : Math.max(width, spread);
    return value -> figure(value, difference);
  }

  static String range(Interval interval, DoubleFunction<String> format) {
    return format.apply(interval.lower()) + " to " + format.apply(interval.upper());
  }

  private static String general(double value) {
    return Double.isNaN(value) ? UNDEFINED : String.format(Locale.ROOT, "%.3e", value);
  }

  /** Two significant digits of a share, for a sentence. */
  static String roughPercent(double share) {
    return share < 0.1
        ? percent(share)
        : share < 0.995 || share == 1 ? fixed(100 * share, 0) + "%" : "over 99%";
  }

  /**
   * Three significant digits or all those before the point, with any more that it takes to show a
   * difference.
   */
  static String rough(double value, double difference) {
    double size = Math.abs(value);
    return size >= 1e-4 && size < 1000 && difference >= size / 10
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : figure(value, difference);
  }
}
