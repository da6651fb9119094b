package org.ctmcmc.api.run;

/** The port that hears how far a run has come. */
@FunctionalInterface
public interface Progress {
  /**
   * Reports iterations summed over the chains. Called often, one call at a time, from any thread.
   * The total grows while a run chooses its length, and when it is extended.
   */
  void update(long done, long total);
}
