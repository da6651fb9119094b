package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ctmcmc.engine.Fixtures.draws;
import static org.ctmcmc.engine.Fixtures.quick;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunningTest {
  private final Table data = Fixtures.step(80, 1);
  private final RunStore store = Ctmcmc.memoryStore();

  private List<Draw> fit(Ctmcmc.Builder builder) {
    return draws(builder.build().fit(data, "y"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void threadsDoNotChangeTheDraws(int threads) {
    assertThat(fit(quick().threads(threads))).hasSize(400).isEqualTo(fit(quick().threads(1)));
  }

  @Test
  void aRandomSeedIsRecordedAndReproducesTheRun() {
    Posterior first = Ctmcmc.builder().trees(3).warmup(5).draws(5).build().fit(data, "y");
    Ctmcmc.Builder same = Ctmcmc.builder().settings(first.info().settings());
    assertThat(fit(same)).isEqualTo(draws(first));
    assertThat(fit(same.seed(-1))).isNotEqualTo(draws(first));
  }

  @ParameterizedTest
  @CsvSource({"AUTO,10,0", "AUTO,10,37", "AUTO,10,301", "AUTO,10,777", "CT_A,1,250", "RJ_A,3,250"})
  void aCancelledRunResumesBitForBit(SamplerKind kind, int trees, int iterations) {
    AtomicInteger asked = new AtomicInteger();
    Ctmcmc.Builder builder = quick().threads(1).trees(trees).set(Settings.SAMPLER, kind);
    List<Draw> unbroken = fit(builder);
    Ctmcmc cancelling = builder.cancelWhen(() -> asked.getAndIncrement() >= iterations).build();
    assertThatThrownBy(() -> cancelling.fit(data, "y", store))
        .isInstanceOf(CancellationException.class);
    assertThat(store.checkpoint(iterations / 500).map(ChainState::iterations))
        .contains(iterations % 500L);
    assertThat(draws(Ctmcmc.builder().build().resume(store, 0))).isEqualTo(unbroken);
  }

  @Test
  void anExtendedRunIsTheLongerRun() {
    quick().draws(70).build().fit(data, "y", store);
    assertThat(draws(Ctmcmc.builder().build().resume(store, 130))).isEqualTo(fit(quick()));
    assertThat(store.info().settings().get(Settings.DRAWS)).isEqualTo(200);
  }

  @Test
  void chainsAreSavedDuringWarmUp() {
    List<Long> saved = new ArrayList<>();
    quick()
        .threads(1)
        .checkpointEvery(Duration.ZERO)
        .cancelWhen(
            () -> {
              store.checkpoint(0).ifPresent(state -> saved.add(state.iterations()));
              return false;
            })
        .build()
        .fit(data, "y", store);
    assertThat(saved).startsWith(1L);
  }

  @Test
  void aWorkersFailureFailsTheRunWithItsCauseAndLosesNothing() {
    ArithmeticException cause = new ArithmeticException("from a listener");
    Ctmcmc failing =
        quick()
            .threads(2)
            .listener(
                draw -> {
                  if (draw.chain() == 1 && draw.index() == 20) {
                    throw cause;
                  }
                })
            .build();
    assertThatThrownBy(() -> failing.fit(data, "y", store)).isSameAs(cause);
    assertThat(draws(quick().build().resume(store, 0))).isEqualTo(fit(quick()));
  }

  @Test
  void anInterruptCancelsTheRunAndStaysSet() {
    Ctmcmc endless = quick().warmup(1_000_000_000).build();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> endless.fit(data, "y", store))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThatThrownBy(() -> endless.open(store))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no draws yet");
  }

  @Test
  void chainsRunOnTheCallersExecutorWhichStaysOpen() {
    ExecutorService pool = Executors.newSingleThreadExecutor(work -> new Thread(work, "host"));
    Set<String> used = ConcurrentHashMap.newKeySet();
    Ctmcmc.Builder builder =
        quick().threads(4).executor(pool).listener(d -> used.add(Thread.currentThread().getName()));
    assertThat(fit(builder)).isEqualTo(fit(quick().executor(Runnable::run)));
    assertThat(used).containsExactly("host");
    assertThat(pool.isShutdown()).isFalse();
    pool.shutdown();
    assertThatThrownBy(() -> fit(builder)).isInstanceOf(RejectedExecutionException.class);
  }

  @Test
  void theListenerHearsEveryDrawAndProgressReachesItsTotal() {
    List<Draw> heard = new CopyOnWriteArrayList<>();
    List<Long> done = new ArrayList<>();
    List<Draw> stored =
        fit(
            quick()
                .listener(heard::add)
                .progress(
                    (now, total) -> {
                      assertThat(total).isEqualTo(1000);
                      done.add(now);
                    }));
    assertThat(heard).containsExactlyInAnyOrderElementsOf(stored);
    assertThat(done).isSorted().startsWith(0L).endsWith(1000L);
  }

  @Test
  void aFitTooLargeForTheHeapIsRefusedAtOnce() {
    assertThatThrownBy(() -> fit(quick().trees(1_000_000).draws(1_000_000)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("-Xmx", "run folder");
  }
}
