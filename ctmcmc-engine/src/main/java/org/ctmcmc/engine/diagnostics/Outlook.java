package org.ctmcmc.engine.diagnostics;

/** Whether resuming a run would bring it to a {@link Target}. */
public enum Outlook {
  /** It has reached the target. */
  CONVERGED,
  /** Its chains draw together as they grow, or are too short to show that they do not. */
  TOO_SHORT,
  /** Its chains stay in different modes, so that more chains serve better than longer ones. */
  STUCK
}
