package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is given neither a warm-up nor a thinning chooses both. */
class RunLengthTest {
  private static final Table EASY =
      Fixtures.derive(Fixtures.step(60, 1), "y", "y", y -> Math.sin(1000 * y));

  private static final Table SLOW = smooth(100);

  /** One tree cannot give up its first split for one on a copy of the column. */
  private static final Table STUCK = Fixtures.derive(Fixtures.step(100, 1), "copy", "x", x -> x);

  /** Without the moves of cuts, as here, births and deaths are slow to shift a smooth fit. */
  private static Table smooth(int rows) {
    return Fixtures.derive(Fixtures.step(rows, 1), "y", "x", x -> x + Math.sin(1e4 * x) / 8);
  }

  private static Ctmcmc.Builder sampler() {
    return Ctmcmc.builder().seed(1).trees(20);
  }

  private static int setting(Posterior fit, Setting<Integer> setting) {
    return fit.info().settings().get(setting);
  }

  private static long iterations(Posterior fit) {
    return fit.run().checkpoint(0).orElseThrow().iterations();
  }

  @Test
  void slowChainsGetALongerRunOfAsManyDraws() {
    Posterior easy = sampler().build().fit(EASY, "y");
    Posterior slow = sampler().build().fit(smooth(500), "y");
    for (Posterior fit : List.of(easy, slow)) {
      assertThat(fit.draws()).isEqualTo(4000);
      assertThat(fit.verdict().converged()).as("%s", fit.verdict()).isTrue();
    }
    assertThat(setting(slow, Settings.WARMUP)).isGreaterThan(setting(easy, Settings.WARMUP));
    assertThat(iterations(slow)).isGreaterThan(2 * iterations(easy));
  }

  @Test
  void stuckChainsStopAtTheBudgetAndSaySo() {
    Posterior fit = sampler().trees(1).chains(8).draws(50).build().fit(STUCK, "y");
    assertThat(fit.verdict().converged()).isFalse();
    assertThat(fit.draws()).isEqualTo(400);
    assertThat(setting(fit, Settings.WARMUP)).isEqualTo(2000);
    assertThat(setting(fit, Settings.THIN)).isEqualTo(200);
  }

  @Test
  void aTimeLimitShrinksTheBudget() {
    Posterior fit = sampler().trees(1).chains(8).timeLimit(Duration.ZERO).build().fit(STUCK, "y");
    assertThat(setting(fit, Settings.WARMUP)).isEqualTo(1000);
    assertThat(setting(fit, Settings.THIN)).isEqualTo(1);
  }

  @Test
  void givenLengthsAreObeyed() {
    Posterior fit = sampler().warmup(30).draws(25).set(Settings.THIN, 3).build().fit(SLOW, "y");
    assertThat(iterations(fit)).isEqualTo(30 + 25 * 3);
    assertThat(setting(sampler().warmup(30).draws(5).build().fit(SLOW, "y"), Settings.WARMUP))
        .isEqualTo(30);
    assertThat(
            setting(sampler().set(Settings.THIN, 2).draws(5).build().fit(SLOW, "y"), Settings.THIN))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {350, 1777})
  void neitherThreadsNorInterruptionsChangeADraw(int iterationsBetweenStops) {
    Ctmcmc.Builder builder = sampler().trees(12).chains(2).draws(200);
    List<Long> totals = new ArrayList<>();
    Posterior whole =
        builder.threads(2).progress((done, total) -> totals.add(total)).build().fit(SLOW, "y");
    assertThat(totals).isSorted().endsWith(2 * iterations(whole));
    assertThat(iterations(whole))
        .as("the iterations of a run whose thinning was widened")
        .isLessThan(setting(whole, Settings.WARMUP) + 200L * setting(whole, Settings.THIN));

    AtomicLong asked = new AtomicLong();
    Ctmcmc broken =
        builder
            .threads(1)
            .cancelWhen(() -> asked.incrementAndGet() % iterationsBetweenStops == 0)
            .build();
    RunStore store = Ctmcmc.memoryStore();
    assertThatThrownBy(() -> broken.fit(SLOW, "y", store))
        .isInstanceOf(CancellationException.class);
    Posterior resumed = null;
    while (resumed == null) {
      try {
        resumed = broken.resume(store, 0);
      } catch (CancellationException again) {
        assertThat(asked.get() % iterationsBetweenStops).isZero();
      }
    }
    assertThat(resumed.info().settings()).isEqualTo(whole.info().settings());
    assertThat(Fixtures.draws(resumed)).isEqualTo(Fixtures.draws(whole));
  }
}
