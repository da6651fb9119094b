package org.ctmcmc.engine.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;

/**
 * The data-driven prior of Chipman, George and McCulloch (2010). Rows of weight 0 play no part, and
 * offsets are taken out first.
 */
public final class Calibration {
  /** The prior probability that sigma exceeds the residual sd of least squares. */
  private static final double CHANCE_OF_MORE_NOISE = 0.1;

  /** Below this, the square of the prior's scale could vanish. */
  private static final double LEAST_QUANTILE = 1e-60;

  private final Table table;
  private final Schema schema;
  private final Likelihood likelihood;
  private final Observations data;
  private final double[] offset;
  private final int[] rows;

  /** Calibrates to these training rows. */
  public Calibration(
      Table table, Schema schema, Likelihood likelihood, Observations data, double[] offset) {
    this.table = table;
    this.schema = schema;
    this.likelihood = likelihood;
    this.data = data;
    this.offset = offset;
    rows = IntStream.range(0, data.rows()).filter(row -> data.weight(row) > 0).toArray();
  }

  /** The settings with the centre, the leaf sd and the scale of sigma's prior, where not given. */
  public Settings fill(Settings given) {
    Settings settings = given;
    if (given.find(Settings.CENTRE).isEmpty() || given.find(Settings.LEAF_SD).isEmpty()) {
      requireVariation();
      Likelihood.Scale scale = scale();
      settings = orElse(settings, Settings.CENTRE, scale.centre());
      settings =
          orElse(
              settings,
              Settings.LEAF_SD,
              usable(scale.sd()) / Math.sqrt(given.get(Settings.TREES)));
    }
    if (likelihood instanceof AdditiveNoise noise && given.find(Settings.SIGMA_SCALE).isEmpty()) {
      requireVariation();
      double df = given.get(Settings.SIGMA_DF);
      double quantile =
          new ChiSquaredDistribution(null, df, Double.MIN_NORMAL)
              .inverseCumulativeProbability(CHANCE_OF_MORE_NOISE);
      if (!(quantile > LEAST_QUANTILE)) {
        throw new BadInputException(
            "--sigma-df "
                + df
                + " is too small to work out sigma's prior from the data; raise it, or give --sigma-scale");
      }
      settings =
          settings.with(Settings.SIGMA_SCALE, usable(residualSd(noise)) * Math.sqrt(quantile / df));
    }
    return settings;
  }

  private void requireVariation() {
    if (rows.length == 0) {
      throw new BadInputException(
          table.source() + ": every weight is 0, so there is nothing to fit");
    }
    if (Arrays.stream(rows).allMatch(row -> data.response(row) == data.response(rows[0]))) {
      throw new BadInputException(
          "%s: the response '%s' is constant, so there is nothing to fit"
              .formatted(table.source(), schema.response()));
    }
  }

  private Likelihood.Scale scale() {
    Observations counted =
        Observations.of(each(data::response))
            .withWeights(each(data::weight))
            .withAuxiliary(each(data::auxiliary));
    if (likelihood instanceof AdditiveNoise noise) {
      return noise.scale(counted.withResponse(each(row -> noise.unlink(target(noise, row)))));
    }
    Likelihood.Scale scale = likelihood.scale(counted);
    double meanOffset = Arrays.stream(each(row -> offset[row])).average().orElseThrow();
    return new Likelihood.Scale(scale.centre() - meanOffset, scale.sd());
  }

  private double residualSd(AdditiveNoise noise) {
    Table counted = rows.length == table.rows() ? table : table.select(rows);
    List<Column> predictors =
        schema.predictors().stream().map(predictor -> counted.column(predictor.name())).toList();
    return LeastSquares.residualSd(predictors, each(row -> target(noise, row)), each(data::weight));
  }

  private double target(AdditiveNoise noise, int row) {
    return noise.link(data.response(row)) - offset[row];
  }

  private double[] each(IntToDoubleFunction value) {
    return Arrays.stream(rows).mapToDouble(value).toArray();
  }

  /** A spread whose square, and sums of such squares, are ordinary numbers. */
  private double usable(double spread) {
    if (!(spread > 1e-120 && spread < 1e120)) {
      throw new BadInputException(
          "%s: the response '%s', less any offset, has a spread of %s; it must lie between 1e-120 and 1e120, so rescale it"
              .formatted(table.source(), schema.response(), spread));
    }
    return spread;
  }

  private static Settings orElse(Settings settings, Setting<Double> setting, double value) {
    return settings.with(setting, settings.find(setting).orElse(value));
  }
}
