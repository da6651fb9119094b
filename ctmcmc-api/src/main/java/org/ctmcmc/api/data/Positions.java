package org.ctmcmc.api.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scale from 0 to 1 on which a soft rule measures an ordered predictor. Of k cuts, the one
 * numbered j from 0 belongs at (j + 1) / (k + 1). The scale is the broken line through the first
 * and last of those points, and through as few more as bring it near them all: a line through every
 * one would pass the noise of their spacing on to f. Beyond them it goes on straight, until it
 * meets 0 or 1. Saved runs rest on this definition. Immutable.
 */
public final class Positions {
  /** A piece is parted at its farthest cut while that lies this far off it. */
  private static final double TOLERANCE = 0.025;

  private final double[] cuts;
  private final int[] knots;
  private final double[] ofCuts;

  /** That of a predictor that has two cuts or more. */
  public Positions(Predictor predictor) {
    cuts = predictor.cuts().stream().mapToDouble(cut -> cut).toArray();
    if (cuts.length < 2) {
      throw new IllegalArgumentException(
          "'" + predictor.name() + "' has too few cuts for a soft rule");
    }
    knots = IntStream.concat(IntStream.of(0), knotsAfter(0, cuts.length - 1)).toArray();
    ofCuts = Arrays.stream(cuts).map(this::of).toArray();
  }

  private IntStream knotsAfter(int from, int to) {
    int farthest = from;
    double most = TOLERANCE;
    for (int cut = from + 1; cut < to; cut++) {
      double off = Math.abs(onPiece(from, to, cuts[cut]) - place(cut));
      if (off > most) {
        most = off;
        farthest = cut;
      }
    }
    return farthest == from
        ? IntStream.of(to)
        : IntStream.concat(knotsAfter(from, farthest), knotsAfter(farthest, to));
  }

  private double place(double cut) {
    return (cut + 1) / (cuts.length + 1);
  }

  /** In halves, whose differences cannot overflow. */
  private double onPiece(int from, int to, double value) {
    return place(
        from + (to - from) * ((value / 2 - cuts[from] / 2) / (cuts[to] / 2 - cuts[from] / 2)));
  }

  /** The position of a value; NaN for a missing one. */
  public double of(double value) {
    int end = 1;
    while (end < knots.length - 1 && value > cuts[knots[end]]) {
      end++;
    }
    return Math.max(0, Math.min(1, onPiece(knots[end - 1], knots[end], value)));
  }

  /** The position of a cut. */
  public double ofCut(int cut) {
    return ofCuts[cut];
  }

  /** The cuts at which the line begins, bends and ends. */
  public int[] knots() {
    return knots.clone();
  }
}
