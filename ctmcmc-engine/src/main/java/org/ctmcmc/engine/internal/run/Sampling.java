package org.ctmcmc.engine.internal.run;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.chain.MixingTrace;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes each chain of a run from its last checkpoint to its last draw. It goes in stages, each of
 * which brings all chains to one length, so that none is far behind when the run is stopped.
 */
public final class Sampling {
  private static final Logger LOG = LoggerFactory.getLogger(Sampling.class);

  /** A run is not finished early with fewer draws a chain, the fewest that can be judged. */
  private static final int FEWEST_DRAWS = 20;

  /** The fewest draws in a stage, and in one of a run that may be finished early. */
  private static final int STAGE = 1000, SHORT_STAGE = 10;

  /** A longer stage adds this share of the draws made since sampling began or was resumed. */
  private static final double STAGE_SHARE = 0.125;

  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /**
   * However often checkpoints are asked for, a chain samples this many times as long as it saves.
   */
  private static final int SAMPLING_PER_SAVING = 10;

  private final RunStore store;
  private final Execution execution;
  private final Optional<Goal> goal;
  private final int draws;
  private final int chains;
  private final AtomicReference<@Nullable Set<String>> order = new AtomicReference<>();
  private final AtomicBoolean finishing = new AtomicBoolean();

  /** Its settings change between stages, while the run chooses its own length. */
  private Problem problem;

  private boolean choosing;
  private long length;
  private long done;

  /** Prepares to sample into a store that has begun. */
  public Sampling(Problem problem, RunStore store, Execution execution, Optional<Goal> goal) {
    this.goal = goal;
    this.problem = problem;
    this.store = store;
    this.execution = execution;
    Settings settings = problem.model().settings();
    draws = settings.get(Settings.DRAWS);
    chains = settings.get(Settings.CHAINS);
    FirstDraw.of(store).ifPresent(first -> order.set(first.values().keySet()));
    choosing = settings.find(Settings.WARMUP).isEmpty() || !traces().isEmpty();
    length = foreseenLength(RunLength.lookFrom(iterations().getMax()));
    for (int chain = 0; chain < chains; chain++) {
      done += Math.min(length, iterations(chain));
    }
  }

  /**
   * Samples until every chain is complete, or the run is to be finished early. It then has the
   * length of its shortest chain.
   *
   * @throws CancellationException when cancelled, with every chain at a checkpoint
   */
  public void run() {
    report(0);
    int start = ChainLengths.of(store).getMin();
    int reached = start;
    boolean mayFinishEarly = execution.finished().isPresent();
    if (mayFinishEarly && reached < FEWEST_DRAWS) {
      reached = Math.min(draws, FEWEST_DRAWS);
      stage(reached, this::noteOverrun);
    }
    while (reached < draws && !isFinishing()) {
      int more =
          Math.max(mayFinishEarly ? SHORT_STAGE : STAGE, (int) (STAGE_SHARE * (reached - start)));
      reached = Math.min(draws, reached + more);
      stage(reached, this::isFinishing);
    }
    if (finishing.get()) {
      shorten();
    }
    store.finish();
  }

  private boolean isFinishing() {
    if (isAskedToFinish()) {
      finishing.set(true);
    }
    return finishing.get();
  }

  /** Never ends a stage, but says why it does not. */
  private boolean noteOverrun() {
    if (isAskedToFinish() && !finishing.getAndSet(true)) {
      LOG.info("stopping as soon as each chain has warmed up and made its first draws");
    }
    return false;
  }

  private boolean isAskedToFinish() {
    return execution.finished().filter(BooleanSupplier::getAsBoolean).isPresent();
  }

  private void shorten() {
    IntSummaryStatistics lengths = ChainLengths.of(store);
    if (lengths.getMin() < draws) {
      store.update(withDraws(store.info(), lengths.getMin()));
      if (lengths.getMax() > 2L * lengths.getMin()) {
        LOG.info(
            "the run has the {} draws of its shortest chain; others have up to {}, which count once it is extended",
            lengths.getMin(),
            lengths.getMax());
      }
    }
  }

  /** A run's description, with another number of draws in each chain. */
  public static RunInfo withDraws(RunInfo run, int draws) {
    return with(run, run.settings().with(Settings.DRAWS, draws));
  }

  private static RunInfo with(RunInfo run, Settings settings) {
    return new RunInfo(settings, run.schema(), run.rows(), run.dataHash(), run.version());
  }

  private long iterations(int chain) {
    return store.checkpoint(chain).map(ChainState::iterations).orElse(0L);
  }

  private LongSummaryStatistics iterations() {
    return IntStream.range(0, chains).mapToLong(this::iterations).summaryStatistics();
  }

  private int kept(int chain) {
    return store.checkpoint(chain).map(ChainState::draws).orElse(0);
  }

  /** The iterations that a chain will have made at its last draw, as far as is known by a look. */
  private long foreseenLength(long look) {
    Optional<Integer> thin = problem.model().settings().find(Settings.THIN);
    if (thin.isEmpty()) {
      return look + draws;
    }
    long warmup = problem.model().warmup();
    return warmup
        + thin.get() * (Math.max(0, iterations(0) - warmup) / thin.get() + draws - kept(0));
  }

