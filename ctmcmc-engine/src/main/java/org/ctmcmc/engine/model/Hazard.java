package org.ctmcmc.engine.model;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.HazardCurve;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.PredictiveCheck;
import org.ctmcmc.api.model.Slice;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Hazards that depend on both time and the predictors, for one cause or competing ones, with
 * delayed entry. A row of weight w counts as w rows. This class uses only what is public.
 *
 * <p>Curves are conditional on reaching the first entry. In each of up to about 20 pieces of time,
 * a cause's hazard is a ceiling times the logistic function of a sum of the etas. The ceiling is a
 * multiple of the crude hazard there, times a baseline that is sampled. Well below it the first eta
 * is a log hazard ratio, common to all times and causes. The forests {@code time1}, {@code time2}
 * and so on add polynomials in time, so that curves may cross. The forests {@code cause2}, {@code
 * cause2time1} and so on set each further cause apart.
 */
public final class Hazard implements Hazards, VectorLikelihood, Named {
  static final int DEGREE = 3;
  static final double CEILING = 16;
  private static final int MOST_DEGREE = 8;

  /** The prior sds of a log hazard ratio, and of its linear change over one sd of time. */
  private static final double PRIOR_SD = 1, TREND_SD = 0.5;

  /** That of each of the baseline's parameters, in standard errors. */
  private static final double BASELINE_SD = 3;

  /** However rare events are, the ceiling adds up to this over follow-up. */
  private static final double LEAST_CUMULATIVE = 2;

  /** The share of the rows that the check takes for the riskiest. */
  private static final double RISKIEST = 0.1;

  private record Form(
      Optional<String> event,
      Optional<String> entry,
      int degree,
      double ceiling,
      List<String> causes) {}

  private final Form form;
  private final HazardGrid grid;
  private final double[] baseline;

  /** The ceilings over the crude hazards, where the baseline is 0. */
  private final double multiple;

  private final double[] ceilings;

  /** Reads each row's cause, or that it is censored, from this column. */
  public Hazard(String eventColumn) {
    this(Optional.of(eventColumn), Optional.empty(), DEGREE, CEILING);
  }

  /**
   * With every option.
   *
   * @param event the column of causes; without one, no row is censored
   * @param entry that of the times from which rows are at risk
   * @param degree that of the polynomials in time, 3 by default
   * @param ceiling the greatest hazard over the crude one, 16 by default; a sweep's time grows with
   *     it
   */
  public Hazard(Optional<String> event, Optional<String> entry, int degree, double ceiling) {
    this(checked(new Form(event, entry, degree, ceiling, List.of("event"))));
  }

  private static Form checked(Form form) {
    if (form.degree < 1
        || form.degree > MOST_DEGREE
        || !(form.ceiling >= 2 && form.ceiling <= 10_000)) {
      throw new BadInputException(
          "the degree of hazard must be from 1 to %d and its ceiling from 2 to 10000, not %d and %s"
              .formatted(MOST_DEGREE, form.degree, form.ceiling));
    }
    return form;
  }

  /** Until a fit calibrates it, its times are about 1. */
  private Hazard(Form form) {
    this(
        form,
        new HazardGrid(
            HazardGrid.measure(
                Observations.of(0.2, 0.4, 0.6, 0.9, 1.2, 1.6, 2.2, 3), form.causes.size()),
            form.causes.size(),
            form.degree));
  }

  private Hazard(Form form, HazardGrid grid) {
    this(form, grid, new double[grid.ofBaseline.length]);
  }

  private Hazard(Form form, HazardGrid grid, double[] baseline) {
    this.form = form;
    this.grid = grid;
    this.baseline = baseline;
    multiple =
        Math.max(
            form.ceiling,
            LEAST_CUMULATIVE
                / curveOf(cell -> grid.rates[cell]).cumulative(grid.ends[grid.ends.length - 1]));
    ceilings = new double[grid.rates.length];
    Arrays.setAll(
        ceilings,
        cell -> {
          double sum = 0;
          for (int at = 0; at < baseline.length; at++) {
            sum += baseline[at] * grid.ofBaseline[at][cell];
          }
          return multiple * grid.rates[cell] * Math.exp(sum);
        });
  }

  private static String name(int at) {
    return "baseline[" + (at + 1) + "]";
  }

  @Override
  public List<String> forests() {
    int each = form.degree + 1;
    return IntStream.range(1, form.causes.size() * each)
        .mapToObj(
            at ->
                (at < each ? "" : "cause" + (1 + at / each))
                    + (at % each == 0 ? "" : "time" + at % each))
        .toList();
  }

  @Override
  public HazardCurve curve(double... etas) {
    return curveOf(cell -> ceilings[cell] * grid.share(cell, etas));
  }

