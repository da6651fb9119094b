package org.ctmcmc.soft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.engine.Chain;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.findings.Dependence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Soft trees as users meet them. */
class SoftFitsTest {
  private static final int ROWS = 300;

  private static Ctmcmc.Builder quick() {
    return Ctmcmc.builder()
        .soft()
        .trees(10)
        .chains(2)
        .warmup(400)
        .draws(100)
        .set(Settings.THIN, 3)
        .seed(1);
  }

  private static Table predictors(long seed) {
    Random random = new Random(seed);
    return Table.of(
        Stream.of("x", "z", "idle")
            .map(name -> Column.numeric(name, random.doubles(ROWS).toArray()))
            .toList());
  }

  private static double[] at(Table rows, DoubleBinaryOperator f) {
    return IntStream.range(0, ROWS)
        .mapToDouble(
            row -> f.applyAsDouble(rows.column("x").value(row), rows.column("z").value(row)))
        .toArray();
  }

  private static Table table(DoubleBinaryOperator y) {
    return predictors(1).with(Column.numeric("y", at(predictors(1), y)));
  }

  private static Table noisy(DoubleBinaryOperator f, double sd) {
    Random random = new Random(2);
    return table((x, z) -> f.applyAsDouble(x, z) + sd * random.nextGaussian());
  }

  private static double error(Posterior fit, DoubleBinaryOperator f) {
    return MathArrays.distance(fit.predict(predictors(3)).mean(), at(predictors(3), f))
        / Math.sqrt(ROWS);
  }

  @ParameterizedTest
  @CsvSource({"smooth, 0.6", "steps, 1.1"})
  void theyBeatHardTreesOnASmoothTruthAndMatchThemOnSteps(String truth, double most) {
    DoubleBinaryOperator f =
        truth.equals("smooth")
            ? (x, z) -> 4 * Math.sin(3 * x * z)
            : (x, z) -> x > 0.4 ? z > 0.7 ? 4 : 2 : 0;
    Posterior soft = Ctmcmc.builder().soft().seed(1).build().fit(noisy(f, 0.3), "y");
    assertThat(error(soft, f))
        .isLessThan(most * error(Ctmcmc.builder().seed(1).build().fit(noisy(f, 0.3), "y"), f));
    Predictions found = soft.predict(predictors(3));
    double[] exact = at(predictors(3), f);
    assertThat(
            IntStream.range(0, ROWS)
                .filter(row -> found.lower()[row] < exact[row] && exact[row] < found.upper()[row])
                .count())
        .isGreaterThan(ROWS * 9 / 10);
  }

  @Test
  void theyFindNothingInNoise() {
    assertThat(error(quick().build().fit(noisy((x, z) -> 0, 1), "y"), (x, z) -> 0))
        .isLessThan(0.15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1, 1e100})
  void aResponseWithNoNoiseIsFittedAtAnyScale(double unit) {
    DoubleBinaryOperator f = (x, z) -> unit * (x * x + z);
    assertThat(error(quick().build().fit(table(f), "y"), f) / unit).isLessThan(0.005);
  }

  @Test
  void linearLeavesFindASlopeThatChangesAndCarryItOn() {
    DoubleBinaryOperator f = (x, z) -> z > 0.5 ? 3 * x : -x;
    Posterior fit =
        quick()
            .set(Settings.SOFT, false)
            .set(Settings.LINEAR_LEAVES, "x")
            .set(Settings.SPLITS_ON, "z,idle")
            .build()
            .fit(noisy(f, 0.1), "y");
    Table far =
        Table.of(
            Column.numeric("x", 2, 2),
            Column.numeric("z", 0.2, 0.8),
            Column.numeric("idle", 0.5, 0.5));
    assertThat(fit.predict(far).mean()).containsExactly(new double[] {-2, 6}, within(0.4));
    fit.forEachDraw(
        draw -> assertThat(draw.forest().trees()).noneMatch(tree -> tree.toString().contains("~")));
  }

  private static Table forFamilies(String kind) {
    Random random = new Random(4);
    Table rows =
        table(
            (x, z) -> {
              double latent = 4 * x - 2 + 0.5 * random.nextGaussian();
              return switch (kind) {
                case "two" -> latent > 0 ? 1 : 0;
                case "three" -> latent < -0.7 ? 0 : latent < 0.7 ? 1 : 2;
                case "time" -> Math.exp(latent);
                default -> latent;
              };
            });
    return rows.with(
        Column.numeric(
            "flag", random.ints(ROWS, 0, 3).mapToDouble(third -> Math.min(1, third)).toArray()));
  }

