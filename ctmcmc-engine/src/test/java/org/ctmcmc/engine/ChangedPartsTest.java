package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ctmcmc.engine.Fixtures.derive;
import static org.ctmcmc.engine.Fixtures.draws;

import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.InverseChiSquared;
import org.ctmcmc.engine.model.LogNormalSurvival;
import org.ctmcmc.engine.model.Logit;
import org.ctmcmc.engine.model.NormalLeafPrior;
import org.ctmcmc.engine.model.Poisson;
import org.ctmcmc.engine.model.PowerTreePrior;
import org.ctmcmc.engine.model.Probit;
import org.ctmcmc.engine.model.SparseVariablePrior;
import org.ctmcmc.engine.model.StudentT;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A run is used only with the parts that it was fitted with, and always with those. */
class ChangedPartsTest {
  private final Table data = Fixtures.step(40, 5);
  private final RunStore store = Ctmcmc.memoryStore();

  private static Ctmcmc.Builder brief() {
    return Fixtures.quick().warmup(30).draws(5);
  }

  private static Likelihood laplace(double scale) {
    return (rows, row, eta) -> -Math.abs(rows.response(row) - eta) / scale;
  }

  private static <T> Module offering(Class<T> port, String name, T part) {
    return binder ->
        Multibinder.newSetBinder(binder, new TypeLiteral<Plugin<?>>() {})
            .addBinding()
            .toInstance(Plugin.of(port, name, "", options -> part));
  }

  /** Offers a likelihood under a name that is not ours, so that it is checked. */
  private static Ctmcmc.Builder withPlugin(Likelihood likelihood) {
    return brief()
        .install(offering(Likelihood.class, "mine", likelihood))
        .set(Settings.FAMILY, "mine");
  }

  private void assertRefused(ThrowingCallable use, String... causes) {
    RunInfo before = store.info();
    assertThatThrownBy(use).isInstanceOf(BadInputException.class).hasMessageContainingAll(causes);
    assertThat(store.info()).isEqualTo(before);
  }

  private void assertOnlyTheFirstIsTaken(Ctmcmc.Builder same, Ctmcmc.Builder other, String cause) {
    assertRefused(() -> other.build().open(store), cause);
    assertRefused(() -> other.build().resume(store, 1), cause);
    assertThat(same.build().open(store).draws()).isEqualTo(10);
    assertThat(same.build().resume(store, 1).draws()).isEqualTo(12);
  }

  @Test
  void aBuiltInLikelihoodWithOtherArgumentsIsRefused() {
    brief().likelihood(new StudentT(1)).build().fit(data, "y", store);
    assertRefused(() -> brief().likelihood(new Gaussian()).build().open(store), "gaussian");
    assertOnlyTheFirstIsTaken(
        brief().likelihood(new StudentT(1)),
        brief().likelihood(new StudentT(30)),
        "student-t:df=1.0, not with student-t:df=30.0");
  }

  @Test
  void aRunThatKnowsOnlyTheClassesOfItsPartsIsCheckedByItsDraws() {
    Ctmcmc.Builder same = brief().likelihood(new StudentT(1)).leafPrior(new NormalLeafPrior(0.2));
    RunInfo info = same.build().fit(data, "y", store).info();
    Map<String, String> labels = new HashMap<>(info.settings().toMap());
    labels.remove(Settings.GIVEN_OBJECTS.name());
    labels.put("family", "family@org.ctmcmc.engine.model.StudentT");
    labels.put("leaf-prior", "leaf-prior@org.ctmcmc.engine.model.NormalLeafPrior");
    store.update(
        new RunInfo(
            Settings.of(labels), info.schema(), info.rows(), info.dataHash(), info.version()));
    assertRefused(() -> brief().build().open(store), "given as an object");
    assertOnlyTheFirstIsTaken(
        same,
        brief().likelihood(new StudentT(30)).leafPrior(new NormalLeafPrior(0.2)),
        "log likelihood");
  }

  @Test
  void aUsersLikelihoodWithOtherArgumentsIsRefused() {
    brief().likelihood(laplace(1)).build().fit(data, "y", store);
    assertOnlyTheFirstIsTaken(
        brief().likelihood(laplace(1)), brief().likelihood(laplace(1.001)), "log likelihood");
  }

  @Test
  void aPluginThatHasChangedIsRefused() {
    withPlugin(new StudentT(4)).build().fit(data, "y", store);
    assertRefused(() -> withPlugin(new Scaled(1, 1, true)).build().open(store), "parameters");
    assertOnlyTheFirstIsTaken(withPlugin(new StudentT(4)), withPlugin(new StudentT(4.1)), "mine");
  }