  private HazardCurve curveOf(IntToDoubleFunction ofCell) {
    // Before the first entry there is a piece with no hazard.
    int first = grid.start > 0 ? 1 : 0;
    double[][] hazards = new double[form.causes.size()][first + grid.ends.length];
    int cell = 0;
    for (double[] ofCause : hazards) {
      for (int piece = first; piece < ofCause.length; piece++) {
        ofCause[piece] = ofCell.applyAsDouble(cell++);
      }
    }
    return new HazardCurve(
        first == 0 ? grid.ends : Doubles.concat(new double[] {grid.start}, grid.ends), hazards);
  }

  /** Adds a row's expected events, as so many cases, to those of each cell. */
  private void addExpected(
      Observations data, int row, double[] etas, double weight, double[] expected) {
    for (int piece = HazardGrid.piece(grid.ends, data.response(row)); piece >= 0; piece--) {
      double exposure = weight * HazardGrid.exposure(grid.ends, piece, data, row);
      for (int cell = piece; exposure > 0 && cell < ceilings.length; cell += grid.ends.length) {
        expected[cell] += exposure * ceilings[cell] * grid.share(cell, etas);
      }
    }
  }

  private double expected(Observations data, int row, double[] etas) {
    double[] expected = new double[ceilings.length];
    addExpected(data, row, etas, 1, expected);
    return StatUtils.sum(expected);
  }

  @Override
  public double logDensity(Observations data, int row, double[] etas) {
    double log = -expected(data, row, etas);
    if (!Survival.isCensored(data, row)) {
      int cell = HazardGrid.cell(grid.ends, data, row);
      log += Math.log(ceilings[cell] * grid.share(cell, etas));
    }
    return data.weight(row) == 0 ? 0 : data.weight(row) * log;
  }

  private static double[] ofRow(double[][] etas, int row) {
    double[] own = new double[etas.length];
    for (int eta = 0; eta < own.length; eta++) {
      own[eta] = etas[eta][row];
    }
    return own;
  }

  @Override
  public Likelihood given(int which, double[][] etas) {
    return new OfOneEta(which, etas, Optional.empty());
  }

  /** All etas are updated under one draw of the trials, as a Gibbs sampler may. */
  @Override
  public IntFunction<Likelihood> inTurn(double[][] etas) {
    Optional<AtomicReference<@Nullable HazardTrials>> shared = Optional.of(new AtomicReference<>());
    return which -> new OfOneEta(which, etas, shared);
  }

  private final class OfOneEta implements ConditionallyGaussian {
    private final int which;
    private final double[][] etas;
    private final Optional<AtomicReference<@Nullable HazardTrials>> shared;

    OfOneEta(int which, double[][] etas, Optional<AtomicReference<@Nullable HazardTrials>> shared) {
      this.which = which;
      this.etas = etas;
      this.shared = shared;
    }

    private double[] with(int row, double eta) {
      double[] own = ofRow(etas, row);
      own[which] = eta;
      return own;
    }

    /** A step under the density does not heed the trials, which must then be drawn again. */
    @Override
    public double logDensity(Observations data, int row, double eta) {
      shared.ifPresent(trials -> trials.set(null));
      return Hazard.this.logDensity(data, row, with(row, eta));
    }

    @Override
    public void augment(
        Observations data,
        double[] eta,
        RandomGenerator random,
        double[] target,
        double[] precision) {
      IntFunction<double[]> ofRow = row -> with(row, eta[row]);
      HazardTrials trials =
          shared
              .map(AtomicReference::get)
              .orElseGet(() -> new HazardTrials(grid, ceilings, data, ofRow, random));
      shared.ifPresent(kept -> kept.set(trials));
      trials.describe(which, ofRow, target, precision);
    }
  }

  /**
   * Given the etas, the cells' events are Poisson counts, whose log means are linear in the
   * baseline.
   */
  @Override
  public Hazard refresh(Observations data, double[][] etas, RandomGenerator random) {
    double[] events = new double[ceilings.length];
    double[] expected = new double[ceilings.length];
    for (int row = 0; row < data.rows(); row++) {
      addExpected(data, row, ofRow(etas, row), data.weight(row), expected);
      if (!Survival.isCensored(data, row)) {
        events[HazardGrid.cell(grid.ends, data, row)] += data.weight(row);
      }
    }
    double[] next = baseline.clone();
    for (int at = 0; at < next.length; at++) {
      double[] shape = grid.ofBaseline[at];
      double now = next[at];
      DoubleUnaryOperator logPosterior =
          value -> {
            double sum = -value * value / (2 * BASELINE_SD * BASELINE_SD);
            for (int cell = 0; cell < shape.length; cell++) {
              double change = (value - now) * shape[cell];
              sum +=
                  events[cell] * change
                      - (expected[cell] == 0 ? 0 : expected[cell] * Math.exp(change));
            }
            return sum;
          };
      next[at] = Slice.step(logPosterior, now, BASELINE_SD, random);
      double step = next[at] - now;
      Arrays.setAll(expected, cell -> expected[cell] * Math.exp(step * shape[cell]));
    }
    return new Hazard(form, grid, next);
  }

