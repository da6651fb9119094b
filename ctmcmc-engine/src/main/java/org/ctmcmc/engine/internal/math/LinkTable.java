package org.ctmcmc.engine.internal.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * An inverse link as a table of cubics, for when it is wanted millions of times. A cubic is used
 * only if it meets the link at its own middle, to a tolerance; the link itself serves elsewhere, as
 * at a kink or far out in a tail.
 */
public final class LinkTable implements DoubleUnaryOperator {

  private final DoubleUnaryOperator link;
  private final double low;
  private final int pieces;
  private final double piecesPerUnit;

  /** Four for each piece, from the constant up; NaN in a piece that failed. */
  private final double[] coefficients;

  /**
   * A table for arguments from low to high, which takes two calls of the link for each piece.
   *
   * @param tolerance as a share of the link's value
   */
  public LinkTable(
      DoubleUnaryOperator link, double low, double high, int pieces, double tolerance) {
    this.pieces = pieces;
    coefficients = new double[4 * pieces];
    this.link = link;
    this.low = low;
    double step = (high - low) / pieces;
    piecesPerUnit = 1 / step;
    double[] knots = new double[pieces + 3];
    Arrays.setAll(knots, knot -> link.applyAsDouble(low + (knot - 1) * step));
    for (int piece = 0; piece < pieces; piece++) {
      // Lagrange's cubic through the piece's ends and the knots beside them.
      double before = knots[piece];
      double start = knots[piece + 1];
      double end = knots[piece + 2];
      double square = (before + end) / 2 - start;
      double cube = (knots[piece + 3] - before) / 6 + (start - end) / 2;
      coefficients[4 * piece] = start;
      coefficients[4 * piece + 1] = end - start - square - cube;
      coefficients[4 * piece + 2] = square;
      coefficients[4 * piece + 3] = cube;
      double middle = link.applyAsDouble(low + (piece + 0.5) * step);
      if (!(Math.abs(cubic(piece, 0.5) - middle) <= tolerance * Math.abs(middle))) {
        coefficients[4 * piece] = Double.NaN;
      }
    }
  }

  @Override
  public double applyAsDouble(double eta) {
    double place = (eta - low) * piecesPerUnit;
    double value =
        place >= 0 && place < pieces ? cubic((int) place, place - (int) place) : Double.NaN;
    return Double.isNaN(value) ? link.applyAsDouble(eta) : value;
  }

  private double cubic(int piece, double part) {
    int at = 4 * piece;
    return coefficients[at]
        + part
            * (coefficients[at + 1] + part * (coefficients[at + 2] + part * coefficients[at + 3]));
  }
}
