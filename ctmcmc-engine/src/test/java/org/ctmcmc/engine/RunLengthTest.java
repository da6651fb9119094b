package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.Progress;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that is given neither a warm-up nor a thinning chooses both. */
class RunLengthTest {
  private static final Table EASY =
      Fixtures.derive(Fixtures.step(60, 1), "y", "y", y -> Math.sin(1000 * y));

  /** Without the moves of cuts, as here, births and deaths are slow to shift a smooth fit. */
  private static final Table SLOW =
      Fixtures.derive(Fixtures.step(200, 1), "y", "x", x -> x + Math.sin(1e4 * x) / 8);

  /** One tree cannot give up its first split for one on a copy of the column. */
  private static final Table STUCK = Fixtures.derive(Fixtures.step(100, 1), "copy", "x", x -> x);

  private static final Posterior CHOSEN = sampler().threads(2).build().fit(SLOW, "y");

  private static Ctmcmc.Builder sampler() {
    return Ctmcmc.builder().seed(1).trees(20).draws(250);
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
    for (Posterior fit : List.of(easy, CHOSEN)) {
      assertThat(fit.draws()).isEqualTo(1000);
      assertThat(fit.verdict(new Target(150, 1.03)).converged()).as("%s", fit.verdict()).isTrue();
    }
    assertThat(iterations(CHOSEN)).isGreaterThan(iterations(easy));
  }

  @Test
  void theRunIsThatOfTheLengthsThatItRecords() {
    assertThat(CHOSEN.info().settings().find(Settings.PROVISIONAL_LENGTH)).isEmpty();
    Posterior given = Ctmcmc.builder().settings(CHOSEN.info().settings()).build().fit(SLOW, "y");
    assertThat(Fixtures.draws(given)).isEqualTo(Fixtures.draws(CHOSEN));
  }

  @Test
  void aListenerHearsOfTheKeptDrawsAloneAndProgressNeverTurnsBack() {
    List<Draw> heard = new ArrayList<>();
    List<Long> done = new ArrayList<>();
    List<Long> totals = new ArrayList<>();
    Progress progress =
        (now, total) -> {
          done.add(now);
          totals.add(total);
        };
    sampler().threads(1).listener(heard::add).progress(progress).build().fit(SLOW, "y");
    assertThat(heard).isEqualTo(Fixtures.draws(CHOSEN));
    assertThat(totals).isSorted().endsWith(4 * iterations(CHOSEN));
    assertThat(done).isSorted().endsWith(4 * iterations(CHOSEN));

    done.clear();
    sampler().progress(progress).build().crossValidate(EASY, "y", 3, 0.9);
    assertThat(done).isSorted().endsWith(totals.get(totals.size() - 1));
  }

  @Test
  void stuckChainsStopOnTheLastRungAndSaySo() {
    Posterior fit = sampler().trees(1).chains(8).draws(100).build().fit(STUCK, "y");
    assertThat(fit.verdict().converged()).isFalse();
    assertThat(fit.draws()).isEqualTo(800);
    assertThat(setting(fit, Settings.THIN)).isEqualTo(192);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3000, 15_000})
  void aRunThatIsAskedToFinishKeepsTheDrawsOfItsPresentRung(int asks) {
    AtomicLong asked = new AtomicLong();
    Posterior cut =
        sampler()
            .threads(1)
            .finishWhen(() -> asked.incrementAndGet() > asks)
            .build()
            .fit(SLOW, "y");
    assertThat(setting(cut, Settings.DRAWS)).isBetween(20, 249);
    assertThat(iterations(cut)).isLessThan(iterations(CHOSEN));
    Posterior given = Ctmcmc.builder().settings(cut.info().settings()).build().fit(SLOW, "y");
    assertThat(Fixtures.draws(cut)).isEqualTo(Fixtures.draws(given));
  }

  @Test
  void givenLengthsAreObeyed() {
    Posterior fit = sampler().warmup(30).draws(25).set(Settings.THIN, 3).build().fit(EASY, "y");
    assertThat(iterations(fit)).isEqualTo(30 + 25 * 3);
    assertThat(setting(sampler().warmup(30).build().fit(EASY, "y"), Settings.WARMUP)).isEqualTo(30);
    assertThat(setting(sampler().set(Settings.THIN, 5).build().fit(EASY, "y"), Settings.THIN))
        .isEqualTo(5);
  }

  /** A failure stands for a crash: it leaves only what the last checkpoints hold. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noInterruptionChangesADraw(boolean crash) {
    AtomicLong asked = new AtomicLong();
    AtomicLong heard = new AtomicLong();
    Ctmcmc broken =
        sampler()
            .threads(1)
            .checkpointEvery(crash ? Duration.ZERO : Duration.ofDays(1))
            .cancelWhen(() -> asked.incrementAndGet() % 3777 == 0 && (!crash || fail()))
            .listener(
                draw -> {
                  if (heard.incrementAndGet() == 300) {
                    fail();
                  }
                })
            .build();
    RunStore store = Ctmcmc.memoryStore();
    assertThatThrownBy(() -> broken.fit(SLOW, "y", store))
        .isInstanceOf(crash ? Crash.class : CancellationException.class);
    assertThat(store.info().settings().find(Settings.PROVISIONAL_LENGTH)).isPresent();
    Posterior resumed = null;
    for (int tries = 0; resumed == null; tries++) {
      try {
        resumed = broken.resume(store, 0);
      } catch (CancellationException | Crash again) {
        assertThat(tries).isLessThan(200);
      }
    }
    assertThat(resumed.info().settings()).isEqualTo(CHOSEN.info().settings());
    assertThat(Fixtures.draws(resumed)).isEqualTo(Fixtures.draws(CHOSEN));
  }

  @Test
  void drawsAddedBeforeTheLengthIsChosenLeaveTheChoiceAlone() {
    AtomicLong asked = new AtomicLong();
    RunStore store = Ctmcmc.memoryStore();
    Ctmcmc broken = sampler().cancelWhen(() -> asked.incrementAndGet() > 1000).build();
    assertThatThrownBy(() -> broken.fit(SLOW, "y", store))
        .isInstanceOf(CancellationException.class);
    Posterior longer = sampler().build().resume(store, 150);
    assertThat(longer.draws()).isEqualTo(1600);
    assertThat(Fixtures.draws(longer))
        .filteredOn(draw -> draw.index() < 250)
        .isEqualTo(Fixtures.draws(CHOSEN));
  }

  @Test
  void aCancellationWhileDrawsAreHandedOverSavesTheChainsThatStillHoldTheirs() {
    RunStore store = Ctmcmc.memoryStore();
    DrawSink quitting =
        draw -> {
          if (draw.chain() == 1) {
            throw new CancellationException();
          }
        };
    Ctmcmc broken =
        sampler().threads(1).checkpointEvery(Duration.ofDays(1)).listener(quitting).build();
    assertThatThrownBy(() -> broken.fit(SLOW, "y", store))
        .isInstanceOf(CancellationException.class);
    assertThat(store.checkpoint(0).orElseThrow().draws()).isEqualTo(250);
    assertThat(store.checkpoint(3).orElseThrow().iterations()).isEqualTo(iterations(CHOSEN));
    assertThat(Fixtures.draws(sampler().build().resume(store, 0)))
        .isEqualTo(Fixtures.draws(CHOSEN));
  }

  private static boolean fail() {
    throw new Crash();
  }

  private static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
