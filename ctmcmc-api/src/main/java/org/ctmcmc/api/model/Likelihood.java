package org.ctmcmc.api.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The port for a likelihood: rows are independent given eta, which is f(x) plus the row's offset.
 *
 * <p>{@link #logDensity} is enough: the engine then keeps leaf values in the state. To be faster,
 * implement {@link ConditionallyGaussian}, {@link SufficientStatistics} or {@link Differentiable};
 * for several etas in a row, {@link VectorLikelihood}. Instances are immutable. They never change
 * or keep an array that they are given to read.
 */
@FunctionalInterface
public interface Likelihood extends Parametric<Likelihood> {
  /**
   * The log density of a row's response. It is never NaN, should be smooth in eta, and may leave
   * out terms that hold neither eta nor a parameter.
   */
  double logDensity(Observations data, int row, double eta);

  /** The sum of all rows' log densities. */
  default double logDensity(Observations data, double[] eta) {
    double sum = 0;
    for (int row = 0; row < data.rows(); row++) {
      sum += logDensity(data, row, eta[row]);
    }
    return sum;
  }

  /** What a prediction reports at eta: the mean response, a probability or a rate. */
  default double mean(double eta) {
    return eta;
  }

  /**
   * What the response is; by default, as the interfaces of this likelihood say. It must have those
   * of its kind.
   */
  default ResponseKind responseKind() {
    if (this instanceof Classification) {
      return this instanceof VectorLikelihood ? ResponseKind.NOMINAL : ResponseKind.ORDINAL;
    } else if (isBinary()) {
      return ResponseKind.BINARY;
    } else if (this instanceof Counts counts) {
      return counts.hasTrials() ? ResponseKind.SUCCESSES : ResponseKind.COUNT;
    } else if (this instanceof Survival || this instanceof Hazards) {
      return ResponseKind.SURVIVAL;
    } else if (this instanceof AdditiveNoise
        || (this instanceof VectorLikelihood vector
            && vector.sigma(new double[1 + vector.forests().size()]).isPresent())) {
      return ResponseKind.MEASUREMENT;
    }
    return this instanceof ConditionalQuantile ? ResponseKind.QUANTILE : ResponseKind.NUMBER;
  }

  /**
   * Whether {@link #logDensity} leaves nothing out, so that it can be compared with another
   * family's. Scores and leave-one-out warn unless it says so. The exactness kit finds out whether
   * it is.
   */
  default boolean isNormalised() {
    return false;
  }

  /**
   * Further columns of predictions, by name: functions of a row's etas at the present parameters.
   * Each column holds the posterior mean.
   */
  default Map<String, ToDoubleFunction<double[]>> predictions() {
    return Map.of();
  }

  /**
   * Checks of the fit at the present parameters, beside those of its kind. They need {@link
   * #simulate}.
   */
  default List<PredictiveCheck> checks() {
    return List.of();
  }

  /**
   * Those of its parameters that mean nothing one by one, such as a mixture's components. Draws
   * record them, but the verdict and the summaries leave them out.
   */
  default Set<String> nuisanceParameters() {
    return Set.of();
  }

  /** Whether the response is two-valued. The engine then codes it as 0 and 1. */
  default boolean isBinary() {
    return false;
  }

  /** Whether the density heeds {@link Observations#weight}. If not, weights are refused. */
  default boolean takesWeights() {
    return hasCaseWeights();
  }

  /**
   * Whether a row of weight w counts as w rows: its log density is w times that at weight 1, and
   * {@link #simulate} draws one of them. If not, a weight describes the row's own distribution.
   */
  default boolean hasCaseWeights() {
    return false;
  }

  /**
   * The power to which {@link #logDensity} raises a row's density. It differs from 1 only in a
   * working likelihood, which is not meant to describe the responses. Scores undo it.
   */
  default double densityPower() {
    return 1;
  }

  /**
   * This likelihood with its parameters, and nothing else, at values to start from on some data.
   */
  default Likelihood startingFrom(Observations data) {
    return this;
  }

  /**
   * The column to serve as {@link Observations#auxiliary}, such as an exposure. It is not a
   * predictor. Its values may be infinite, as at the open end of an interval.
   */
  default Optional<String> auxiliaryColumn() {
    return Optional.empty();
  }

  /**
   * Why a row does not fit this family, such as "a count cannot be negative"; empty when it fits.
   */
  default Optional<String> objection(Observations data, int row) {
    return Optional.empty();
  }

  /**
   * Where f should lie before the data are seen; asked once. By default the mid-range of the
   * response with a quarter of its range, which suits the identity link, and 0 with 1.5 for a
   * binary response.
   */
  default Scale scale(Observations data) {
    return isBinary()
        ? new Scale(0, 1.5)
        : Scale.spanning(IntStream.range(0, data.rows()).mapToDouble(data::response).toArray());
  }

  /**
   * This likelihood after an update of its parameters that leaves their posterior given eta
   * invariant.
   */
  default Likelihood refresh(Observations data, double[] eta, RandomGenerator random) {
    return this;
  }

  /**
   * A response drawn for a row, which lets the exactness kit run its joint-distribution test; empty
   * if not offered.
   */
  default OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    return OptionalDouble.empty();
  }

  @Override
  default Likelihood withParameters(Map<String, Double> values) {
    return this;
  }

  /**
   * The prior mean and standard deviation of f(x). Each of m trees gets leaves of sd / sqrt(m).
   *
   * @param centre the mean
   * @param sd the standard deviation
   */
  record Scale(double centre, double sd) {
    /** The scale that puts the extremes of these values two standard deviations from the centre. */
    public static Scale spanning(double... values) {
      double low = Arrays.stream(values).min().orElseThrow();
      double high = Arrays.stream(values).max().orElseThrow();
      return new Scale(low / 2 + high / 2, high / 4 - low / 4);
    }
  }
}
