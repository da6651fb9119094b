package org.ctmcmc.engine.internal.predict;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * One row of a {@link Forecast}, in every draw. Each method gives a new array, by draw.
 *
 * @param row the row's place in its batch
 * @param likelihoods that of each draw
 * @param etas by eta and then draw
 */
public record RowDraws(int row, List<Likelihood> likelihoods, Etas etas) {
  /** A value in each draw. */
  public double[] each(IntToDoubleFunction ofDraw) {
    double[] values = new double[likelihoods.size()];
    Arrays.setAll(values, ofDraw);
    return values;
  }

  /** The value of each draw's function of the etas. */
  double[] each(List<ToDoubleFunction<double[]>> functions) {
    return each(draw -> functions.get(draw).applyAsDouble(etas.of(draw)));
  }

  /** The mean response. */
  public double[] means() {
    return each(draw -> etas.mean(likelihoods.get(draw), draw));
  }

  /** The probabilities of so many classes, by class and then draw. */
  public double[][] probabilities(int classes) {
    double[][] all = new double[classes][likelihoods.size()];
    for (int draw = 0; draw < likelihoods.size(); draw++) {
      double[] ofDraw = ((Classification) likelihoods.get(draw)).probabilities(etas.of(draw));
      for (int code = 0; code < classes; code++) {
        all[code][draw] = ofDraw[code];
      }
    }
    return all;
  }

  /** The row's log density, where these are the batch's responses. */
  public double[] logDensities(Observations data) {
    return each(draw -> etas.logDensity(likelihoods.get(draw), draw, data, row));
  }

  /** Fills an array with new responses, from each draw in turn and then again. */
  void simulate(Observations data, RandomGenerator random, double[] points) {
    for (int point = 0; point < points.length; point++) {
      int draw = point % likelihoods.size();
      points[point] =
          etas.simulate(likelihoods.get(draw), draw, data, row, random).orElse(Double.NaN);
    }
  }
}