  @Test
  void aRunThatChoseByNameFollowsItsOwnSettings() {
    Posterior fit = brief().set(Settings.FAMILY, "student-t:df=1").draws(6).build().fit(data, "y");
    brief().set(Settings.FAMILY, "student-t:df=1").build().fit(data, "y", store);
    Ctmcmc other = brief().likelihood(new StudentT(30)).leafPrior(new NormalLeafPrior(9)).build();
    assertThat(draws(other.resume(store, 1))).isEqualTo(draws(fit));
  }

  @ParameterizedTest
  @EnumSource(SamplerKind.class)
  void noSamplersRunIsRefusedWithItsOwnLikelihood(SamplerKind sampler) {
    Table counts = derive(data, "y", "y", y -> Math.rint(Math.exp(y)));
    Table classes = derive(data, "y", "y", y -> y > 1 ? 1 : 0);
    Table times = derive(derive(data, "y", "y", Math::exp), "e", "z", z -> z < 0.3 ? 0 : 1);
    Map<Likelihood, Table> cases =
        Map.of(
            new Gaussian(), data,
            new StudentT(1), data,
            new Probit(), classes,
            new Logit(), classes,
            new Poisson(), counts,
            new LogNormalSurvival("e"), times);
    for (int trees : new int[] {1, 3}) {
      for (boolean priorOnly : new boolean[] {false, true}) {
        cases.forEach(
            (likelihood, table) -> {
              Ctmcmc.Builder builder = withPlugin(likelihood).chains(1).trees(trees);
              for (String move : List.of("rotate", "perturb", "change-variable")) {
                builder.install(offering(MoveGenerator.class, move, site -> List.of()));
              }
              builder.set(Settings.SAMPLER, sampler).set(Settings.PRIOR_ONLY, priorOnly);
              Ctmcmc same = builder.build();
              assertThat(same.open(same.fit(table, "y").run()).draws()).isEqualTo(5);
            });
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1e12,1,0", "0,1e-100,0", "0,1e100,0", "0,1,1e12"})
  void theCheckAllowsForRoundingAndStillTellsAtAnyScale(double level, double unit, double offset) {
    Table table = derive(data, "y", "y", y -> level + unit * y + offset);
    table = derive(derive(table, "o", "z", z -> offset), "w", "z", z -> z < 0.1 ? 0 : 9 * z);
    withPlugin(new StudentT(1))
        .warmup(3000)
        .set(Settings.OFFSET, "o")
        .set(Settings.WEIGHTS, "w")
        .build()
        .fit(table, "y", store);
    // Not a large df: at the sigma of df 1, that happens to give normal noise about the same
    // density.
    assertOnlyTheFirstIsTaken(withPlugin(new StudentT(1)), withPlugin(new StudentT(3)), "mine");
  }

  /** Each adds to a builder a part that depends on a number between 0 and 1. */
  static Stream<Arguments> parts() {
    return Stream.of(
        part("likelihood", (b, x) -> b.likelihood(new StudentT(x))),
        part("tree prior", (b, x) -> b.treePrior(new PowerTreePrior(0.9, x))),
        part("variable prior", (b, x) -> b.variablePrior(new SparseVariablePrior(x))),
        part("leaf prior", (b, x) -> b.leafPrior(new NormalLeafPrior(x))),
        part("noise prior", (b, x) -> b.noisePrior(new InverseChiSquared(x, 1))),
        part("noise prior", (b, x) -> b.noisePrior(new FixedSigma(x))),
        part("family", (b, x) -> b.likelihood(laplace(x))),
        part("tree-prior", (b, x) -> b.treePrior(depth -> depth < 3 ? 0.5 : x / depth)),
        part("variable-prior", (b, x) -> b.variablePrior(columns -> new double[] {0, x})),
        part("leaf-prior", (b, x) -> b.leafPrior(new OwnLeaves(new NormalLeafPrior(x)))),
        part("sigma-prior", (b, x) -> b.noisePrior(new OwnNoise(new InverseChiSquared(x, 1)))),
        part(
            "move stay",
            (b, x) ->
                b.move("stay", site -> List.of(Proposal.of(new Edit.Replace(site.tree()), x, x)))));
  }

  private static Arguments part(
      String name, BiFunction<Ctmcmc.Builder, Double, Ctmcmc.Builder> adding) {
    DoubleFunction<Ctmcmc.Builder> builder = x -> adding.apply(brief(), x);
    return Arguments.of(name, builder);
  }

  @ParameterizedTest
  @MethodSource("parts")
  void aRunDoesNotGoOnUnderAnotherObjectEvenBeforeItsFirstDraw(
      String name, DoubleFunction<Ctmcmc.Builder> builder) {
    Ctmcmc cancelled = builder.apply(0.4).cancelWhen(() -> true).build();
    assertThatThrownBy(() -> cancelled.fit(data, "y", store))
        .isInstanceOf(CancellationException.class);
    assertRefused(() -> builder.apply(0.5).build().resume(store, 1), name);
    assertThat(draws(builder.apply(0.4).build().resume(store, 0)))
        .isEqualTo(draws(builder.apply(0.4).build().fit(data, "y")));
  }

  @Test
  void aPartWhoseAnswersVaryOrFailStillFitsAndResumes() {
    RandomGenerator own = new SplittableRandom(1);
    NoisePrior unrepeatable =
        new NoisePrior() {
          @Override
          public double initial() {
            return 1;
          }

          @Override
          public double draw(double sigma, int errors, double squares, RandomGenerator random) {
            return new InverseChiSquared(3, 1).draw(sigma, errors, squares, own);
          }
        };
    MoveGenerator neverOffered =
        site -> {
          throw new UnsupportedOperationException();
        };
    Ctmcmc sampler =
        brief().treePrior(depth -> 0).noisePrior(unrepeatable).move("none", neverOffered).build();
    sampler.fit(data, "y", store);
    assertThat(sampler.resume(store, 1).draws()).isEqualTo(12);
  }

  @Test
  void parametersAreMatchedByNameInWhateverOrderAPartListsThem() {
    brief().likelihood(new Scaled(1, 2, true)).build().fit(data, "y", store);
    List<Draw> all = draws(brief().likelihood(new Scaled(1, 2, false)).build().resume(store, 5));
    assertThat(all)
        .isEqualTo(
            draws(brief().likelihood(new Scaled(1, 2, true)).draws(10).build().fit(data, "y")))
        .allSatisfy(
            draw ->
                assertThat(draw.values().keySet())
                    .containsExactly("width", "spare", "log_likelihood"));
  }

  @Test
  void aMapOfHasTheSameOrderInEveryJvm() {
    Likelihood unordered =
        new Likelihood() {
          @Override
          public double logDensity(Observations rows, int row, double eta) {
            return laplace(1).logDensity(rows, row, eta);
          }

          @Override
          public Map<String, Double> parameters() {
            return Map.of("tau", 1.0, "alpha", 2.0, "nu", 3.0, "beta", 4.0, "kappa", 5.0);
          }
        };
    assertThat(brief().likelihood(unordered).build().start(data, "y").draw().values().keySet())
        .containsExactly("alpha", "beta", "kappa", "nu", "tau", "log_likelihood");
  }

  /** Laplace noise, with a second parameter that the data say nothing about. */
  private record Scaled(double width, double spare, boolean widthFirst) implements Likelihood {
    @Override
    public double logDensity(Observations rows, int row, double eta) {
      return laplace(width).logDensity(rows, row, eta);
    }

    @Override
    public Likelihood refresh(Observations rows, double[] eta, RandomGenerator random) {
      return new Scaled(width, random.nextGaussian(), widthFirst);
    }

    @Override
    public Map<String, Double> parameters() {
      Map<String, Double> values = new LinkedHashMap<>();
      values.put(widthFirst ? "width" : "spare", 0.0);
      values.put("width", width);
      values.put("spare", spare);
      return values;
    }

    @Override
    public Likelihood withParameters(Map<String, Double> values) {
      return new Scaled(
          values.getOrDefault("width", width), values.getOrDefault("spare", spare), widthFirst);
    }
  }

  private record OwnLeaves(LeafPrior inner) implements LeafPrior {
    @Override
    public double logDensity(double value) {
      return inner.logDensity(value);
    }

    @Override
    public double draw(RandomGenerator random) {
      return inner.draw(random);
    }

    @Override
    public double sd() {
      return inner.sd();
    }
  }

  private record OwnNoise(NoisePrior inner) implements NoisePrior {
    @Override
    public double initial() {
      return inner.initial();
    }

    @Override
    public double draw(double sigma, int errors, double sumOfSquares, RandomGenerator random) {
      return inner.draw(sigma, errors, sumOfSquares, random);
    }
  }
}
