package org.ctmcmc.engine.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class WorkersTest {
  private static final Executor NEW_THREADS = task -> new Thread(task).start();

  @Test
  void runsEveryTaskOnceWhateverTheExecutorDoes() {
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    for (Executor executor : List.<Executor>of(NEW_THREADS, Runnable::run, task -> {}, refusing)) {
      int[] runs = new int[37];
      try (Workers workers = Workers.of(executor, 2)) {
        for (int job = 0; job < 500; job++) {
          workers.run(runs.length, task -> runs[task]++);
        }
      }
      assertThat(runs).containsOnly(500);
    }
  }

  @Test
  void aFailureOnAHelperReachesTheCaller() {
    CountDownLatch helperBegan = new CountDownLatch(1);
    IntConsumer tasks =
        task -> {
          if (task == 1) {
            helperBegan.countDown();
            throw new ArithmeticException("from the helper");
          }
          Uninterruptibles.awaitUninterruptibly(helperBegan);
        };
    try (Workers workers = Workers.of(NEW_THREADS, 1)) {
      assertThatThrownBy(() -> workers.run(2, tasks))
          .isInstanceOf(ArithmeticException.class)
          .hasMessage("from the helper");
    }
  }
}
