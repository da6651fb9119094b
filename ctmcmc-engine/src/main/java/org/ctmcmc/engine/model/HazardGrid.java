package org.ctmcmc.engine.model;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;

/**
 * The pieces of time in which {@link Hazard} is constant, and what the training rows showed in
 * each. A cell is one cause in one piece, numbered piece by piece within each cause.
 *
 * <p>Its shapes are functions of the cell that are orthogonal when cells count by their events, so
 * that the data say nearly independent things of their coefficients. The first are those of the
 * forests: 1, polynomials in the share of the events that have passed, and each of those in each
 * further cause. The others are the baseline's.
 */
final class HazardGrid {
  private static final int MOST_PIECES = 20, FEWEST_PIECES = 4, EVENTS_IN_PIECE = 10;

  /**
   * The events that each piece is given beside its own, and those by which a cell is drawn to its
   * cause's usual share.
   */
  private static final double ADDED = 0.5, SHRINKAGE = 2;

  /** No shape of the baseline is higher, or a cell without events would have a boundless prior. */
  private static final double HIGHEST = 0.5;

  /** The first entry, before which nothing is known of the hazards. */
  final double start;

  final double[] ends;

  /** The crude hazard in each cell. */
  final double[] rates;

  /** By cell and then eta. */
  final double[][] ofEtas;

  /**
   * By shape and then cell. One unit of each is about one standard error, or less where events are
   * few.
   */
  final double[][] ofBaseline;

  /** From what {@link #measure} gave. */
  HazardGrid(double[] constants, int causes, int degree) {
    int pieces = constants.length / (1 + 2 * causes);
    int cells = pieces * causes;
    start = constants[constants.length - 1];
    ends = Arrays.copyOf(constants, pieces);
    rates = Arrays.copyOfRange(constants, pieces, pieces + cells);
    double[] events = Arrays.copyOfRange(constants, pieces + cells, pieces + 2 * cells);
    double total = StatUtils.sum(events);
    double[] passed = new double[pieces + 1];
    for (int piece = 0; piece < pieces; piece++) {
      passed[piece + 1] = passed[piece];
      for (int cell = piece; cell < cells; cell += pieces) {
        passed[piece + 1] += events[cell] / total;
      }
    }
    List<double[]> shapes = new ArrayList<>();
    for (int power = 0; power <= degree; power++) {
      int exponent = power;
      shapes.add(
          sized(
              residual(
                  cell -> Math.pow(passed[cell % pieces] + passed[cell % pieces + 1] - 1, exponent),
                  shapes,
                  events),
              events,
              total));
    }
    for (int at = degree + 1; at < causes * (degree + 1); at++) {
      int cause = at / (degree + 1);
      double[] ofTime = shapes.get(at % (degree + 1));
      shapes.add(residual(cell -> cell / pieces == cause ? ofTime[cell] : 0, shapes, events));
    }
    ofEtas =
        IntStream.range(0, cells)
            .mapToObj(cell -> shapes.stream().mapToDouble(shape -> shape[cell]).toArray())
            .toArray(double[][]::new);
    for (int cell = 0; cell < cells; cell++) {
      int only = cell;
      shapes.add(sized(residual(other -> other == only ? 1 : 0, shapes, events), events, 1));
    }
    ofBaseline =
        shapes.stream()
            .skip(ofEtas[0].length)
            .filter(shape -> dot(shape, shape, events) > 0)
            .map(
                shape ->
                    MathArrays.scale(
                        Math.min(
                            1, HIGHEST / Math.max(StatUtils.max(shape), -StatUtils.min(shape))),
                        shape))
            .toArray(double[][]::new);
  }

  /** What some orthogonal shapes leave of another; 0 if that is only rounding. */
  private static double[] residual(
      IntToDoubleFunction shape, List<double[]> earlier, double[] events) {
    double[] left = IntStream.range(0, events.length).mapToDouble(shape).toArray();
    double size = dot(left, left, events);
    for (double[] other : earlier) {
      double square = dot(other, other, events);
      left =
          square == 0
              ? left
              : MathArrays.ebeSubtract(
                  left, MathArrays.scale(dot(left, other, events) / square, other));
    }
    return dot(left, left, events) > 1e-10 * size ? left : new double[events.length];
  }

  private static double[] sized(double[] shape, double[] events, double square) {
    double own = dot(shape, shape, events);
    return own == 0 ? shape : MathArrays.scale(Math.sqrt(square / own), shape);
  }

