package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Reliability.Trust;
import org.ctmcmc.engine.diagnostics.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThinningTest {
  /** So few rows are all among those of the verdict. */
  private static final Table ROWS = Fixtures.step(60, 1);

  private static final Posterior WHOLE = Fixtures.quick().draws(1000).build().fit(ROWS, "y");

  private static Posterior thinned(Posterior whole, int draws) {
    RunStore store = Ctmcmc.memoryStore();
    whole.thin(draws, store);
    return Ctmcmc.builder().build().open(store);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "7, 7, 1", "300, 300, 2", "2000, 2000, 2", "9000, 2000, 2"})
  void itKeepsSoManyDistinctDrawsInChainsOfOneLength(int asked, int kept, int chains) {
    Posterior small = thinned(WHOLE, asked);
    assertThat(Fixtures.draws(small).stream().map(Draw::forest).distinct()).hasSize(kept);
    assertThat(small.info().settings().get(Settings.CHAINS)).isEqualTo(chains);
    assertThat(small.info().settings().get(Settings.DRAWS)).isEqualTo(kept / chains);
  }

  @Test
  void itHasTheWholeRunsVerdictAndItsOwnError() {
    Posterior small = thinned(WHOLE, 40);
    assertThat(small.verdict()).isEqualTo(WHOLE.verdict());
    assertThat(small.modelChecks()).isEqualTo(WHOLE.modelChecks());
    double[] all = WHOLE.predict(ROWS).mean();
    double[] few = small.predict(ROWS).mean();
    double shift =
        Math.sqrt(IntStream.range(0, 60).mapToDouble(i -> Math.pow(all[i] - few[i], 2)).sum() / 60);
    assertThat(small.reliability().error())
        .isCloseTo(Math.hypot(WHOLE.reliability().error(), shift), within(1e-12));
    assertThat(WHOLE.reliability().intervals()).isEqualTo(Trust.TRUSTED);
    assertThat(small.reliability().intervals()).isEqualTo(Trust.ROUGH);
    assertThat(thinned(small, 10).conclusion(Target.DEFAULT))
        .startsWith(WHOLE.conclusion(Target.DEFAULT))
        .contains("2,000 draws were thinned to 10", "Monte Carlo error");
  }

  @Test
  void aRunThatHasNotConvergedStillSaysSoAndCannotGoOn() {
    RunStore store = Ctmcmc.memoryStore();
    Ctmcmc sampler = Fixtures.quick().draws(30).build();
    Posterior small = sampler.fit(ROWS, "y").thin(20, store);
    assertThat(small.isUsable(Target.DEFAULT)).isFalse();
    assertThat(small.remedy(Target.DEFAULT).orElseThrow().code()).contains("whole-run");
    assertThat(small.remedy(Target.DEFAULT).orElseThrow().toString())
        .contains("so follow the advice for the whole run");
    assertThatThrownBy(() -> sampler.resume(store, 10))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("was thinned");
  }

  @Test
  void aWeightedDrawIsKeptInProportionToItsWeight() {
    Posterior whole =
        Fixtures.quick()
            .trees(1)
            .settings(Settings.of(Map.of("sampler", "ct-a", "thin", "1")))
            .build()
            .fit(ROWS, "y");
    List<Draw> all = Fixtures.draws(whole);
    List<Draw> kept = Fixtures.draws(thinned(whole, 100));
    double total = all.stream().mapToDouble(draw -> Math.exp(draw.logWeight())).sum();
    assertThat(all).anyMatch(draw -> draw.logWeight() != 0);
    assertThat(kept).hasSize(100).allMatch(draw -> draw.logWeight() == 0);
    for (Draw draw : all) {
      assertThat((double) kept.stream().filter(copy -> copy.forest().equals(draw.forest())).count())
          .isCloseTo(100 * Math.exp(draw.logWeight()) / total, within(1.0));
    }
  }

  @Test
  void aHandfulOfDrawsIsNotUsableHoweverGoodTheWholeRun() {
    Target met = new Target(10, 1.5);
    assertThat(WHOLE.verdict(met).converged()).isTrue();
    assertThat(WHOLE.reliability().variableCounts()).isEqualTo(Trust.TRUSTED);
    Posterior few = thinned(WHOLE, 6);
    assertThat(few.isUsable(met)).isFalse();
    assertThat(few.isUsable(Target.DEFAULT)).isFalse();
    assertThat(few.reliability().variableCounts()).isNotEqualTo(Trust.TRUSTED);
    assertThat(few.remedy(met).orElseThrow().code()).contains("keep-more");
    assertThat(few.conclusion(met)).endsWith("not usable.");
    assertThat(thinned(WHOLE, 400).isUsable(met)).isTrue();
    assertThat(thinned(WHOLE, 2000).reliability().variableCounts()).isEqualTo(Trust.TRUSTED);
  }
}
