package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ctmcmc.engine.Fixtures.draws;
import static org.ctmcmc.engine.Fixtures.quick;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provides;
import com.google.inject.multibindings.ProvidesIntoSet;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import java.util.List;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
  private final Table data = Fixtures.step(40, 5);
  private final RunStore store = Ctmcmc.memoryStore();

  static final class Shallow extends AbstractModule {
    @ProvidesIntoSet
    Plugin<?> shallow() {
      return Plugin.of(
              TreePrior.class,
              "shallow",
              "Splits down to a depth.",
              options -> {
                double deepest = options.number("depth");
                double chance = options.number("chance");
                return depth -> depth < deepest ? chance : 0;
              })
          .withOption("depth", "1")
          .withOption("chance", "0.5");
    }
  }

  private static TreePrior create(String choice) {
    return quick()
        .install(new Shallow())
        .build()
        .catalogue()
        .create(TreePrior.class, choice, Settings.defaults());
  }

  @Test
  void optionsOverrideTheirDefaults() {
    assertThat(create("shallow").splitProbability(1)).isZero();
    assertThat(create("shallow:depth=2").splitProbability(1)).isEqualTo(0.5);
    assertThat(create("shallow: depth = 2, chance=.25").splitProbability(1)).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "shalow | power, shallow",
        "shallow:deep=2 | [depth, chance]",
        "shallow:2 | key=value",
        "shallow:depth=two | must be a number",
        "shallow:depth=NaN | must be a number",
        "power:a=1 | has no options"
      })
  void aBadChoiceIsToldWhatThereIs(String choice, String advice) {
    assertThatThrownBy(() -> create(choice))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }

  static final class Typed extends AbstractModule {
    @ProvidesIntoSet
    Plugin<TreePrior> even() {
      return Plugin.of(TreePrior.class, "even", "", options -> depth -> 0.5);
    }
  }

  @Test
  void aPluginThatIsDeclaredWithItsPortIsFound() {
    assertThat(quick().install(new Typed()).build().catalogue().plugins())
        .extracting(Plugin::name)
        .containsOnlyOnce("even");
  }

  @Test
  void twoPluginsCannotShareAName() {
    assertThatThrownBy(() -> quick().install(new Shallow()).install(new Shallow()).build())
        .hasMessageContaining("two plug-ins offer a tree prior named 'shallow'");
  }

  @Test
  void aPluginKeepsANameThatABuiltInFamilyTookLater() {
    Likelihood own = (rows, row, eta) -> -Math.abs(rows.response(row) - eta);
    Ctmcmc sampler =
        quick()
            .install(
                binder ->
                    binder
                        .bind(Plugin.class)
                        .toInstance(Plugin.of(Likelihood.class, "quantile", "", options -> own)))
            .set(Settings.FAMILY, "quantile")
            .build();
    sampler.fit(data, "y", store);
    assertThat(sampler.open(store).likelihood()).isSameAs(own);
    assertThatThrownBy(() -> quick().build().open(store))
        .hasMessageContaining("not the one that this run was fitted with");
  }

  @Test
  void aSavedRunSaysWhichPluginItNeeds() {
    Ctmcmc.Builder builder = quick().install(new Shallow()).set(Settings.TREE_PRIOR, "shallow");
    builder.build().fit(data, "y", store);
    assertThatThrownBy(() -> quick().build().resume(store, 5))
        .hasMessageContainingAll("tree prior 'shallow'", "`Ctmcmc.Builder.classLoader`");
    assertThat(quick().build().open(store).draws()).isEqualTo(400);
    assertThat(builder.build().resume(store, 5).draws()).isEqualTo(410);
  }

  @Test
  void aSavedRunSaysWhichObjectItNeeds() {
    MoveGenerator idle = site -> List.of();
    Likelihood laplace = (rows, row, eta) -> -Math.abs(rows.response(row) - eta);
    quick().likelihood(laplace).move("idle", idle).build().fit(data, "y", store);
    assertThat(store.checkpoint(0).orElseThrow().moves()).map(MoveCount::name).contains("idle");
    assertThatThrownBy(() -> quick().build().open(store))
        .hasMessageContainingAll(PluginsTest.class.getName(), "given as an object");
    Ctmcmc.Builder builder = quick().likelihood(laplace);
    assertThatThrownBy(() -> builder.build().resume(store, 1)).hasMessageContaining("move idle@");
    assertThat(builder.move("idle", idle).build().resume(store, 1).draws()).isEqualTo(402);
  }

  @Test
  void aSamplerOfThePapersRefusesToRunWithoutItsMoves() {
    assertThatThrownBy(() -> quick().set(Settings.SAMPLER, SamplerKind.CT_B).build().fit(data, "y"))
        .hasMessageContainingAll("rotate", "ctmcmc-moves-rotate");
  }

  static final class Perturbing extends AbstractModule {
    @ProvidesIntoSet
    Plugin<?> perturb() {
      return Plugin.of(MoveGenerator.class, "perturb", "Idles.", options -> site -> List.of());
    }
  }

  @Test
  void aRunDoesNotResumeWithoutAMoveOfTheSamplersOwn() {
    quick().install(new Perturbing()).build().fit(data, "y", store);
    assertThatThrownBy(() -> quick().build().resume(store, 1))
        .hasMessageContaining("began with the move 'perturb'");
  }

  @Test
  void twoSamplersLiveInAHostsInjector() {
    Injector host =
        Guice.createInjector(new CtmcmcModule(), new CtmcmcModule(), new Shallow(), new Host());
    Ctmcmc stumps = host.getInstance(Key.get(Ctmcmc.class, Names.named("stumps")));
    Ctmcmc single = host.getInstance(Key.get(Ctmcmc.class, Names.named("single")));
    assertThat(draws(stumps.fit(data, "y")))
        .allSatisfy(
            draw -> assertThat(draw.forest().trees()).hasSize(7).allMatch(t -> t.leaves() <= 2));
    assertThat(single.fit(data, "y").info().settings().get(Settings.TREE_PRIOR)).isEqualTo("power");
  }

  static final class Host extends AbstractModule {
    @Provides
    @Named("stumps")
    Ctmcmc stumps(Ctmcmc.Builder builder) {
      return builder.seed(1).trees(7).draws(20).set(Settings.TREE_PRIOR, "shallow").build();
    }

    @Provides
    @Named("single")
    Ctmcmc single(Ctmcmc.Builder builder) {
      return builder.seed(1).trees(1).draws(20).build();
    }
  }
}