  private static double dot(double[] first, double[] second, double[] events) {
    double sum = 0;
    for (int cell = 0; cell < events.length; cell++) {
      sum += events[cell] * first[cell] * second[cell];
    }
    return sum;
  }

  /**
   * The ends of the pieces, each cell's crude hazard, its events, and the start. Some row must have
   * an event.
   */
  static double[] measure(Observations data, int causes) {
    double[] entries = IntStream.range(0, data.rows()).mapToDouble(data::entry).sorted().toArray();
    double[] ends = ends(data, entries);
    double[] exposures = new double[ends.length];
    double[] events = new double[causes * ends.length];
    double[] shares = new double[causes];
    for (int row = 0; row < data.rows(); row++) {
      for (int piece = 0; piece < ends.length; piece++) {
        exposures[piece] += data.weight(row) * exposure(ends, piece, data, row);
      }
      if (!Survival.isCensored(data, row)) {
        events[cell(ends, data, row)] += data.weight(row);
        shares[(int) data.auxiliary(row) - 1] += data.weight(row);
      }
    }
    double total = StatUtils.sum(events);
    double rate = total / StatUtils.sum(exposures);
    double added = ADDED * Math.min(1, total / ends.length);
    double[] inPiece = new double[ends.length];
    IntStream.range(0, events.length).forEach(cell -> inPiece[cell % ends.length] += events[cell]);
    Arrays.setAll(
        events,
        cell -> {
          double share = (shares[cell / ends.length] + added) / (total + causes * added);
          double own = inPiece[cell % ends.length];
          return share * (own + added) * (events[cell] + SHRINKAGE) / (share * own + SHRINKAGE);
        });
    // A piece in which hardly anyone is at risk gets the overall rate.
    double[] rates =
        IntStream.range(0, events.length)
            .mapToDouble(
                cell ->
                    events[cell]
                        / (exposures[cell % ends.length] > 0
                            ? exposures[cell % ends.length]
                            : added / rate))
            .toArray();
    return Doubles.concat(ends, rates, events, new double[] {entries[0]});
  }

  /** Pieces are short where events are dense and at the start, and none spans much of follow-up. */
  private static double[] ends(Observations data, double[] entries) {
    double last = IntStream.range(0, data.rows()).mapToDouble(data::response).max().orElseThrow();
    double[] times =
        IntStream.range(0, data.rows())
            .filter(row -> !Survival.isCensored(data, row))
            .mapToDouble(data::response)
            .sorted()
            .toArray();
    int pieces = Ints.constrainToRange(times.length / EVENTS_IN_PIECE, FEWEST_PIECES, MOST_PIECES);
    DoubleStream.Builder ends = DoubleStream.builder();
    int made = 0;
    for (int at = 0; at < times.length - 1; at++) {
      double progress =
          0.8 * Math.pow((at + 1.0) / times.length, 2 / 3.0)
              + 0.2 * (times[at] - entries[0]) / (last - entries[0]);
      if (times[at] < times[at + 1] && (int) (progress * pieces) > made) {
        ends.add(times[at]);
        made = (int) (progress * pieces);
      }
    }
    // The time in which hardly anyone has yet entered must not take its hazard from what follows.
    ends.add(entries[entries.length / 20]).add(last);
    return ends.build().filter(end -> end > entries[0]).sorted().distinct().toArray();
  }

  /** The piece that holds a time. */
  static int piece(double[] ends, double time) {
    int found = Arrays.binarySearch(ends, time);
    return Math.min(ends.length - 1, found < 0 ? -1 - found : found);
  }

  /** The cell of a row's event. */
  static int cell(double[] ends, Observations data, int row) {
    return ((int) data.auxiliary(row) - 1) * ends.length + piece(ends, data.response(row));
  }

  /** How long a row is at risk in a piece. */
  static double exposure(double[] ends, int piece, Observations data, int row) {
    double until =
        piece < ends.length - 1 ? Math.min(ends[piece], data.response(row)) : data.response(row);
    return Math.max(0, until - Math.max(piece == 0 ? 0 : ends[piece - 1], data.entry(row)));
  }

  /** The log odds of a row's hazard in a cell against its ceiling. */
  double logOdds(int cell, double[] etas) {
    double sum = 0;
    for (int eta = 0; eta < etas.length; eta++) {
      sum += ofEtas[cell][eta] * etas[eta];
    }
    return sum;
  }

  /** That hazard as a share of its ceiling. */
  double share(int cell, double[] etas) {
    return 1 / (1 + Math.exp(-logOdds(cell, etas)));
  }
}
