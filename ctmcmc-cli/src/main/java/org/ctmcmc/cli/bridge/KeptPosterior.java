package org.ctmcmc.cli.bridge;

import java.time.Duration;
import org.ctmcmc.engine.Posterior;

/** A loaded run's posterior, which is rehearsed so that it and Java's code are ready for a row. */
final class KeptPosterior {
  private static final int REHEARSALS = 300;
  private static final Duration LONGEST = Duration.ofSeconds(3);

  private final Posterior posterior;
  private int rehearsals;
  private long spentNanos;

  KeptPosterior(Posterior posterior) {
    this.posterior = posterior;
  }

  /** A view of all the draws, which has not yet warned of any new rows. */
  Posterior view() {
    return posterior.thin(Integer.MAX_VALUE);
  }

  boolean isRehearsed() {
    return rehearsals >= REHEARSALS || spentNanos >= LONGEST.toNanos();
  }

  /** Predicts one more of the training rows. */
  void rehearse() {
    long start = System.nanoTime();
    try {
      view().predictMeans(posterior.run().training().select(rehearsals % posterior.info().rows()));
    } catch (RuntimeException failure) {
      // A request that meets the same failure will report it.
    }
    rehearsals++;
    spentNanos += System.nanoTime() - start;
  }
}
