package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.model.internal.CaseWeights;

/**
 * Subsample on which a likelihood is tried: the user's, or made up with every weight and auxiliary
 * value that it heeds.
 *
 * @param data their responses
 * @param etas values at which those are plausible
 * @param width a distance in eta that matters
 */
record KitRows(Observations data, Etas etas, double width) {
  private static final double[] WEIGHTS = {1, 2.5, 0.4, 0};
  private static final double[] AUXILIARY = {1, 0, 2.5, 0.4};
  private static final double[] EVENTS = {1, 0, 1, 0}, TRIALS = {1, 0, 3, 12};
  private static final double[] RESPONSES = {1, 0, 2, 0.6, -0.8, 3, 0.25, 1.7, 0, 7, 1, 12, 4};

  /** So many rows, or all of the user's if those are fewer. */
  static KitRows of(
      Likelihood likelihood, int rows, Conditions conditions, RandomGenerator random) {
    if (conditions.table().isEmpty()) {
      return madeUp(likelihood, rows, random);
    }
    Observations all = conditions.table().get().observations(likelihood);
    Etas etas = Etas.zeros(Etas.count(likelihood), all.rows());
    double width = 1;
    for (int which = etas.values().length - 1; which >= 0; which--) {
      Likelihood.Scale scale =
          which == 0 ? likelihood.scale(all) : ((VectorLikelihood) likelihood).scale(all, which);
      width = scale.sd() > 0 ? scale.sd() : 1;
      for (int row = 0; row < all.rows(); row++) {
        etas.values()[which][row] = scale.centre() + width * pattern(which, row) / 2;
      }
    }
    int[] shuffled = Subsample.shuffled(all.rows(), conditions.seed());
    return new KitRows(all, etas, width)
        .select(Arrays.copyOf(shuffled, Math.min(rows, all.rows())));
  }

  private static double pattern(int which, int row) {
    return 0.3 + 0.8 * Math.cos(2 * row + which);
  }

  static KitRows madeUp(Likelihood likelihood, int rows, RandomGenerator random) {
    Etas etas = Etas.zeros(Etas.count(likelihood), rows);
    double[] response = new double[rows];
    double[] weights = new double[rows];
    double[] auxiliary = new double[rows];
    for (int row = 0; row < rows; row++) {
      Etas ofRow = Etas.zeros(etas.values().length, 1);
      for (int which = 0; which < etas.values().length; which++) {
        etas.values()[which][row] = pattern(which, row);
        ofRow.values()[which][0] = pattern(which, row);
      }
      Observations one = row(likelihood, row, ofRow, random);
      response[row] = one.response(0);
      weights[row] = one.weight(0);
      auxiliary[row] = one.auxiliary(0);
    }
    return new KitRows(
        Observations.of(response).withWeights(weights).withAuxiliary(auxiliary), etas, 1);
  }

  private static Observations row(
      Likelihood likelihood, int row, Etas etas, RandomGenerator random) {
    double weight = likelihood.takesWeights() ? cycle(WEIGHTS, row) : 1;
    double[] auxiliaries =
        switch (likelihood.responseKind()) {
          case SURVIVAL -> EVENTS;
          case SUCCESSES -> TRIALS;
          default -> AUXILIARY;
        };
    for (int a = row; a < row + auxiliaries.length; a++) {
      double auxiliary = likelihood.auxiliaryColumn().isPresent() ? cycle(auxiliaries, a) : 1;
      for (int y = row; y < row + RESPONSES.length; y++) {
        Observations one =
            Observations.of(likelihood.isBinary() ? y % 2 : cycle(RESPONSES, y))
                .withWeights(new double[] {weight})
                .withAuxiliary(new double[] {auxiliary});
        if (likelihood.objection(one, 0).isEmpty()) {
          // Its own draws suit a likelihood better than guesses to which it merely does not object.
          Observations own = simulated(likelihood, one, etas, random).orElse(one);
          if (etas.logDensity(likelihood, own, 0) != Double.NEGATIVE_INFINITY) {
            return own;
          }
        }
      }
    }
    throw new Impossible(
        "near eta = 0 it allows none of the kit's responses, %s; give the kit a table of your own"
            .formatted(Arrays.toString(RESPONSES)));
  }

  private static double cycle(double[] values, int index) {
    return values[index % values.length];
  }

  /** Some rows with responses drawn by the likelihood; empty unless it can draw them all. */
  static Optional<Observations> simulated(
      Likelihood likelihood, Observations data, Etas etas, RandomGenerator random) {
    double[] response = new double[data.rows()];
    for (int row = 0; row < response.length; row++) {
      OptionalDouble drawn = etas.simulate(likelihood, data, row, random);
      if (drawn.isEmpty()) {
        return Optional.empty();
      }
      response[row] = drawn.getAsDouble();
    }
    return Optional.of(data.withResponse(response));
  }

  /**
   * These rows, as one case each if the likelihood has case weights and draws any of their
   * responses.
   */
  KitRows simulable(Likelihood likelihood) {
    return likelihood.hasCaseWeights()
            && new SimulatedResponses(this, 1, new ChainRandom(0, 0)).isOffered(likelihood)
        ? new KitRows(CaseWeights.oneEach(data), etas, width)
        : this;
  }

  /** These rows, with whole weights if a likelihood has no latent variables for their own. */
  KitRows augmentable(ConditionallyGaussian likelihood) {
    double[] whole = IntStream.range(0, rows()).mapToDouble(data::weight).map(Math::ceil).toArray();
    return likelihood.augments(data) ? this : new KitRows(data.withWeights(whole), etas, width);
  }

  int rows() {
    return data.rows();
  }

  /** These of the rows, which may repeat. */
  KitRows select(int... rows) {
    Stream<double[]> picked =
        Stream.of(etas.values())
            .map(eta -> IntStream.of(rows).mapToDouble(row -> eta[row]).toArray());
    return new KitRows(data.select(rows), new Etas(picked.toArray(double[][]::new)), width);
  }

  /** The etas, with one of them moved by so many widths in each row. */
  Etas shifted(int which, IntToDoubleFunction widths) {
    double[][] values = etas.values().clone();
    values[which] = new double[rows()];
    Arrays.setAll(
        values[which], row -> etas.values()[which][row] + width * widths.applyAsDouble(row));
    return new Etas(values);
  }

  /** A row in words. */
  String describe(int row) {
    return Probe.text(
        "response %.4g, weight %s and auxiliary value %s",
        data.response(row), data.weight(row), data.auxiliary(row));
  }
}