  /** Every chain's trace, or none if one has none. */
  private List<MixingTrace> traces() {
    List<MixingTrace> traces = new ArrayList<>();
    for (int chain = 0; chain < chains; chain++) {
      Optional<MixingTrace> trace = store.checkpoint(chain).map(MixingTrace::of);
      if (trace.isEmpty() || trace.get().isEmpty()) {
        return List.of();
      }
      traces.add(trace.get());
    }
    return traces;
  }

  /** Holds a look that all chains have come to, and returns the next, which none may yet pass. */
  private long nextLook() {
    if (!choosing) {
      return Long.MAX_VALUE;
    }
    LongSummaryStatistics iterations = iterations();
    long look = RunLength.lookFrom(iterations.getMax());
    if (iterations.getMin() < look) {
      return look;
    }
    List<MixingTrace> traces = traces();
    choosing = !traces.isEmpty();
    if (choosing) {
      adopt(new RunLength(problem.model(), goal).review(look, kept(0), traces));
    }
    long next = RunLength.lookFrom(look + 1);
    length = foreseenLength(next);
    return choosing ? next : Long.MAX_VALUE;
  }

  private void adopt(Settings chosen) {
    if (!chosen.equals(problem.model().settings())) {
      problem = problem.with(chosen);
      Settings stored = store.info().settings();
      store.update(
          with(
              store.info(),
              stored
                  .with(Settings.WARMUP, chosen.get(Settings.WARMUP))
                  .with(Settings.THIN, chosen.get(Settings.THIN))));
    }
  }

  /** Brings every chain to so many draws, or as near as it comes before there are enough. */
  private void stage(int kept, BooleanSupplier enough) {
    while (ChainLengths.of(store).getMin() < kept && !enough.getAsBoolean()) {
      long look = nextLook();
      int[] behind =
          IntStream.range(0, chains)
              .filter(chain -> kept(chain) < kept && iterations(chain) < look)
              .toArray();
      Threads threads = execution.threads();
      threads.run(
          behind.length,
          (task, failed, spare) -> {
            int helpers = threads.count() / behind.length - 1;
            try (Workers workers = helpers > 0 ? Workers.of(spare, helpers) : Workers.serial()) {
              MarkovChain chain = takeUp(behind[task], workers);
              advance(
                  chain,
                  () ->
                      chain.draws() >= kept
                          || chain.iterations() >= look
                          || failed.getAsBoolean()
                          || enough.getAsBoolean());
            }
          });
    }
  }

  private MarkovChain takeUp(int chain, Workers workers) {
    return store
        .checkpoint(chain)
        .map(saved -> MarkovChain.restore(problem, saved, workers))
        .orElseGet(() -> new MarkovChain(problem, chain, workers));
  }

  private void advance(MarkovChain chain, BooleanSupplier stop) {
    int warmup = problem.model().warmup();
    int thin = problem.model().settings().find(Settings.THIN).orElse(1);
    long interval = TimeUnit.NANOSECONDS.convert(execution.checkpointInterval());
    long untilSave = interval;
    long savedAt = System.nanoTime();
    long reportedAt = savedAt;
    long reported = chain.iterations();
    while (!stop.getAsBoolean() && !isCancelled()) {
      chain.step();
      if (chain.iterations() > warmup && (chain.iterations() - warmup) % thin == 0) {
        keep(chain);
      }
      long now = System.nanoTime();
      if (now - reportedAt >= REPORT_NANOS) {
        report(chain.iterations() - reported);
        reported = chain.iterations();
        reportedAt = now;
      }
      if (now - savedAt >= untilSave) {
        save(chain);
        savedAt = System.nanoTime();
        untilSave = Math.max(interval, SAMPLING_PER_SAVING * (savedAt - now));
      }
    }
    save(chain);
    report(chain.iterations() - reported);
    if (!stop.getAsBoolean()) {
      throw new CancellationException("the run was cancelled");
    }
  }

  private void keep(MarkovChain chain) {
    Draw draw = inOrder(chain.keep());
    store.accept(draw);
    execution.listener().accept(draw);
  }

  /** All draws list their values as the run's first did, in whatever order the parts do now. */
  private Draw inOrder(Draw draw) {
    order.compareAndSet(null, draw.values().keySet());
    Set<String> names = Objects.requireNonNull(order.get());
    if (!names.equals(draw.values().keySet())) {
      throw new BadInputException(
          "this run's draws hold the values %s, but its model now gives %s; give the parts that it began with"
              .formatted(names, draw.values().keySet()));
    }
    Map<String, Double> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, draw.value(name)));
    return new Draw(draw.chain(), draw.index(), draw.logWeight(), draw.forest(), values);
  }

  private boolean isCancelled() {
    return Thread.currentThread().isInterrupted() || execution.cancelled().getAsBoolean();
  }

  /** Holds back any interrupt meanwhile, which would close the store's files. */
  private void save(MarkovChain chain) {
    boolean interrupted = Thread.interrupted();
    try {
      store.checkpoint(chain.state());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized void report(long iterations) {
    done += iterations;
    execution.progress().update(done, length * chains);
  }
}
