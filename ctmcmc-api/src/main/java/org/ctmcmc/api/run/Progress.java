package org.ctmcmc.api.run;

/** The port that hears how far a run has come. */
@FunctionalInterface
public interface Progress {
  /**
   * Reports iterations summed over the chains. Called often, one call at a time, from any thread.
   * The total grows when a run is extended.
   */
  void update(long done, long total);
}
