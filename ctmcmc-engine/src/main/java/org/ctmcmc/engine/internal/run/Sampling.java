package org.ctmcmc.engine.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.MarkovChain;
import org.ctmcmc.engine.internal.sampler.Problem;

/** Takes each chain of a run from its last checkpoint to its last draw. */
public final class Sampling {
  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /**
   * However often checkpoints are asked for, a chain samples this many times as long as it saves.
   */
  private static final int SAMPLING_PER_SAVING = 10;

  private final Problem problem;
  private final RunStore store;
  private final Execution execution;
  private final int warmup;
  private final int thin;
  private final long length;
  private final int chains;
  private final List<Integer> unfinished;
  private long done;

  /** Prepares to sample into a store that has begun. */
  public Sampling(Problem problem, RunStore store, Execution execution) {
    this.problem = problem;
    this.store = store;
    this.execution = execution;
    Settings settings = problem.model().settings();
    warmup = settings.get(Settings.WARMUP);
    thin = settings.get(Settings.THIN);
    length = warmup + (long) thin * settings.get(Settings.DRAWS);
    chains = settings.get(Settings.CHAINS);
    List<Long> saved =
        IntStream.range(0, chains)
            .mapToObj(chain -> store.checkpoint(chain).map(ChainState::iterations).orElse(0L))
            .toList();
    unfinished = IntStream.range(0, chains).filter(c -> saved.get(c) < length).boxed().toList();
    done = saved.stream().mapToLong(iterations -> iterations).sum();
  }

  /**
   * Samples until every chain is complete.
   *
   * @throws CancellationException when cancelled, with every chain at a checkpoint
   */
  public void run() {
    report(0);
    execution.threads().run(unfinished.size(), this::sample);
    store.finish();
  }

  private void sample(int task, BooleanSupplier stop, Executor spare) {
    int number = unfinished.get(task);
    int helpers = execution.threads().count() / unfinished.size() - 1;
    try (Workers workers = helpers > 0 ? Workers.of(spare, helpers) : Workers.serial()) {
      Optional<ChainState> saved = store.checkpoint(number);
      advance(
          saved.isPresent()
              ? MarkovChain.restore(problem, saved.get(), workers)
              : new MarkovChain(problem, number, workers),
          stop);
    }
  }

  private void advance(MarkovChain chain, BooleanSupplier stop) {
    long interval = TimeUnit.NANOSECONDS.convert(execution.checkpointInterval());
    long untilSave = interval;
    long savedAt = System.nanoTime();
    long reportedAt = savedAt;
    long reported = chain.iterations();
    while (chain.iterations() < length && !stop.getAsBoolean() && !isCancelled()) {
      iterate(chain);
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
    if (chain.iterations() < length && !stop.getAsBoolean()) {
      throw new CancellationException("the run was cancelled");
    }
  }

  private void iterate(MarkovChain chain) {
    chain.step();
    long sinceWarmup = chain.iterations() - warmup;
    if (sinceWarmup > 0 && sinceWarmup % thin == 0) {
      Draw draw = chain.keep();
      store.accept(draw);
      execution.listener().accept(draw);
    }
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
