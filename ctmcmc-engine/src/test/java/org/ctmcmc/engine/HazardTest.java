package org.ctmcmc.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ctmcmc.engine.Fixtures.quick;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.HazardCurve;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.model.Hazard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HazardTest {
  private static final Table SIDES = Table.of(Column.numeric("x", 0.2, 0.8));

  /**
   * Geweke's test of whole sweeps, with what the kit does not try: causes, entries, and trials that
   * the etas share.
   */
  @Test
  @Tag("long")
  void sweepsOnDataThatAreDrawnAfreshKeepThePrior() {
    SplittableRandom random = new SplittableRandom(1);
    Hazard family =
        new Hazard(Optional.of("e"), Optional.of("from"), 1, 3).withCauses(List.of("a", "b"));
    family =
        family.withConstants(
            family.calibrate(
                Observations.of(0.3, 0.5, 0.8, 1, 1.4, 2)
                    .withAuxiliary(new double[] {1, 2, 1, 1, 2, 0})
                    .withWeights(new double[] {9, 9, 9, 9, 9, 9})));
    double[] entries = {0, 0.2, 0.6, 1.1};
    double[][] etas = new double[4][entries.length];
    List<SummaryStatistics> seen = Stream.generate(SummaryStatistics::new).limit(5).toList();
    for (int sweep = 0; sweep < 200_000; sweep++) {
      Observations data =
          draw(family.curve(Stream.of(etas).mapToDouble(eta -> eta[0]).toArray()), entries, random);
      IntFunction<Likelihood> turns = family.inTurn(etas);
      for (int which = 0; which < etas.length; which++) {
        double[] target = new double[entries.length];
        double[] precision = new double[entries.length];
        ((ConditionallyGaussian) turns.apply(which))
            .augment(data, etas[which], random, target, precision);
        double total = 1 + StatUtils.sum(precision);
        Arrays.fill(
            etas[which],
            MathArrays.linearCombination(target, precision) / total
                + random.nextGaussian() / Math.sqrt(total));
        seen.get(which).addValue(etas[which][0]);
      }
      family = family.refresh(data, etas, random);
      seen.get(4).addValue(family.parameters().get("baseline[1]") / 3);
    }
    assertThat(seen)
        .allSatisfy(
            draws -> {
              assertThat(draws.getMean()).isCloseTo(0, within(0.03));
              assertThat(draws.getVariance()).isCloseTo(1, within(0.03));
            });
  }

  /** Rows that are followed for 1.2 from their entries. */
  private static Observations draw(HazardCurve curve, double[] entries, SplittableRandom random) {
    double[] times = new double[entries.length];
    double[] causes = new double[entries.length];
    for (int row = 0; row < times.length; row++) {
      double time = curve.reaching(curve.cumulative(entries[row]) + random.nextExponential());
      times[row] = Math.min(time, entries[row] + 1.2);
      double first = curve.hazard(0, time) / (curve.hazard(0, time) + curve.hazard(1, time));
      causes[row] = time > times[row] ? 0 : random.nextDouble() < first ? 1 : 2;
    }
    return Observations.of(times).withAuxiliary(causes).withEntries(entries);
  }

  @Test
  void aCurveOfConstantHazardsIsExponentialInAnyPieces() {
    HazardCurve curve =
        new HazardCurve(
            new double[] {0.5, 1, 2}, new double[][] {{0.2, 0.2, 0.2}, {0.6, 0.6, 0.6}});
    for (double time : new double[] {3, 0, 0.7, 1}) {
      double mean = -Math.expm1(-0.8 * time) / 0.8;
      assertThat(
              new double[] {
                curve.restrictedMean(time),
                curve.incidence(1, time),
                curve.timeLost(0, time),
                curve.reaching(0.8 * time)
              })
          .containsExactly(new double[] {mean, 0.6 * mean, (time - mean) / 4, time}, within(1e-12));
    }
  }

  /**
   * Weibull times of shape 0.7 on one side of x and 2.5 on the other, whose curves cross at 1.
   * Those that end before their entries are never seen.
   */
  private static Table crossing(int rows, double lastEntry) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] kept =
        Stream.generate(
                () -> {
                  double x = random.nextDouble();
                  return new double[] {
                    x,
                    Math.pow(random.nextExponential(), x < 0.5 ? 1 / 0.7 : 0.4),
                    Math.max(0, random.nextDouble(-0.5, 1)) * lastEntry
                  };
                })
            .filter(row -> row[1] > row[2])
            .limit(rows)
            .toArray(double[][]::new);
    BiFunction<String, ToDoubleFunction<double[]>, Column> column =
        (name, value) -> Column.numeric(name, Stream.of(kept).mapToDouble(value).toArray());
    return Table.of(
        column.apply("x", row -> row[0]),
        column.apply("y", row -> Math.min(2, row[1])),
        column.apply("e", row -> row[1] < 2 ? 1 : 0),
        column.apply("from", row -> row[2]));
  }

  private static Ctmcmc.Builder late() {
    return quick().set(Settings.FAMILY, "hazard:event=e,entry=from");
  }

  @Test
  void curvesCrossAndAllowForDelayedEntry() {
    Table table = crossing(1500, 1);
    Posterior fit = late().build().fit(table, "y");
    SurvivalFit survival = fit.survival().orElseThrow();
    for (double time : new double[] {0.4, 1.5}) {
      assertThat(survival.at(time).predict(SIDES).mean())
          .containsExactly(
              new double[] {Math.exp(-Math.pow(time, 0.7)), Math.exp(-Math.pow(time, 2.5))},
              within(0.07));
    }
    assertThat(survival.average(table, List.of(0.3, 1.0, 2.0), 0.5))
        .allSatisfy(
            at ->
                assertThat(at.model().mean())
                    .isBetween(at.kaplanMeier().lower(), at.kaplanMeier().upper()));
    assertThat(fit.modelChecks()).hasSize(2);
    assertThat(fit.misfits()).isEmpty();
  }

  @Test
  void curvesAreOfThoseWhoReachTheFirstEntry() {
    Table aged =
        Fixtures.derive(
            Fixtures.derive(crossing(600, 1), "y", "y", y -> y + 60),
            "from",
            "from",
            from -> from + 60);
    SurvivalFit survival = late().build().fit(aged, "y").survival().orElseThrow();
    assertThat(survival.at(59).predict(SIDES).lower()).containsOnly(1);
    assertThat(survival.at(61).predict(SIDES).mean())
        .containsExactly(new double[] {Math.exp(-1), Math.exp(-1)}, within(0.1));
  }

  /** A constant hazard, whose log is eta. */
  private record Exponential() implements Hazards {
    @Override
    public HazardCurve curve(double... etas) {
      return new HazardCurve(new double[] {2}, new double[][] {{Math.exp(etas[0])}});
    }

    @Override
    public double logDensity(Observations data, int row, double eta) {
      return data.auxiliary(row) * eta - data.response(row) * Math.exp(eta);
    }

    @Override
    public double mean(double eta) {
      return curve(eta).restrictedMean(2);
    }

    @Override
    public Scale scale(Observations data) {
      return new Scale(0, 1);
    }

    @Override
    public Optional<String> auxiliaryColumn() {
      return Optional.of("e");
    }

    @Override
    public List<String> causes() {
      return List.of("event");
    }

    @Override
    public Hazards withCauses(List<String> causes) {
      return this;
    }

    @Override
    public double[] calibrate(Observations data) {
      return new double[0];
    }

    @Override
    public Hazards withConstants(double[] constants) {
      return this;
    }
  }

  @Test
  void aStrangersHazardsHaveCurvesAndScores() {
    SplittableRandom random = new SplittableRandom(2);
    Table table =
        Fixtures.derive(
            Fixtures.derive(
                crossing(500, 0),
                "y",
                "x",
                x -> Math.min(2, random.nextExponential() / (x < 0.5 ? 0.3 : 2))),
            "e",
            "y",
            y -> y < 2 ? 1 : 0);
    Posterior fit = quick().trees(3).likelihood(new Exponential()).build().fit(table, "y");
    assertThat(fit.survival().orElseThrow().at(1).predict(SIDES).mean())
        .containsExactly(new double[] {Math.exp(-0.3), Math.exp(-2)}, within(0.07));
    assertThat(fit.score(table, 0.9).concordance()).isBetween(0.65, 0.8);
  }

  @Test
  void aRowThatIsSplitInTimeOrWeightHasTheSameDensity() {
    Hazard family = new Hazard("e");
    double[] etas = {-2, 0.5, -0.3, 0.2};
    Observations halves =
        Observations.of(0.7, 3.5)
            .withAuxiliary(new double[] {0, 1})
            .withEntries(new double[] {0, 0.7})
            .withWeights(new double[] {0.4, 0.4});
    assertThat(family.logDensity(halves, 0, etas) + family.logDensity(halves, 1, etas))
        .isCloseTo(0.4 * family.logDensity(Observations.of(3.5), 0, etas), within(1e-12));
  }

  @Test
  void aSavedChainKeepsItsEntries() {
    Ctmcmc sampler = late().build();
    Chain chain = sampler.start(crossing(100, 1), "y");
    chain.step();
    Chain copy = sampler.restore(chain.save());
    chain.step();
    copy.step();
    assertThat(copy.draw().values()).isEqualTo(chain.draw().values());
  }

  @Test
  void hazardsBeyondTheCeilingFailACheck() {
    SplittableRandom random = new SplittableRandom(1);
    Table table =
        Fixtures.derive(
            Fixtures.step(600, 1), "y", "x", x -> random.nextExponential() * (x < 0.12 ? 0.01 : 1));
    Function<Integer, Posterior> under =
        ceiling ->
            quick().set(Settings.FAMILY, "hazard:ceiling=" + ceiling).build().fit(table, "y");
    assertThat(under.apply(3).misfits()).containsKey("highest hazards");
    assertThat(under.apply(40).misfits()).doesNotContainKey("highest hazards");
  }

  @Test
  void rowsThatCannotBeFittedAreRefusedByTheirCause() {
    Table table = crossing(40, 0);
    Map.of(
            "a survival time must be positive",
                Fixtures.derive(table, "y", "y", y -> y < 0.5 ? 0 : y),
            "must come before the exit", Fixtures.derive(table, "from", "x", x -> x),
            "every time is censored", Fixtures.derive(table, "e", "e", e -> 0),
            "marks a censored time is not plain",
                Fixtures.derive(table, "e", "x", x -> Math.ceil(3 * x)))
        .forEach(
            (cause, rows) ->
                assertThatThrownBy(() -> late().build().fit(rows, "y"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause));
  }
}
