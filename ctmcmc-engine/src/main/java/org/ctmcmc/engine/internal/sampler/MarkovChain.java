package org.ctmcmc.engine.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.rows.Workers;

/** One chain of any of the samplers. One thread at a time. */
public final class MarkovChain {
  private final int chain;
  private final int warmup;
  private final Ensemble ensemble;
  private final Tallies tallies = new Tallies();
  private final TreeKernel kernel;
  private final Iteration iteration;
  private long iterations;
  private int draws;

  /**
   * A chain whose trees are single leaves of value 0. Its random stream comes from the seed and its
   * number.
   */
  public MarkovChain(Problem problem, int chain, Workers workers) {
    Settings settings = problem.model().settings();
    this.chain = chain;
    warmup = settings.get(Settings.WARMUP);
    ensemble = new Ensemble(problem, chain, workers);
    Turn turn = ensemble.turn;
    CutShift shift = new CutShift(problem, turn);

    List<Move> moves = new ArrayList<>();
    new TreeMap<>(problem.model().moves())
        .forEach(
            (name, generator) -> moves.add(new Move(generator, tallies.named(name), turn, shift)));
    kernel =
        switch (settings.get(Settings.SAMPLER)) {
          case AUTO -> new AutoKernel(problem.model(), turn, tallies, moves);
          case CT_A, CT_B, CT_C ->
              new ScanKernel(problem, turn, tallies, PaperMoves.of(moves, settings), workers);
          case RJ_A, RJ_B, RJ_C ->
              new ReversibleJump(turn, tallies, PaperMoves.of(moves, settings));
        };
    iteration =
        kernel instanceof ScanKernel scan
                && settings.get(Settings.TREES) == 1
                && !settings.get(Settings.REGULAR_TIMES)
            ? new Event(ensemble, scan, tallies)
            : new Sweep(ensemble, kernel, tallies);
  }

  /** The chain that goes on from a checkpoint, bit for bit. */
  public static MarkovChain restore(Problem problem, ChainState state, Workers workers) {
    MarkovChain restored = new MarkovChain(problem, state.chain(), workers);
    ChainMemory memory = ChainMemory.decode(state.memory());
    memory.applyTo(restored.ensemble, restored.tallies);
    restored.iteration.resume(memory);
    restored.tallies.restore(state.moves());
    restored.iterations = state.iterations();
    restored.draws = state.draws();
    return restored;
  }

  /** Runs one iteration. */
  public void step() {
    kernel.startIteration(iterations);
    tallies.startIteration(iterations);
    iteration.run();
    if (++iterations == warmup) {
      tallies.all().forEach(Tally::clear);
    }
  }

  /** The iterations done. */
  public long iterations() {
    return iterations;
  }

  /** The draws kept. */
  public int draws() {
    return draws;
  }

  /** The present state, numbered as the next draw to be kept. */
  public Draw draw() {
    Map<String, Double> values = ensemble.parameters();
    values.put(Draw.LOG_LIKELIHOOD, ensemble.logLikelihood(iteration.sums()));
    return new Draw(chain, draws, iteration.logWeight(), ensemble.forest(), values);
  }

  /** The present state, counted as kept. */
  public Draw keep() {
    Draw draw = draw();
    draws++;
    return draw;
  }

  /** A checkpoint. */
  public ChainState state() {
    return new ChainState(chain, iterations, draws, tallies.counts(), iteration.memory().encode());
  }

  /** The value of f at each training row, without the offset. */
  public double[] fitted() {
    return Arrays.stream(iteration.sums()).map(sum -> ensemble.centre() + sum).toArray();
  }

  /** Replaces the response. */
  public void setObservations(Observations observations) {
    changeable().setObservations(observations);
  }

  /** Replaces the trees and their leaf values, given with their sum at each row. */
  public void setForest(Forest forest, double[] sums) {
    changeable().plant(forest, sums);
  }

  /** Replaces the offset. */
  public void setOffset(double[] offset) {
    changeable().setOffset(offset);
  }

  /** Replaces some parameters, such as sigma. */
  public void setParameters(Map<String, Double> changes) {
    changeable().setParameters(changes);
  }

  private Ensemble changeable() {
    if (iteration instanceof Event) {
      throw new IllegalStateException(
          "a chain of weighted events cannot be changed between them; read it at regular times");
    }
    return ensemble;
  }
}
