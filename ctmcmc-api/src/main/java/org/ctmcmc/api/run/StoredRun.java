package org.ctmcmc.api.run;

import java.util.Optional;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;

/**
 * The port through which a run is read. Its methods throw {@link BadInputException} when the run is
 * damaged.
 */
public interface StoredRun {
  /** What was fitted. */
  RunInfo info();

  /** The rows and columns that the fit used. */
  Table training();

  /** A chain's last checkpoint; empty before its first. */
  Optional<ChainState> checkpoint(int chain);

  /**
   * Feeds a sink, in order, the draws that a chain's last checkpoint covers. Threads may call this
   * at once.
   */
  void replay(int chain, DrawSink sink);
}
