package org.ctmcmc.engine.internal.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.predict.Forecast;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Summaries;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.prepare.ComparedArms;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.jspecify.annotations.Nullable;

/** Each draw's effects at some rows, and their averages over subgroups. */
public final class EffectDraws {
  /** Stands for a family whose means have been taken already. */
  private static final Likelihood IDENTITY = (data, row, eta) -> 0;

  private final OpenRun run;
  private final ComparedArms arms;
  private final Table rows;
  private final double[] units;

  /** The draws at all the rows, once read, if they take little memory. */
  private volatile @Nullable Forecast held;

  /**
   * What one reading of the draws gives.
   *
   * @param averages for each way of parting the rows, by subgroup and draw
   * @param weights those of the draws
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Averages(List<double[][]> averages, double[] weights) {}

  /** At rows of which some count. */
  public EffectDraws(OpenRun run, ComparedArms arms, Table rows) {
    this.run = run;
    this.arms = arms;
    this.rows = rows;
    units = Training.units(rows, run.settings(), run.response());
    if (!(StatUtils.sum(units) > 0)) {
      throw new BadInputException(rows.source() + " has only rows of weight 0 or with no trials");
    }
  }

  /**
   * Reads the draws, a batch of rows at a time.
   *
   * @param encoder gathers the warnings about the rows
   */
  public Averages read(List<Strata> partings, Predicting encoder, Consumer<Forecast> batches) {
    List<double[][]> averages = new ArrayList<>();
    double[] weights = {};
    for (int[] batch : Forecast.batches(rows.rows(), run.draws())) {
      Forecast forecast =
          Objects.requireNonNullElseGet(
              held,
              () ->
                  new Forecast(
                      run.stored(), IDENTITY, readers(encoder, rows.select(batch)), run.threads()));
      if (run.draws() * rows.rows() * Double.BYTES <= Traces.bytesToSpare()
          && batch.length == rows.rows()) {
        held = forecast;
      }
      weights = forecast.weights();
      batches.accept(forecast);
      for (int at = 0; at < partings.size(); at++) {
        Strata strata = partings.get(at);
        if (averages.size() == at) {
          averages.add(new double[strata.labels().size()][weights.length]);
        }
        double[][] totals = averages.get(at);
        double[] shares = shares(strata);
        forecast.addTo(row -> totals[strata.codes()[batch[row]]], row -> shares[batch[row]]);
      }
    }
    return new Averages(averages, weights);
  }

  /** The columns of the effects in a batch. */
  public static Map<String, double[]> describe(Forecast batch, double level) {
    return Summaries.of(batch, Responses.of(IDENTITY), level, new double[0], Optional.empty());
  }

  /** Each row's share of its subgroup; NaN in one of which no row counts. */
  private double[] shares(Strata strata) {
    double[] totals = new double[strata.labels().size()];
    IntStream.range(0, units.length).forEach(row -> totals[strata.codes()[row]] += units[row]);
    return IntStream.range(0, units.length)
        .mapToDouble(row -> units[row] / totals[strata.codes()[row]])
        .toArray();
  }

  /** Hands over every draw on the calling thread, with each row's effect. */
  public void forEach(BiConsumer<Draw, double[]> sink) {
    Function<Draw, Etas> reader = readers(new Predicting(run), rows).get();
    for (int chain = 0; chain < run.chains(); chain++) {
      run.stored().replay(chain, draw -> sink.accept(draw, reader.apply(draw).first()));
    }
  }

  private Supplier<Function<Draw, Etas>> readers(Predicting encoder, Table some) {
    ModelRows treated = encoder.encode(arms.inArm(some, 1));
    ModelRows untreated = new Predicting(run).encode(arms.inArm(some, 0));
    // A treatment that is no predictor changes only a multiplier. The trees are then evaluated
    // once, and with no link those without a multiplier cancel.
    boolean sameBins =
        run.info().schema().predictors().stream()
            .noneMatch(each -> each.name().equals(arms.column()));
    IntPredicate needed =
        sameBins && !run.response().isLinked()
            ? forest -> treated.multiplier(forest) != null
            : any -> true;
    return () -> {
      ModelRows.Evaluator with = treated.evaluator();
      ModelRows.Evaluator without = untreated.evaluator();
      return draw -> {
        Likelihood drawn = run.family().withParameters(draw.values());
        List<double[]> forests = with.forests(draw, needed);
        double[] effects =
            MathArrays.ebeSubtract(
                with.etas(draw, forests, treated.offset()).means(drawn),
                without
                    .etas(draw, sameBins ? forests : without.forests(draw), untreated.offset())
                    .means(drawn));
        return new Etas(new double[][] {effects});
      };
    };
  }
}
