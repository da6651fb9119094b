package org.ctmcmc.engine.internal.sampler;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.run.MoveCount;

/**
 * A chain's tallies. Reading the clock costs as much as a cheap move, so only some iterations are
 * timed.
 */
final class Tallies {
  private static final int TIMED_EVERY = 16;

  private final Map<String, Tally> byName = new LinkedHashMap<>();
  final Tally births = named("birth");
  final Tally deaths = named("death");
  private boolean timing;
  private long mark;

  Tally named(String name) {
    return byName.computeIfAbsent(name, Tally::new);
  }

  Collection<Tally> all() {
    return byName.values();
  }

  void startIteration(long iteration) {
    timing = iteration % TIMED_EVERY == 0;
    mark = timing ? System.nanoTime() : 0;
  }

  /** Charges the time since the last charge to an update. */
  void charge(Tally tally) {
    if (timing) {
      long now = System.nanoTime();
      tally.nanos += (now - mark) * TIMED_EVERY;
      mark = now;
    }
  }

  List<MoveCount> counts() {
    return all().stream()
        .map(tally -> new MoveCount(tally.name, tally.proposed, tally.accepted, tally.nanos / 1e9))
        .toList();
  }

  void restore(List<MoveCount> counts) {
    for (MoveCount count : counts) {
      Tally tally = named(count.name());
      tally.proposed = count.proposed();
      tally.accepted = count.accepted();
      tally.nanos = Math.round(count.seconds() * 1e9);
    }
  }
}
