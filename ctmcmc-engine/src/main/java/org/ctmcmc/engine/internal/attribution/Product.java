package org.ctmcmc.engine.internal.attribution;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * One of the parts that add up to an eta: a coefficient times a factor for each of some {@link
 * Players}. It holds only while it is being visited.
 */
public final class Product {
  private final Factors arithmetic;
  private int[] players = new int[Long.SIZE];
  private Factor[] factors = new Factor[Long.SIZE];
  private int size;
  int eta;
  double coefficient;

  Product(Factors arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** The eta that it adds to. */
  public int eta() {
    return eta;
  }

  /** The number that its factors are multiplied by. */
  public double coefficient() {
    return coefficient;
  }

  int size() {
    return size;
  }

  int player(int place) {
    return players[place];
  }

  Factor factor(int place) {
    return factors[place];
  }

  /** Whether some player passes a test. */
  public boolean has(IntPredicate wanted) {
    for (int place = 0; place < size; place++) {
      if (wanted.test(players[place])) {
        return true;
      }
    }
    return false;
  }

  /** The product of the factors of some players. */
  public Factor of(IntPredicate wanted) {
    Factor product = arithmetic.one();
    for (int place = 0; place < size; place++) {
      product = wanted.test(players[place]) ? arithmetic.times(product, factors[place]) : product;
    }
    return product;
  }

  /** Does something while the product has one more factor. */
  void with(int player, Factor factor, Runnable work) {
    int height = arithmetic.height();
    int place = 0;
    while (place < size && players[place] != player) {
      place++;
    }
    if (place == players.length) {
      players = Arrays.copyOf(players, 2 * place);
      factors = Arrays.copyOf(factors, 2 * place);
    }
    int sizeBefore = size;
    Factor before = place < size ? factors[place] : arithmetic.one();
    size = Math.max(size, place + 1);
    players[place] = player;
    factors[place] = arithmetic.times(before, factor);
    work.run();
    factors[place] = before;
    size = sizeBefore;
    arithmetic.cutTo(height);
  }
}