  @Override
  public double mean(double[] etas) {
    HazardCurve curve = curve(etas);
    return curve.restrictedMean(curve.last());
  }

  /** Empty for a censored row, since the model does not say when rows are censored. */
  @Override
  public OptionalDouble simulate(
      Observations data, int row, double[] etas, RandomGenerator random) {
    HazardCurve curve = curve(etas);
    return Survival.isCensored(data, row)
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            curve.reaching(curve.cumulative(data.entry(row)) + random.nextExponential()));
  }

  @Override
  public List<PredictiveCheck> checks() {
    return List.of(
        new PredictiveCheck(
            "highest hazards",
            "events over those expected, in the riskiest tenth of the rows",
            this::excessOfRiskiest,
            "the riskiest rows have their events sooner than the model allows, so their curves are too hopeful",
            "add ceiling=64 or more to the family's options, or fit with `family=mixture-survival`"));
  }

  private double excessOfRiskiest(Observations data, double[][] etas) {
    double least = StatUtils.percentile(etas[0], 100 * (1 - RISKIEST));
    return 1
        / IntStream.range(0, data.rows())
            .filter(row -> etas[0][row] >= least)
            .mapToDouble(row -> expected(data, row, ofRow(etas, row)))
            .average()
            .orElseThrow();
  }

  @Override
  public Scale scale(Observations data) {
    return new Scale(-Math.log(multiple - 1), PRIOR_SD);
  }

  @Override
  public Scale scale(Observations data, int which) {
    int power = which % (form.degree + 1);
    return new Scale(0, power == 0 ? PRIOR_SD : TREND_SD / power);
  }

  @Override
  public Optional<String> objection(Observations data, int row) {
    double cause = data.auxiliary(row);
    if (data.entry(row) < 0 || data.response(row) <= 0) {
      return Optional.of(
          data.entry(row) < 0
              ? "a time of entry cannot be negative"
              : "a survival time must be positive; for one of 0, give a small part of the unit, such as 0.5");
    } else if (data.entry(row) >= data.response(row)) {
      return Optional.of(
          "the entry in '%s', %s, must come before the exit, %s"
              .formatted(form.entry.orElse("entry"), data.entry(row), data.response(row)));
    }
    return cause >= 0 && cause <= form.causes.size() && cause == Math.rint(cause)
        ? Optional.empty()
        : Optional.of(
            "a cause must be a whole number up to "
                + form.causes.size()
                + ", or 0 for a censored time");
  }

  @Override
  public List<String> causes() {
    return form.causes;
  }

  @Override
  public Hazard withCauses(List<String> causes) {
    return new Hazard(
        new Form(form.event, form.entry, form.degree, form.ceiling, List.copyOf(causes)));
  }

  @Override
  public double[] calibrate(Observations data) {
    return HazardGrid.measure(data, form.causes.size());
  }

  @Override
  public Hazard withConstants(double[] constants) {
    return new Hazard(form, new HazardGrid(constants, form.causes.size(), form.degree));
  }

  @Override
  public Optional<String> auxiliaryColumn() {
    return form.event;
  }

  @Override
  public Optional<String> entryColumn() {
    return form.entry;
  }

  @Override
  public boolean hasCaseWeights() {
    return true;
  }

  @Override
  public boolean isNormalised() {
    return true;
  }

  @Override
  public Map<String, Double> parameters() {
    Map<String, Double> values = new LinkedHashMap<>();
    IntStream.range(0, baseline.length).forEach(at -> values.put(name(at), baseline[at]));
    return values;
  }

  @Override
  public Set<String> nuisanceParameters() {
    return parameters().keySet();
  }

  @Override
  public OptionalDouble declaredLogPrior() {
    return OptionalDouble.of(-StatUtils.sumSq(baseline) / (2 * BASELINE_SD * BASELINE_SD));
  }

  @Override
  public Hazard withParameters(Map<String, Double> values) {
    return new Hazard(
        form,
        grid,
        IntStream.range(0, baseline.length)
            .mapToDouble(at -> values.getOrDefault(name(at), baseline[at]))
            .toArray());
  }

  @Override
  public Optional<Settings> byName() {
    return Named.choice(
        Settings.FAMILY,
        "hazard:degree="
            + form.degree
            + ",ceiling="
            + form.ceiling
            + form.event.map(name -> ",event=" + name).orElse("")
            + form.entry.map(name -> ",entry=" + name).orElse(""));
  }
}