  private static Settings parsed(String options) {
    return Settings.of(
        Splitter.on(' ').withKeyValueSeparator(Splitter.on('=').limit(2)).split(options));
  }

  @ParameterizedTest
  @CsvSource({
    "number, family=student-t",
    "number, family=quantile:p=0.5",
    "number, variance-trees=5 linear-leaves=z",
    "number, weights=flag",
    "number, offset=idle",
    "number, group=flag",
    "number, linear=z linear-leaves=idle",
    "number, treatment=flag",
    "number, interaction-order=1",
    "two, family=probit",
    "two, family=logit",
    "three, family=ordinal",
    "three, family=multinomial linear-leaves=z",
    "time, family=log-normal-survival:event=flag"
  })
  void eachModelFindsTheTrendAndResumesAsIfUnbroken(String kind, String options) {
    Table rows = forFamilies(kind);
    Ctmcmc.Builder builder = quick().trees(5).set(Settings.THIN, 1).settings(parsed(options));
    Posterior whole = builder.draws(60).build().fit(rows, "y");
    RunStore store = Ctmcmc.memoryStore();
    builder.draws(25).threads(1).build().fit(rows, "y", store);
    assertThat(draws(builder.build().resume(store, 35))).isEqualTo(draws(whole));

    Posterior mean = whole.classes().isEmpty() ? whole : whole.ofClass("2");
    List<Dependence> curve = mean.findings(0.95).partialDependence("x");
    assertThat(curve.get(curve.size() - 1).response().lower())
        .isGreaterThan(curve.get(0).response().upper() + 0.5);
    assertThat(builder.build().unpack(whole.pack()).predict(rows).columns())
        .usingRecursiveComparison()
        .isEqualTo(whole.predict(rows).columns());
    if (whole.likelihood().densityPower() == 1) {
      double[] stored = new double[2];
      whole.forEachLogLikelihood(
          (draw, logs) -> {
            stored[0] += draw.value(Draw.LOG_LIKELIHOOD);
            stored[1] += StatUtils.sum(logs);
          });
      assertThat(stored[1]).isCloseTo(stored[0], within(1e-6));
    }
  }

  private static List<Draw> draws(Posterior fit) {
    List<Draw> draws = new ArrayList<>();
    fit.forEachDraw(draws::add);
    return draws;
  }

