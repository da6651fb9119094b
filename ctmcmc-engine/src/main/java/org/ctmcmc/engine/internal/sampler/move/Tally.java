package org.ctmcmc.engine.internal.sampler.move;

/** Counts what one kind of update does. */
public final class Tally {
  /** The update's name. */
  public final String name;

  long proposed;
  long accepted;
  long nanos;

  Tally(String name) {
    this.name = name;
  }

  /** Counts a try, and returns whether it changed the state. */
  public boolean record(boolean changed) {
    proposed++;
    accepted += changed ? 1 : 0;
    return changed;
  }

  /** The share of tries that changed the state, with so many imagined successes added. */
  public double acceptance(double imagined) {
    return (accepted + imagined) / (proposed + imagined);
  }

  /** Starts counting afresh. */
  public void clear() {
    proposed = 0;
    accepted = 0;
    nanos = 0;
  }
}
