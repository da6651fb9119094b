package org.ctmcmc.api.run;

import java.util.List;

/** All that a chain needs, beside its data and settings, to go on bit for bit. Immutable. */
public final class ChainState {
  private final int chain;
  private final long iterations;
  private final int draws;
  private final List<MoveCount> moves;
  private final byte[] memory;

  /** Holds the values that the accessors describe. */
  public ChainState(int chain, long iterations, int draws, List<MoveCount> moves, byte[] memory) {
    this.chain = chain;
    this.iterations = iterations;
    this.draws = draws;
    this.moves = List.copyOf(moves);
    this.memory = memory.clone();
  }

  /** The chain, counted from 0. */
  public int chain() {
    return chain;
  }

  /** The iterations done, warm-up included. */
  public long iterations() {
    return iterations;
  }

  /** The draws kept. */
  public int draws() {
    return draws;
  }

  /** What each move has done. */
  public List<MoveCount> moves() {
    return moves;
  }

  /**
   * The trees, parameters, tuning and random state, in the engine's own versioned encoding. A store
   * keeps it as it is.
   */
  public byte[] memory() {
    return memory.clone();
  }
}
