package org.ctmcmc.engine.internal.attribution;

import com.google.common.primitives.Doubles;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Draw;

/**
 * Adds up exact interventional Shapley values over draws. One thread at a time.
 *
 * <p>With only the players in S known, a product is worth its coefficient, times their factors at
 * the row, times the mean over the background of the other factors' product. Players outside the
 * product change nothing. So of its d players, one in S gains that worth times c(|S| - 1), and one
 * outside loses it times c(|S|), where c(s) is s! (d - s - 1)! / d!.
 */
final class ShapleySums {
  /** Each player of a product doubles its cost. */
  private static final int MOST_PLAYERS = 22;

  private final Products background;
  private final Products rows;
  private final Supplier<Sums> empty;

  private Sums sums;

  /** For each product of a draw in turn, the background's mean over each subset of its players. */
  private double[] means = {};

  private int next;

  /** The first key is the base value's, and the players' follow it. */
  ShapleySums(Products background, Products rows, int players, int etas, int count) {
    this.background = background;
    this.rows = rows;

    empty = () -> new Sums(rows.factors(), players + 1, etas, count);
    sums = empty.get();
  }

  /** The sums so far, after which they start again from 0. */
  Sums take() {
    Sums taken = sums;
    sums = empty.get();
    return taken;
  }

  void add(Draw draw, double weight) {
    next = 0;
    background.forEach(draw, this::average);
    next = 0;
    rows.forEach(draw, product -> share(product, weight * product.coefficient()));
  }

  private void average(Product product) {
    if (product.size() > MOST_PLAYERS) {
      throw new BadInputException(
          Message.of(
              "a tree has %d predictors on one path, and exact Shapley values take too long beyond %d; fit with `interaction-order=10`",
              product.size(), MOST_PLAYERS));
    }
    means = Doubles.ensureCapacity(means, next + (1 << product.size()), next);
    Factors factors = background.factors();
    forEachSubset(
        product,
        factors,
        0,
        0,
        factors.one(),
        (factor, subset) -> means[next + subset] = factors.mean(factor));
    next += 1 << product.size();
  }

  private void share(Product product, double coefficient) {
    int all = (1 << product.size()) - 1;
    Factor one = rows.factors().one();
    sums.add(0, product.eta(), one, coefficient * means[next + all]);
    forEachSubset(
        product,
        rows.factors(),
        0,
        0,
        one,
        (factor, subset) -> {
          double worth = coefficient * means[next + (all ^ subset)];
          int known = Integer.bitCount(subset);
          for (int place = 0; worth != 0 && place < product.size(); place++) {
            int inside = subset >> place & 1;
            double chance = chance(product.size(), known - inside);
            sums.add(
                1 + product.player(place),
                product.eta(),
                factor,
                inside == 1 ? worth * chance : -worth * chance);
          }
        });
    next += all + 1;
  }

  /** That in a random order of some players, one of them comes just after so many given others. */
  private static double chance(int players, int before) {
    double chance = 1.0 / players;
    for (int placed = 1; placed <= before; placed++) {
      chance *= (double) placed / (players - placed);
    }
    return chance;
  }

  /**
   * Shows a subset, with the product of its factors, and then those that add players from some
   * place on.
   */
  private static void forEachSubset(
      Product product,
      Factors factors,
      int from,
      int subset,
      Factor factor,
      ObjIntConsumer<Factor> visitor) {
    visitor.accept(factor, subset);
    int height = factors.height();
    for (int place = from; place < product.size(); place++) {
      forEachSubset(
          product,
          factors,
          place + 1,
          subset | 1 << place,
          factors.times(factor, product.factor(place)),
          visitor);
      factors.cutTo(height);
    }
  }
}
