package org.ctmcmc.api.model;

import java.util.Arrays;

/**
 * The hazards of competing causes, each of which is constant within a piece of time. A piece
 * includes its end, and the last one's hazards go on for ever. Causes count from 0. For one thread
 * at a time.
 */
public final class HazardCurve {
  private final double[] ends;
  private final double[][] hazards;

  /** The sum of the hazards in each piece, and its integral up to the start of each. */
  private final double[] totals, before;

  /** The mean time that is spent in each whole piece, once it has been needed. */
  private final double[] spent;

  /** The pieces for which that is known, and the chance of outlasting them. */
  private int known;

  private double reached = 1;

  /**
   * It keeps the arrays, which must not change.
   *
   * @param ends those of the pieces, ascending; the first piece begins at 0
   * @param hazards by cause and then piece
   */
  public HazardCurve(double[] ends, double[][] hazards) {
    this.ends = ends;
    this.hazards = hazards;
    totals = new double[ends.length];
    before = new double[ends.length];
    spent = new double[ends.length];
    for (int piece = 0; piece < ends.length; piece++) {
      for (double[] ofCause : hazards) {
        totals[piece] += ofCause[piece];
      }
      before[piece] =
          piece == 0
              ? 0
              : before[piece - 1] + totals[piece - 1] * (start(piece) - start(piece - 1));
    }
  }

  /** The ends of the pieces. */
  public double[] ends() {
    return ends.clone();
  }

  /** The last of them, beyond which the curve is extrapolated. */
  public double last() {
    return ends[ends.length - 1];
  }

  /** A cause's hazard at some time. */
  public double hazard(int cause, double time) {
    return hazards[cause][piece(time)];
  }

  /**
   * The integral of all hazards up to some time. The chance of no event by then is exp of minus
   * this.
   */
  public double cumulative(double time) {
    int piece = piece(time);
    return before[piece] + totals[piece] * (time - start(piece));
  }

  /** The time at which {@link #cumulative} reaches some value: the median, for log 2. */
  public double reaching(double cumulative) {
    int piece = 0;
    while (piece < ends.length - 1 && before[piece + 1] < cumulative) {
      piece++;
    }
    return start(piece) + (cumulative - before[piece]) / totals[piece];
  }

  /** The mean time without any event, up to a horizon. */
  public double restrictedMean(double horizon) {
    return sum(horizon, (piece, time) -> time);
  }

  /** The chance of an event of one cause by some time: its cumulative incidence. */
  public double incidence(int cause, double until) {
    return sum(until, (piece, time) -> hazards[cause][piece] * time);
  }

  /**
   * The mean time that one cause takes away before a horizon, which is the area under its
   * incidence.
   */
  public double timeLost(int cause, double horizon) {
    int last = piece(horizon);
    return sum(
        horizon,
        (piece, time) -> {
          double end = piece == last ? horizon : ends[piece];
          double within =
              totals[piece] > 0
                  ? (Math.exp(-before[piece]) * (end - start(piece)) - time) / totals[piece]
                  : 0;
          return hazards[cause][piece] * (within + time * (horizon - end));
        });
  }

  private interface Term {
    /** Given the mean time that is spent in the piece. */
    double of(int piece, double time);
  }

  private double sum(double until, Term term) {
    int last = piece(until);
    for (; known < last; known++) {
      double next = Math.exp(-before[known + 1]);
      spent[known] = spentIn(known, ends[known], reached, next);
      reached = next;
    }
    double sum =
        term.of(last, spentIn(last, until, Math.exp(-before[last]), Math.exp(-cumulative(until))));
    for (int piece = 0; piece < last; piece++) {
      sum += term.of(piece, spent[piece]);
    }
    return sum;
  }

  private double spentIn(int piece, double until, double entering, double leaving) {
    double length = until - start(piece);
    return totals[piece] * length < 1e-5
        ? length * (entering + leaving) / 2
        : (entering - leaving) / totals[piece];
  }

  private int piece(double time) {
    int found = Arrays.binarySearch(ends, time);
    return Math.min(ends.length - 1, found < 0 ? -1 - found : found);
  }

  private double start(int piece) {
    return piece == 0 ? 0 : ends[piece - 1];
  }
}
