package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.survival.CensoredTimes;
import org.ctmcmc.engine.internal.survival.Curve;
import org.ctmcmc.engine.internal.survival.SurvivalScores;
import org.ctmcmc.engine.model.LogNormalSurvival;
import org.junit.jupiter.api.Test;

class SurvivalFitTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final Table TABLE = table(1, 300, random -> 0.8 * random.nextGaussian());
  private static final Posterior FIT = fit(TABLE);
  private static final SurvivalFit SURVIVAL = FIT.survival().orElseThrow();

  /**
   * Times whose log is 2, and 1 more if treated, plus noise. They are censored at times from 5 to
   * 30.
   */
  static Table table(int seed, int rows, ToDoubleFunction<SplittableRandom> noise) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] t = random.ints(rows, 0, 2).asDoubleStream().toArray();
    double[] times =
        Arrays.stream(t).map(arm -> Math.exp(2 + arm + noise.applyAsDouble(random))).toArray();
    double[] ends = random.doubles(rows, 5, 30).toArray();
    return Table.of(
        Column.numeric("t", t),
        Column.numeric("x", random.doubles(rows).toArray()),
        Column.numeric(
            "y",
            IntStream.range(0, rows).mapToDouble(row -> Math.min(times[row], ends[row])).toArray()),
        Column.numeric(
            "e",
            IntStream.range(0, rows).mapToDouble(row -> times[row] < ends[row] ? 1 : 0).toArray()));
  }

  private static Posterior fit(Table table) {
    return quick()
        .draws(60)
        .set(Settings.FAMILY, "log-normal-survival:event=e")
        .build()
        .fit(table, "y");
  }

  /** The posterior mean at the first row of a function of its eta and sigma. */
  private static double exact(DoubleBinaryOperator value) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    FIT.forest("main")
        .forEachDraw(
            TABLE.select(0),
            (draw, eta) -> all.accept(value.applyAsDouble(eta[0], draw.value("sigma"))));
    return all.getAverage();
  }

  @Test
  void curvesMediansAndRestrictedMeansAreThoseOfTheLogNormal() {
    Table row = TABLE.select(0);
    double log = Math.log(12);
    double chance = exact((eta, sigma) -> NORMAL.cumulativeProbability((eta - log) / sigma));
    double area =
        12 * chance
            + exact(
                (eta, sigma) ->
                    Math.exp(eta + sigma * sigma / 2)
                        * NORMAL.cumulativeProbability((log - eta) / sigma - sigma));
    Map<String, double[]> columns = SURVIVAL.withTimes(List.of(0.0, 12.0)).predict(row).columns();

    assertThat(columns.get("s[0]")).containsExactly(1);
    assertThat(columns.get("s[12]")).containsExactly(new double[] {chance}, within(1e-9));
    assertThat(columns.get("s_upper[12]")).isEqualTo(SURVIVAL.at(12).predict(row).upper());
    assertThat(SURVIVAL.restrictedMean(12).predict(row).mean()[0])
        .isCloseTo(area, withinPercentage(0.01));
    assertThat(SURVIVAL.median().predict(row).mean()[0])
        .isCloseTo(exact((eta, sigma) -> Math.exp(eta)), within(1e-9));
    assertThat(SURVIVAL.average(row, List.of(12.0), 0.9).get(0).model().mean())
        .isCloseTo(chance, within(1e-4));
  }

  @Test
  void aFamilyThatTakesNoEventsHasItsCurveFromItsQuantiles() {
    double[] eta = {0.3};

    assertThat(Curve.of(new LogNormalSurvival(), Curve.ANY_CAUSE).chance(2).applyAsDouble(eta))
        .isCloseTo(
            Curve.of(new LogNormalSurvival("e"), Curve.ANY_CAUSE).chance(2).applyAsDouble(eta),
            within(1e-9));
  }

  @Test
  void theDefaultEffectIsOnTheMeanUpToAHorizonWithinFollowUp() {
    Effects effects = FIT.effects(TABLE, Contrast.of("t"), 0.99);
    double horizon = effects.horizon().orElseThrow();
    double truth =
        IntStream.range(0, 1000)
                .mapToDouble(step -> Math.log((step + 0.5) * horizon / 1000))
                .map(
                    log ->
                        NORMAL.cumulativeProbability((3 - log) / 0.8)
                            - NORMAL.cumulativeProbability((2 - log) / 0.8))
                .average()
                .orElseThrow()
            * horizon;

    assertThat(Arrays.stream(TABLE.column("y").values()).filter(time -> time >= horizon).count())
        .isBetween(30L, 45L);
    assertThat(truth).isBetween(effects.average().lower()[0], effects.average().upper()[0]);
    assertThat(effects.average().sd()[0]).isLessThan(truth / 5);
  }

  /** Weights count cases, and a censored time outlasts an event at the same time. */
  @Test
  void estimatesAndScoresOfAFewTimesAreAsWorkedOutByHand() {
    CensoredTimes seen =
        new CensoredTimes(
            Observations.of(2, 1, 2, 4, 3)
                .withAuxiliary(new double[] {0, 1, 1, 0, 1})
                .withWeights(new double[] {1, 2, 1, 1, 1}));

    assertThat(
            seen.estimate(Curve.ANY_CAUSE, new double[] {0.5, 2, 9}, 0.9).stream()
                .mapToDouble(Interval::mean)
                .toArray())
        .containsExactly(new double[] {1, 0.5, 0.25}, within(1e-12));
    assertThat(SurvivalScores.concordance(seen, new double[] {5, 2, 2, 1, 3}))
        .isCloseTo((2 * 2.5 + 2) / (2 * 4 + 3 + 1), within(1e-12));
    assertThat(SurvivalScores.brier(seen, 3, new double[] {0.9, 0.1, 0.2, 0.6, 0.5}))
        .isCloseTo((2 * 0.01 + 0.04 + 1.5 * 0.25 + 1.5 * 0.16) / 6, within(1e-12));
  }

  @Test
  void theCheckAgainstKaplanMeierFailsACureAndIsQuietOnTheModelItself() {
    Table cured =
        table(1, 1000, random -> random.nextBoolean() ? 9 : 0.4 * random.nextGaussian() - 2);

    assertThat(fit(cured).misfits()).containsKey("survival curve");
    assertThat(
            IntStream.range(0, 20)
                .mapToObj(seed -> fit(table(seed, 200, random -> 0.8 * random.nextGaussian()))))
        .filteredOn(fit -> fit.misfits().containsKey("survival curve"))
        .hasSizeLessThan(2);
  }
}
