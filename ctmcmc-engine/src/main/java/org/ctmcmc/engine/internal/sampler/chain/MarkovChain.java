package org.ctmcmc.engine.internal.sampler.chain;

import java.util.Map;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.process.ScanKernel;

/** One chain of any of the samplers. One thread at a time. */
public final class MarkovChain {
  /** The iterations of warm-up that the chains of a superchain share. */
  private static final int SHARED_START = 5;

  private final int chain;
  private final long seed;
  private final int warmup;
  private final int shared;
  private final ModelState state;
  private final Tallies tallies = new Tallies();
  private final Iteration iteration;
  private long iterations;
  private int draws;

  /**
   * A chain whose trees are single leaves of value 0. Its random stream comes from the seed and its
   * number.
   */
  public MarkovChain(Problem problem, int chain, Workers workers) {
    Model model = problem.model();
    Settings settings = model.settings();
    this.chain = chain;
    seed = settings.get(Settings.SEED);
    warmup = model.warmup();
    int leader = settings.find(Settings.SUPERCHAINS).map(count -> chain % count).orElse(chain);
    shared = leader == chain ? 0 : Math.min(SHARED_START, warmup - 1);
    ChainRandom random = new ChainRandom(seed, leader);
    state = new ModelState(problem, random, tallies, workers);
    iteration =
        state.terms[0].kernel instanceof ScanKernel scan
                && model.trees() == 1
                && !settings.get(Settings.REGULAR_TIMES)
            ? new JumpChain(state, scan, tallies)
            : new Sweep(state, tallies);
  }

  /** The chain that goes on from a checkpoint, bit for bit. */
  public static MarkovChain restore(Problem problem, ChainState saved, Workers workers) {
    MarkovChain restored = new MarkovChain(problem, saved.chain(), workers);
    ChainMemory memory = ChainMemory.decode(saved.memory());
    restored.state.restore(memory);
    restored.iteration.resume(memory);
    restored.tallies.restore(saved.moves());
    restored.iterations = saved.iterations();
    restored.draws = saved.draws();
    return restored;
  }

  /** Runs one iteration. */
  public void step() {
    if (iterations == warmup) {
      tallies.clear();
    }
    tallies.startIteration(iterations);
    iteration.run(iterations++);
    if (iterations == shared) {
      state.random.restore(new ChainRandom(seed, chain).save());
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
    Map<String, Double> values = state.parameters();
    values.put(Draw.LOG_LIKELIHOOD, state.logLikelihood(state.fitted()));
    return new Draw(chain, draws, iteration.logWeight(), state.forest(), values);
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
    return state.fitted();
  }

  /** Replaces the response. */
  public void setObservations(Observations observations) {
    changeable().setObservations(observations);
  }

  /** Replaces the trees and their leaf values. */
  public void setForest(Forest forest) {
    changeable().plant(forest);
  }

  /** Replaces the offset. */
  public void setOffset(double[] offset) {
    changeable().setOffset(offset);
  }

  /** Replaces some parameters, such as sigma. */
  public void setParameters(Map<String, Double> changes) {
    changeable().setParameters(changes);
  }

  private ModelState changeable() {
    if (iteration instanceof JumpChain) {
      throw new IllegalStateException(
          "a chain of weighted events cannot be changed between them; read it at regular times");
    }
    return state;
  }
}
