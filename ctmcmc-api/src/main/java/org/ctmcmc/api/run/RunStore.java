package org.ctmcmc.api.run;

import java.util.Optional;
import org.ctmcmc.api.data.Table;
import org.jspecify.annotations.Nullable;

/**
 * The port through which a run is written. The engine begins a new run, adds draws and checkpoints
 * from one thread per chain, and finishes. Whoever opened the store closes it.
 *
 * <p>A store opened on an existing run first drops the draws that no checkpoint covers, since the
 * engine will make them again.
 */
public interface RunStore extends StoredRun, DrawSink, AutoCloseable {
  /** Records what a new run fits, before any draw. */
  void begin(RunInfo info, Table training);

  /**
   * Replaces the run's description, when its number of draws changes or, before its first draw, its
   * warm-up and thinning.
   */
  void update(RunInfo info);

  /** The goal that the run was set, and has yet to reach. */
  default Optional<Goal> goal() {
    return Optional.empty();
  }

  /**
   * Keeps a goal for the run to go on to when it is resumed, or with null forgets it. One that is
   * set before {@link #begin} is saved with the new run. By default a store keeps none.
   */
  default void setGoal(@Nullable Goal goal) {}

  /**
   * Makes a chain's state and all its draws so far durable: all of that or, after a crash, none of
   * it.
   */
  void checkpoint(ChainState state);

  /**
   * Called when every chain has stopped at a checkpoint, to bring any derived files up to date.
   * More draws may follow.
   */
  void finish();

  @Override
  void close();
}