  @ParameterizedTest
  @CsvSource({
    "family=poisson, the family poisson",
    "monotone=x:up, `monotone`",
    "sampler=ct-a, `sampler`",
    "algorithm=1, `algorithm=1`",
    "min-leaf=5, `min-leaf`",
    "leaf-prior=laplace, `leaf-prior=laplace`",
    "move=perturb, `move`",
    "linear-leaves=y, which is not a predictor",
    "linear-leaves=one, cannot use 'one'",
    "soft=false linear-leaves=x monotone=z:up, `linear-leaves` cannot be used with `monotone`"
  })
  void anythingElseIsRefusedByName(String options, String words) {
    Table rows = forFamilies("three").with(Column.numeric("one", new double[ROWS]));
    assertThatThrownBy(() -> quick().settings(parsed(options)).build().fit(rows, "y"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void theSwitchBringsPriorsThatGiveWayToTheUsersAndLeavesNoTraceWhenOff() {
    Table rows = forFamilies("number");
    assertThat(
            Ctmcmc.builder()
                .soft()
                .set(Settings.VARIABLE_PRIOR, "uniform")
                .build()
                .start(rows, "y")
                .info()
                .settings()
                .toMap())
        .containsEntry("trees", "50")
        .containsEntry("leaf-prior", "hierarchical")
        .containsEntry("variable-prior", "uniform");
    assertThat(
            Ctmcmc.builder()
                .set(Settings.SOFT, false)
                .build()
                .start(rows, "y")
                .info()
                .settings()
                .toMap())
        .containsEntry("trees", "200")
        .doesNotContainKey("soft");
  }

  @Test
  void oneForestMayBeSoftBesideAHardOne() {
    Posterior fit =
        quick()
            .set(Settings.SOFT, false)
            .forest("smooth", own -> own.soft().trees(5).set(Settings.SPLITS_ON, "x"))
            .set(Settings.SPLITS_ON, "z")
            .build()
            .fit(noisy((x, z) -> 3 * x + (z > 0.5 ? 1 : 0), 0.1), "y");
    assertThat(error(fit, (x, z) -> 3 * x + (z > 0.5 ? 1 : 0))).isLessThan(0.1);
    assertThat(fit.info().settings().forest("smooth").toMap())
        .containsEntry("trees", "5")
        .containsEntry("variable-prior", "sparse");
    assertThat(draws(fit).get(0).values())
        .containsKey("smooth/split_power")
        .doesNotContainKey("split_power");
  }

  @Test
  void aColumnThatIsConstantInGroupsTradesWithTheirIntercepts() {
    Random random = new Random(5);
    double[] sizes = random.doubles(30).toArray();
    double[] effects = Samples.normals(30, 0.5, random);
    Table rows =
        Table.of(
            Column.numeric(
                "school", IntStream.range(0, ROWS).mapToDouble(row -> row % 30).toArray()),
            Column.numeric(
                "size", IntStream.range(0, ROWS).mapToDouble(row -> sizes[row % 30]).toArray()),
            Column.numeric(
                "y",
                IntStream.range(0, ROWS)
                    .mapToDouble(
                        row ->
                            4 * sizes[row % 30] + effects[row % 30] + 0.02 * random.nextGaussian())
                    .toArray()));
    Posterior fit = quick().set(Settings.GROUP, "school").draws(500).build().fit(rows, "y");
    assertThat(fit.findings(0.95).parameters().get("group_sd").mean())
        .isCloseTo(Math.sqrt(StatUtils.variance(effects)), within(0.1));
  }

  @Test
  void aForestByItselfKeepsItsSlopesInAColumnThatATermHasToo() {
    Posterior fit =
        quick()
            .settings(parsed("linear=x linear-leaves=x"))
            .build()
            .fit(noisy((x, z) -> z > 0.5 ? 3 * x : -3 * x, 0.1), "y");
    double[] f =
        fit.forest("main")
            .predict(
                Table.of(
                    Column.numeric("x", 0, 1, 0, 1),
                    Column.numeric("z", 0.2, 0.2, 0.8, 0.8),
                    Column.numeric("idle", 0, 0, 0, 0)))
            .mean();
    assertThat(f[3] - f[2] - (f[1] - f[0])).isCloseTo(6, within(0.4));
  }

  @Test
  void aSteppedChainIsSavedAndRefusesWeightsThatItsLatentVariablesCannotTake() {
    Chain chain = quick().build().start(forFamilies("two"), "y").step().step();
    Chain twin = quick().build().restore(chain.save());
    assertThatThrownBy(
            () -> chain.setWeights(DoubleStream.generate(() -> 0.5).limit(ROWS).toArray()))
        .hasMessageContaining("`family=logit`");
    assertThat(chain.step().draw()).isEqualTo(twin.step().draw());
  }

  @Test
  void drawsAreTheSameWithoutVectorInstructions() {
    Module plain =
        binder ->
            Multibinder.newSetBinder(binder, new TypeLiteral<Plugin<?>>() {})
                .addBinding()
                .toInstance(
                    Plugin.of(
                        ForestMove.class,
                        "soft",
                        "",
                        options ->
                            new ForestMove() {
                              private final ForestMove usual = new SoftMove(Widths.USUAL);

                              @Override
                              public Settings defaults() {
                                return usual.defaults();
                              }

                              @Override
                              public Sweep start(BinnedData training, boolean vectors) {
                                return usual.start(training, false);
                              }
                            }));
    Table rows = forFamilies("number");
    assertThat(draws(quick().install(plain).build().fit(rows, "y")))
        .isEqualTo(draws(quick().build().fit(rows, "y")));
  }

  /** Neither may take the paths of steps: those of many rows, and of lone rows in a second call. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void meansAloneAreThoseOfAFullPrediction(boolean soft) {
    Ctmcmc.Builder builder =
        soft ? Ctmcmc.builder().soft() : Ctmcmc.builder().set(Settings.LINEAR_LEAVES, "x");
    Posterior fit =
        builder
            .trees(3)
            .chains(2)
            .warmup(20)
            .draws(100)
            .set(Settings.THIN, 1)
            .seed(1)
            .build()
            .fit(noisy((x, z) -> x + z, 0.1), "y");
    for (int count : new int[] {4, 4, 3000}) {
      Table rows = predictors(3).select(IntStream.range(0, count).map(row -> row % ROWS).toArray());
      assertThat(fit.predictMeans(rows).mean()).isEqualTo(fit.predict(rows).mean());
    }
  }
}
