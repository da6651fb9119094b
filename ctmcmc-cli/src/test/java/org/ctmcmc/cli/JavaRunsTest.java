package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.engine.Catalogue;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.model.Binomial;
import org.ctmcmc.engine.model.ExponentialTreePrior;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.Hazard;
import org.ctmcmc.engine.model.HierarchicalLeafPrior;
import org.ctmcmc.engine.model.HierarchicalTreePrior;
import org.ctmcmc.engine.model.InverseChiSquared;
import org.ctmcmc.engine.model.LaplaceLeafPrior;
import org.ctmcmc.engine.model.LogGammaLeafPrior;
import org.ctmcmc.engine.model.LogNormalSurvival;
import org.ctmcmc.engine.model.Logit;
import org.ctmcmc.engine.model.Mixture;
import org.ctmcmc.engine.model.MixtureSurvival;
import org.ctmcmc.engine.model.Multinomial;
import org.ctmcmc.engine.model.NegativeBinomial;
import org.ctmcmc.engine.model.NormalLeafPrior;
import org.ctmcmc.engine.model.Ordinal;
import org.ctmcmc.engine.model.Poisson;
import org.ctmcmc.engine.model.PowerTreePrior;
import org.ctmcmc.engine.model.Probit;
import org.ctmcmc.engine.model.Quantile;
import org.ctmcmc.engine.model.SparseVariablePrior;
import org.ctmcmc.engine.model.StudentT;
import org.ctmcmc.engine.model.UniformVariablePrior;
import org.ctmcmc.engine.model.WeightedVariablePrior;
import org.ctmcmc.engine.model.ZeroInflated;
import org.ctmcmc.io.Csv;
import org.ctmcmc.io.RunFolder;
import org.ctmcmc.moves.ChangeOfVariable;
import org.ctmcmc.moves.Perturb;
import org.ctmcmc.moves.Rotate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands, on runs that a Java program made from objects. */
class JavaRunsTest {
  private Workspace here;
  private Path train;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    here = new Workspace(folder);
    train = here.train("x,z,e", i -> Workspace.x(i) + "," + (1 + i % 7) + "," + Math.min(1, i % 4));
  }

  static Stream<Object> builtInParts() {
    return Stream.of(
        new Gaussian(),
        new StudentT(2.5),
        new Probit(),
        new Logit(),
        new NegativeBinomial(),
        new Binomial("n"),
        new Quantile(0.8),
        new Multinomial(),
        new Ordinal(List.of("1", "0")),
        new Poisson(),
        new Poisson("z"),
        new ZeroInflated(new Poisson("z")),
        new ZeroInflated(new NegativeBinomial()),
        new LogNormalSurvival(),
        new LogNormalSurvival("e"),
        new Mixture(),
        new MixtureSurvival("e"),
        new Hazard("e"),
        new PowerTreePrior(0.5, 1),
        new ExponentialTreePrior(0.7, 0.4),
        new HierarchicalTreePrior(0.8, 1.5, 4),
        new UniformVariablePrior(),
        new SparseVariablePrior(),
        new SparseVariablePrior(0.3),
        new WeightedVariablePrior(Map.of("x", 4.0, "z", 1e-5)),
        new NormalLeafPrior(0.3),
        new LaplaceLeafPrior(0.3),
        new LogGammaLeafPrior(0.3),
        new HierarchicalLeafPrior(0.3),
        new InverseChiSquared(7, 0.4),
        new FixedSigma(0.6),
        new Rotate(),
        new Perturb(),
        new ChangeOfVariable());
  }

  private static Ctmcmc.Builder given(Object part) {
    Ctmcmc.Builder builder =
        Ctmcmc.builder().seed(1).trees(3).chains(1).warmup(20).draws(5).set(Settings.THIN, 3);
    if (part instanceof Likelihood likelihood) {
      return builder.likelihood(likelihood);
    } else if (part instanceof TreePrior prior) {
      return builder.treePrior(prior);
    } else if (part instanceof VariablePrior prior) {
      return builder.variablePrior(prior);
    } else if (part instanceof LeafPrior prior) {
      return builder.leafPrior(prior).set(Settings.LEAF_SD, 9.0);
    } else if (part instanceof NoisePrior prior) {
      return builder.noisePrior(prior);
    }
    return builder.move("again", (MoveGenerator) part);
  }

  /** The rows, with a response that this part can take. */
  private Table rows(Object part) {
    Table table = Csv.read(train);
    boolean binary =
        part instanceof Classification
            || (part instanceof Likelihood likelihood && likelihood.isBinary());
    double[] y =
        Arrays.stream(table.column("y").values())
            .map(value -> binary ? (value > 5 ? 1 : 0) : Math.rint(value + 2))
            .toArray();
    Table rows = table.with(Column.numeric("y", y));
    return part instanceof Binomial
        ? rows.with(Column.numeric("n", Arrays.stream(y).map(count -> 20).toArray()))
        : rows;
  }

  private static Posterior fit(Ctmcmc.Builder builder, Table rows, Path run) {
    try (RunStore store = RunFolder.create(run, false)) {
      return builder.build().fit(rows, "y", store);
    }
  }

  @ParameterizedTest
  @MethodSource("builtInParts")
  void aRunOfABuiltInObjectIsResumedAndUsedWithoutIt(Object part) throws IOException {
    Table rows = rows(part);
    fit(given(part), rows, here.run());
    Console.run("resume", here.run(), "--draws=10").assertDone();
    Path whole = here.folder().resolve("whole");
    Posterior unbroken = fit(given(part).draws(15), rows, whole);
    assertThat(here.draws()).isEqualTo(Files.readString(whole.resolve("draws.csv")));
    String column = part instanceof Classification ? "p[1]" : "mean";
    assertThat(Console.run("predict", here.run(), train).assertDone().column(column))
        .containsExactly(unbroken.predict(rows).columns().get(column), within(1e-6));
  }

  @Test
  void everyBuiltInPluginIsAmongThose() {
    Catalogue catalogue = Ctmcmc.builder().build().catalogue();
    Settings settings =
        Settings.defaults().with(Settings.LEAF_SD, 1.0).with(Settings.SIGMA_SCALE, 1.0);
    List<Class<?>> tested = builtInParts().<Class<?>>map(Object::getClass).toList();
    assertThat(catalogue.plugins())
        .filteredOn(plugin -> plugin.port() != Estimator.class && plugin.port() != ForestMove.class)
        .isNotEmpty()
        .allSatisfy(
            plugin -> {
              String choice =
                  plugin
                      .name()
                      .replace("weights", "weights:columns=x:2")
                      .replaceAll("^binomial", "binomial:trials=n");
              assertThat(tested)
                  .contains(catalogue.create(plugin.port(), choice, settings).getClass());
            });
  }

  @Test
  void aColumnThatNoOptionCanNameKeepsTheRunForJava() {
    Poisson odd = new Poisson("days,n=7");
    Table rows = rows(odd);
    fit(given(odd), rows.with(Column.numeric("days,n=7", rows.column("z").values())), here.run());
    Console.run("resume", here.run()).assertRefused("given as an object");
    assertThat(given(odd).build().open(RunFolder.open(here.run())).draws()).isEqualTo(5);
  }

  @Test
  void anotherMoveUnderTheSameNameIsRefused() {
    fit(given(new Rotate()), Csv.read(train), here.run());
    try (RunStore store = RunFolder.resume(here.run())) {
      assertThatThrownBy(() -> given(new Perturb()).build().resume(store, 1))
          .hasMessageContaining("again@" + Rotate.class.getName());
    }
  }
}
