package org.ctmcmc.api.run;

/** The port through which draws go out. */
@FunctionalInterface
public interface DrawSink {
  /**
   * Takes a draw. Those of one chain arrive in order and one at a time; different chains may call
   * at once.
   */
  void accept(Draw draw);
}
