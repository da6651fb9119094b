package org.ctmcmc.engine.internal.exactness;

import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.Parametric;

/**
 * The rows, leaf values or rules on which a part's parameters can be updated.
 *
 * @param <T> the port
 * @param size how many there are
 * @param on the update on some of them, which may repeat, with some random numbers
 */
record UpdatePool<T extends Parametric<T>>(
    int size, BiFunction<int[], RandomGenerator, Update<T>> on) {
  /** The update on the first so many, going round again if there are fewer. */
  Update<T> first(int count, RandomGenerator random) {
    return on.apply(IntStream.range(0, count).map(i -> i % size).toArray(), random);
  }
}
