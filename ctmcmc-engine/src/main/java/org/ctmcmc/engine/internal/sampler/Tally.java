package org.ctmcmc.engine.internal.sampler;

/** Counts what one kind of update does, and holds its tuned rate. */
final class Tally {
  final String name;
  long proposed;
  long accepted;
  long nanos;

  /** The share of its nominal rate at which the update runs. */
  double pace = 1;

  Tally(String name) {
    this.name = name;
  }

  boolean record(boolean changed) {
    proposed++;
    accepted += changed ? 1 : 0;
    return changed;
  }

  void clear() {
    proposed = 0;
    accepted = 0;
    nanos = 0;
  }
}
