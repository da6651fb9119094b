package org.ctmcmc.report;

import java.util.List;
import org.ctmcmc.engine.findings.Interval;

/** A picture as plain values, which the function of its name in charts.js draws. */
sealed interface Chart {
  /** What the picture shows. */
  String title();

  /** A chart that opens the page, with a note on how to read it. */
  record Lead(Chart chart, String note) {}

  /** A value with its interval, at a position that may have a name. */
  record Point(double x, String label, double y, double lower, double upper, boolean faded) {
    public Point(double x, String label, double y, double lower, double upper) {
      this(x, label, y, lower, upper, false);
    }

    Point fadedIf(boolean unsure) {
      return new Point(x, label, y, lower, upper, unsure);
    }

    static Point of(double x, String label, Interval value) {
      return new Point(x, label, value.mean(), value.lower(), value.upper());
    }
  }

  /** One chain's values against time. */
  record Series(String name, List<Double> x, List<Double> y) {}

  /** A line for each chain. */
  record Traces(String title, String x, String y, List<Series> series) implements Chart {}

  /**
   * Observed values against predicted ones, with intervals, and the line on which they would
   * ideally lie.
   */
  record Agreement(String title, String x, String y, List<Point> points) implements Chart {}

  /** A line in a band. With {@code dates}, x is in days since 1970. */
  record Curve(String title, String x, String y, boolean dates, List<Point> points)
      implements Chart {}

  /** One of several curves. */
  record Line(String name, List<Point> points) {}

  /**
   * Curves in their bands. Their points lie along an axis of numbers or dates, or are {@code
   * named}.
   */
  record Lines(String title, String x, String y, boolean dates, boolean named, List<Line> lines)
      implements Chart {}

  /** A row for each named value and its interval. */
  record Ranking(String title, String y, boolean percent, List<Point> points) implements Chart {}

  /** Evenly spaced bars that hang from their upper ends to their lower ones. */
  record Rootogram(String title, String x, String y, List<Point> points) implements Chart {}

  /** A square of shaded numbers, by row and then column, which have the same names. */
  record Matrix(String title, String x, String y, List<String> names, List<List<Double>> cells)
      implements Chart {}

  /** A tree, from the top down. */
  record Drawing(String title, Outline root) implements Chart {}
}
