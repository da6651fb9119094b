package org.ctmcmc.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Precision;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.engine.internal.math.LogSum;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.predict.Forecast;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.RowDraws;
import org.ctmcmc.engine.internal.predict.Scoring;
import org.ctmcmc.engine.internal.prepare.Cells;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.series.ParetoSmoothing;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.model.internal.CaseWeights;
import org.jspecify.annotations.Nullable;

/**
 * How well a fit would predict each training row without that row, by Pareto-smoothed importance
 * sampling (Vehtari, Gelman and Gabry 2017). Immutable. Rows of weight or exposure 0 play no part.
 * Under case weights one case is left out at a time, and a row counts as often as its weight says.
 */
public final class LeaveOneOut {
  /**
   * A row whose Pareto k is higher has an estimate that cannot be relied on. With S draws, the
   * limit is 1 - 1 / log10(S) where that is lower (Vehtari, Simpson, Gelman, Yao and Gabry 2024).
   */
  public static final double HIGH_K = 0.7;

  /** The greatest share of such rows that passes without a warning. */
  private static final double TOLERATED = 0.01;

  private final double[] elpd;
  private final double[] fitted;
  private final double[] k;
  private final List<String> classes;
  private final double[][] predictions;
  private final double limitOfK;
  private final List<@Nullable String> responses;
  private final BitSet censored = new BitSet();
  private final double[] cases;
  private final Likelihood family;
  private final Optional<Boolean> discrete;

  /**
   * A sum over the rows.
   *
   * @param value the sum
   * @param se its standard error, were other such rows drawn
   */
  public record Total(double value, double se) {}

  LeaveOneOut(Posterior posterior, int most) {
    OpenRun run = posterior.open();
    if (!run.isOfTraining()) {
      throw new BadInputException(
          "leave-one-out needs a posterior of the training rows, and not the prior alone or chains that a program stepped");
    }
    family = posterior.likelihood();
    discrete = run.response().isDiscrete();
    Table training = run.stored().training();
    Table rows =
        most < training.rows()
            ? posterior.findings(0.5).sample(training, most)
            : run.scored(training);
    classes = posterior.classes();
    predictions = new double[Math.max(1, classes.size())][rows.rows()];
    responses = Arrays.asList(Cells.texts(rows.column(run.info().schema().response())));
    cases = Training.cases(rows, run.settings(), run.response());
    elpd = new double[rows.rows()];
    fitted = new double[rows.rows()];
    k = new double[rows.rows()];
    limitOfK = Math.min(1 - 1 / Math.log10((double) posterior.draws()), HIGH_K);
    for (int[] batch : Forecast.batches(rows.rows(), posterior.draws() * Etas.count(family))) {
      Table some = rows.select(batch);
      Observations observed = posterior.observations(some);
      Observations data = family.hasCaseWeights() ? CaseWeights.oneEach(observed) : observed;
      for (int row = 0; row < batch.length; row++) {
        censored.set(
            batch[row], run.response().eventColumn().isPresent() && Survival.isCensored(data, row));
      }
      Forecast forecast = new Forecast(run, run.atTraining(some));
      double[] logWeights = Arrays.stream(forecast.weights()).map(Math::log).toArray();
      forecast.forEachRow(
          () -> row -> add(batch[row.row()], row, row.logDensities(data), logWeights));
    }
  }

  void warn(Posterior posterior) {
    posterior.caveats().logOnUse();
    Scoring.warnUnlessNormalised(posterior.open());
    if (!isReliable()) {
      Warn.log(
          "high-pareto-k",
          "{} of {} rows have a Pareto k above {}: the fit leans on them so much, as trees often do, that leave-one-out flatters it; use `crossValidate` instead{}",
          highK(),
          rows(),
          Precision.round(limitOfK, 2),
          Message.of(limitOfK < HIGH_K ? ", or try more `draws`" : ""));
    }
  }

  private void add(int row, RowDraws draws, double[] logDensities, double[] logWeights) {
    ParetoSmoothing smoothed =
        ParetoSmoothing.of(
            MathArrays.ebeSubtract(
                logWeights, MathArrays.scale(Math.min(1, cases[row]), logDensities)));
    double[] untempered = MathArrays.scale(1 / family.densityPower(), logDensities);
    elpd[row] = logMean(untempered, smoothed.logWeights());
    fitted[row] = logMean(untempered, logWeights);
    k[row] = smoothed.k();
    double[] weights = Weighted.normalise(smoothed.logWeights());
    double[][] drawn =
        classes.isEmpty() ? new double[][] {draws.means()} : draws.probabilities(classes.size());
    for (int each = 0; each < drawn.length; each++) {
      predictions[each][row] = new Weighted(drawn[each], weights).mean();
    }
  }

  private static double logMean(double[] logs, double[] logWeights) {
    return new LogSum(MathArrays.ebeAdd(logs, logWeights)).log() - new LogSum(logWeights).log();
  }

  private Total total(double[] terms) {
    double count = StatUtils.sum(cases);
    Weighted each = new Weighted(terms, MathArrays.normalizeArray(cases, 1));
    // Weights below 1 shrink the sum, but its terms are no fewer than the rows.
    double sampled = Math.max(count, rows());
    return new Total(count * each.mean(), count * Math.sqrt(each.variance() / (sampled - 1)));
  }

  /** The number of rows. */
  public int rows() {
    return elpd.length;
  }

  /** The sum of the rows' log predictive densities. The higher, the better. */
  public Total elpd() {
    return total(elpd);
  }

  /** The effective number of parameters: by how much more the fit favours the rows that it saw. */
  public double effectiveParameters() {
    return total(MathArrays.ebeSubtract(fitted, elpd)).value();
  }

  /** Each row's log predictive density. */
  public double[] pointwise() {
    return elpd.clone();
  }

  /**
   * What a fit without each row would predict for it: one array of mean responses, or one of
   * probabilities for each class.
   */
  public List<double[]> predictions() {
    return Stream.of(predictions).map(double[]::clone).toList();
  }

  /** Each row's Pareto k. */
  public double[] paretoK() {
    return k.clone();
  }

  /** The number of rows whose k is above the {@linkplain #HIGH_K limit} for so many draws. */
  public int highK() {
    return (int) Arrays.stream(k).filter(shape -> shape > limitOfK).count();
  }

  /** Whether at most 1 row in 100 has a high k. */
  public boolean isReliable() {
    return highK() <= TOLERATED * rows();
  }

  /**
   * This fit's {@link #elpd} less another's, with the error of their paired rows.
   *
   * @throws BadInputException unless both have the same responses in the same order, and both give
   *     them probabilities or both densities
   */
  public Total minus(LeaveOneOut other) {
    if (!responses.equals(other.responses)
        || !censored.equals(other.censored)
        || !Arrays.equals(cases, other.cases)) {
      throw new BadInputException(
          "runs can be compared only on the same rows, with the same response, censoring and case weights, but these differ (%d rows and %d)"
              .formatted(rows(), other.rows()));
    }
    if (discrete.isPresent() && other.discrete.isPresent() && !discrete.equals(other.discrete)) {
      throw new BadInputException(
          "one of these runs gives the responses probabilities and the other densities, which cannot be compared; compare their errors with cross-validation");
    }
    return total(MathArrays.ebeSubtract(elpd, other.elpd));
  }
}
