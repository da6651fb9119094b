package org.ctmcmc.engine.internal.findings;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.attribution.Factor;
import org.ctmcmc.engine.internal.attribution.Factors;
import org.ctmcmc.engine.internal.attribution.Product;
import org.ctmcmc.engine.internal.attribution.Products;
import org.ctmcmc.engine.internal.math.LinkTable;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * The mean response over some rows, with a few predictors set in turn to each point of a grid. Each
 * of a draw's products is the factors of those predictors at the points, times the others at the
 * rows. One thread at a time.
 */
final class ProductSlices {
  /** Those of a table of the link. */
  private static final int PIECES = 2048;

  private static final double[] CONSTANT = {1};

  private final Products grid;
  private final Products rows;
  private final Factors factors;
  private final IntPredicate varied;
  private final int points;
  private final int count;

  /** For each product of a draw in turn, its value at the points, as far as that changes. */
  private final Deque<double[]> atPoints = new ArrayDeque<>();

  /** By point, eta and row. */
  private double[][][] etas = {};

  /** From the products at so many points, and at so many rows. */
  ProductSlices(Products grid, int points, Products rows, int count, IntPredicate varied) {
    this.grid = grid;
    this.points = points;
    this.rows = rows;
    this.count = count;
    this.varied = varied;
    factors = rows.factors();
  }

  private interface Visitor {
    void visit(Product product, double[] atPoints, Factor atRows);
  }

  private void forEach(Draw draw, Visitor visitor) {
    IntPredicate others = varied.negate();
    grid.forEach(
        draw,
        product ->
            atPoints.add(
                product.has(varied)
                    ? Arrays.copyOf(grid.factors().values(product.of(varied)), points)
                    : CONSTANT));
    rows.forEach(draw, product -> visitor.visit(product, atPoints.remove(), product.of(others)));
  }

  /** The mean of the first eta at each point. */
  double[] means(Draw draw) {
    double[] means = new double[points];
    forEach(
        draw,
        (product, own, rest) -> {
          double mean = product.eta() == 0 ? product.coefficient() * factors.mean(rest) : 0;
          for (int point = 0; point < points; point++) {
            means[point] += mean * own[Math.min(point, own.length - 1)];
          }
        });
    return means;
  }

  /**
   * The mean response at each point under a draw's likelihood, or each of so many classes' curve in
   * turn.
   */
  double[] means(Draw draw, Likelihood drawn, int curves) {
    BitSet changes = fillEtas(draw, Etas.count(drawn));
    Function<double[][], double[]> average =
        curves == 1 && etas[0].length == 1
            ? through(drawn::mean, changes)
            : all -> {
              double[] values =
                  new Etas(
                          Stream.of(all)
                              .map(eta -> Arrays.copyOf(eta, count))
                              .toArray(double[][]::new))
                      .meansOrProbabilities(drawn);
              double[] sums = new double[curves];
              for (int at = 0; at < values.length; at++) {
                sums[at % curves] += values[at] / count;
              }
              return sums;
            };
    double[] means = new double[curves * points];
    double[] last = {};
    for (int point = 0; point < points; point++) {
      last = changes.get(point) ? average.apply(etas[point]) : last;
      for (int curve = 0; curve < curves; curve++) {
        means[curve * points + point] = last[curve];
      }
    }
    return means;
  }

  /**
   * Adds up what changes from one point to the next, which under a hard rule is seldom, and says
   * where anything does.
   */
  private BitSet fillEtas(Draw draw, int each) {
    if (etas.length == 0) {
      etas = new double[points][each][factors.zeros().length];
    }
    Stream.of(etas).flatMap(Stream::of).forEach(eta -> Arrays.fill(eta, 0));
    BitSet changes = new BitSet();
    changes.set(0);
    forEach(
        draw,
        (product, own, rest) -> {
          for (int point = 0; point < own.length; point++) {
            double rise = own[point] - (point == 0 ? 0 : own[point - 1]);
            if (rise != 0) {
              changes.set(point);
              factors.add(rest, etas[point][product.eta()], product.coefficient() * rise);
            }
          }
        });
    for (int point = 1; point < points; point++) {
      for (int eta = 0; eta < each; eta++) {
        double[] here = etas[point][eta];
        double[] before = etas[point - 1][eta];
        for (int row = 0; row < count; row++) {
          here[row] += before[row];
        }
      }
    }
    return changes;
  }

  /** Averages the link of one eta, by a table where that pays. */
  private Function<double[][], double[]> through(DoubleUnaryOperator link, BitSet changes) {
    DoubleUnaryOperator quick =
        (long) count * changes.cardinality() < 8L * PIECES ? link : tabulated(link, changes);
    return all -> {
      double sum = 0;
      for (int row = 0; row < count; row++) {
        sum += quick.applyAsDouble(all[0][row]);
      }
      return new double[] {sum / count};
    };
  }

  /** The table spans the etas of some rows. The link itself serves beyond. */
  private DoubleUnaryOperator tabulated(DoubleUnaryOperator link, BitSet changes) {
    DoubleSummaryStatistics range =
        changes.stream()
            .boxed()
            .flatMapToDouble(
                point ->
                    IntStream.range(0, 256)
                        .mapToDouble(at -> etas[point][0][(int) ((long) at * count / 256)]))
            .summaryStatistics();
    return new LinkTable(link, range.getMin(), range.getMax(), PIECES, 1e-7);
  }
}
