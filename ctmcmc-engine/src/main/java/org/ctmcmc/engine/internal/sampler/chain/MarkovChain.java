package org.ctmcmc.engine.internal.sampler.chain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.sampler.process.ScanKernel;
import org.ctmcmc.engine.internal.spec.Spec;

/** One chain of any of the samplers. One thread at a time. */
public final class MarkovChain {
  /** The iterations of warm-up that the chains of a superchain share. */
  private static final int SHARED_START = 5;

  private final Problem problem;
  private final Spec spec;
  private final int chain;
  private final Workers workers;
  private final Tallies tallies = new Tallies();
  private ModelState state;
  private Iteration iteration;
  private long iterations;
  private int draws;

  /**
   * A chain whose trees are single leaves of value 0. Its random stream comes from the seed and its
   * number.
   */
  public MarkovChain(Problem problem, int chain, Workers workers) {
    this.problem = problem;
    this.chain = chain;
    this.workers = workers;
    spec = problem.model().spec();
    start(chain);
  }

  private void start(int number) {
    ChainRandom random = new ChainRandom(spec.seed(), number % spec.superchains());
    state = new ModelState(problem, random, tallies, workers);
    iteration =
        state.forests.get(0) instanceof ForestTerm first
                && first.kernel instanceof ScanKernel scan
                && spec.trees() == 1
                && !spec.regularTimes()
            ? new JumpChain(state, first, scan, tallies)
            : new Sweep(state, tallies);
  }

  /** A chain as it was at some moment, which is cheaper to take than a checkpoint. */
  public static final class Snapshot {
    private final int chain;
    private final long iterations;
    private final int draws;
    private final List<MoveCount> moves;
    private final ChainMemory memory;

    private Snapshot(
        int chain, long iterations, int draws, List<MoveCount> moves, ChainMemory memory) {
      this.chain = chain;
      this.iterations = iterations;
      this.draws = draws;
      this.moves = moves;
      this.memory = memory;
    }
  }

  /** The chain of this number at any checkpoint that it has, or else at its start. */
  public static MarkovChain of(
      Problem problem, int chain, Optional<ChainState> saved, Workers workers) {
    return saved
        .map(state -> restore(problem, state, workers))
        .orElseGet(() -> new MarkovChain(problem, chain, workers));
  }

  /** The chain that goes on from a checkpoint, bit for bit. */
  public static MarkovChain restore(Problem problem, ChainState saved, Workers workers) {
    ChainMemory memory = ChainMemory.decode(saved.memory());
    return restore(
        problem,
        new Snapshot(saved.chain(), saved.iterations(), saved.draws(), saved.moves(), memory),
        workers);
  }

  /** The chain that goes on from a snapshot, bit for bit. */
  public static MarkovChain restore(Problem problem, Snapshot saved, Workers workers) {
    return new MarkovChain(problem, saved.chain, workers).goOnFrom(saved, true);
  }

  /**
   * A chain with this one's trees, parameters, tuning and random stream, on other values of the
   * predictors or more rows. No leaf may have too few rows there.
   */
  public MarkovChain movedTo(Problem problem, Workers workers) {
    MarkovChain moved = new MarkovChain(problem, chain, workers).goOnFrom(snapshot(), false);
    moved.changeable().dataChanged();
    return moved;
  }

  private MarkovChain goOnFrom(Snapshot saved, boolean sameRows) {
    state.restore(saved.memory, sameRows);
    iteration.resume(saved.memory);
    tallies.restore(saved.moves);
    iterations = saved.iterations;
    draws = saved.draws;
    return this;
  }

  /** The chain as it now is. */
  public Snapshot snapshot() {
    return new Snapshot(chain, iterations, draws, tallies.counts(), iteration.memory());
  }

  /** Runs one iteration. */
  public void step() {
    long done = iterations % spec.shape().period();
    int number = chain + spec.chains() * (int) (iterations / spec.shape().period());
    if (done == 0 && iterations > 0) {
      start(number);
    }
    if (done == 0 || done == spec.warmup()) {
      tallies.clear();
    }
    tallies.startIteration(done);
    iteration.run(done);
    iterations++;
    if (number >= spec.superchains() && done + 1 == Math.min(SHARED_START, spec.warmup() - 1)) {
      state.random.restore(new ChainRandom(spec.seed(), number).save());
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
    List<Term.State> states = state.states();
    Map<String, Double> values = state.parameters(states);
    values.put(Draw.LOG_LIKELIHOOD, state.logLikelihood(iteration instanceof Sweep));
    return new Draw(chain, draws, iteration.logWeight(), state.join(states, true), values);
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
    return state.fitted(true).first();
  }

  /** Replaces the response. */
  public void setObservations(Observations observations) {
    changeable().setObservations(observations);
  }

  /** Replaces each forest's trees and their leaf values, and the state of each other term. */
  public void setTerms(List<Forest> forests, List<Term.State> others) {
    for (int at = 0; at < forests.size(); at++) {
      changeable().forests.get(at).plant(forests.get(at));
    }
    for (int at = 0; at < others.size(); at++) {
      state.terms.get(forests.size() + at).sampler.restore(others.get(at));
    }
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
