package org.ctmcmc.engine.internal.rows;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Extra threads for one chain. A pass over the rows lasts microseconds, so helpers spin for a while
 * before they sleep. The caller works too, and never waits for a helper that has not started.
 */
public final class Workers implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;
  private static final long NAP_NANOS = 200_000;

  private final Executor executor;
  private final int helpers;
  private boolean started;
  private boolean backwards;
  private volatile @Nullable Job job;
  private volatile boolean closed;

  private Workers(Executor executor, int helpers) {
    this.executor = executor;
    this.helpers = helpers;
  }

  /** No extra threads. */
  public static Workers serial() {
    return new Workers(Runnable::run, 0);
  }

  /**
   * So many helpers, which are asked of the executor at the first job and return to it on {@link
   * #close}.
   */
  public static Workers of(Executor executor, int helpers) {
    return new Workers(executor, helpers);
  }

  /** Runs tasks 0 to {@code tasks - 1}, in any order, and returns when all have ended. */
  public void run(int tasks, IntConsumer task) {
    if (helpers == 0) {
      // Each job begins where the last ended, with the rows that are still in the cache.
      backwards = !backwards;
      for (int index = 0; index < tasks; index++) {
        task.accept(backwards ? tasks - 1 - index : index);
      }
      return;
    }
    Job next = new Job(tasks, task);
    job = next;
    start();
    next.work(true);
    next.await();
  }

  private void start() {
    if (started) {
      return;
    }
    started = true;
    Thread caller = Thread.currentThread();
    try {
      for (int helper = 0; helper < helpers; helper++) {
        executor.execute(() -> help(caller));
      }
    } catch (RejectedExecutionException busy) {
      // The caller does whatever no helper takes.
    }
  }

  private void help(Thread caller) {
    if (Thread.currentThread().equals(caller)) {
      return;
    }
    long idleSince = System.nanoTime();
    while (!closed && !Thread.currentThread().isInterrupted()) {
      Job current = job;
      if (current != null && current.work(false)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  /**
   * The caller takes tasks from the front and helpers from the back, so that each keeps its rows in
   * its own cache.
   */
  private static final class Job {
    private static final int SPINS_BEFORE_YIELDING = 10_000;

    private final IntConsumer task;
    private final AtomicLong unclaimed;
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;

    Job(int tasks, IntConsumer task) {
      this.task = task;
      this.unclaimed = new AtomicLong(tasks);
      this.unfinished = new AtomicInteger(tasks);
    }

    boolean work(boolean fromFront) {
      int done = 0;
      while (true) {
        long range = unclaimed.get();
        int front = (int) (range >>> 32);
        int back = (int) range;
        if (front == back) {
          if (done > 0) {
            unfinished.addAndGet(-done);
          }
          return done > 0;
        }
        if (unclaimed.compareAndSet(range, fromFront ? range + (1L << 32) : range - 1)) {
          try {
            task.accept(fromFront ? front : back - 1);
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          done++;
        }
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding lets a helper that lost its core finish.
    void await() {
      for (int spins = 0; unfinished.get() > 0; spins++) {
        if (spins < SPINS_BEFORE_YIELDING) {
          Thread.onSpinWait();
        } else {
          Thread.yield();
        }
      }
      if (failure instanceof RuntimeException e) {
        throw e;
      }
      if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
