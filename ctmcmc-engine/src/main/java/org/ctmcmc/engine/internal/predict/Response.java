package org.ctmcmc.engine.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.misfit.Discrepancy;
import org.ctmcmc.engine.internal.prepare.ResponseCoding;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * All that the engine does differently for one kind of response. The defaults suit a number of
 * which only its family says anything.
 */
public interface Response extends ResponseCoding {
  /**
   * Whether the family gives responses probabilities, and not densities; empty if it is not known.
   */
  default Optional<Boolean> isDiscrete() {
    return family().densityPower() != 1 ? Optional.of(false) : Optional.empty();
  }

  /** The classes, each of whose probability is predicted in the place of a mean. */
  default List<String> predictedClasses() {
    return List.of();
  }

  /** Whether what is predicted may be anything but the first eta. */
  default boolean isLinked() {
    return family() instanceof VectorLikelihood
        || !predictedClasses().isEmpty()
        || Contract.overrides(family(), "mean", double.class);
  }

  /**
   * What influence and Shapley values are of: f, and any other eta on which the mean response
   * depends.
   */
  default List<Output> outputs() {
    List<Output> outputs = new ArrayList<>(List.of(Output.of("", 0, family())));
    if (family() instanceof VectorLikelihood vector && !Etas.hasSigma(vector)) {
      IntStream.range(1, Etas.count(vector))
          .mapToObj(eta -> Output.of(vector.forests().get(eta - 1), eta, vector))
          .filter(
              output ->
                  vector.mean(output.ofEtas()) != vector.mean(new double[output.ofEtas().length]))
          .forEach(outputs::add);
    }
    return outputs;
  }

  /** About how many times as long its mean takes as that of a usual link. */
  default int linkCost() {
    return 1;
  }

  /** Whether new observations have intervals. */
  default boolean hasIntervals() {
    return Etas.zeros(Etas.count(family()), 1)
        .simulate(family(), Observations.of(0), 0, new ChainRandom(0, 0))
        .isPresent();
  }

  /** The family as noise of one scale, whose quantiles give those intervals without simulation. */
  default Optional<AdditiveNoise> additive() {
    return Optional.empty();
  }

  /** The column that a new observation depends on. */
  default Optional<String> observationColumn() {
    return family().auxiliaryColumn();
  }

  /** Plans any columns of predictions that follow the intervals of new observations. */
  default void plan(Summaries columns) {}

  /** A warning about some predictions, by column. */
  default Optional<Message> doubt(Map<String, double[]> columns, OpenRun run) {
    return Optional.empty();
  }

  /** Whether means alone need that warning too, and so all of the columns. */
  default boolean doubtsEachMean() {
    return false;
  }

  /** A warning about any use of a run's mean responses. */
  default Optional<Message> doubtOfMeans(OpenRun run) {
    return Optional.empty();
  }

  /** The score of some rows, with any figures that only this kind has. */
  default Score scored(Score usual, OpenRun run, Table rows, double level) {
    return usual;
  }

  /**
   * What a draw expects of a row, for a score.
   *
   * @param simulated a response that the draw gave the row, or NaN
   */
  default double[] expected(
      Likelihood drawn, Etas etas, Observations data, int row, double simulated) {
    // Only a simulated response knows what an unknown kind of auxiliary value does.
    return new double[] {
      isCount() || drawn.auxiliaryColumn().isEmpty()
          ? data.auxiliary(row) * etas.mean(drawn, row)
          : simulated
    };
  }

  /** The squared error of the posterior mean of that. */
  default double squaredError(double[] expected, double response) {
    return Math.pow(expected[0] - response, 2);
  }

  /** 1 if the most probable class by that mean is the response, and else 0; NaN without classes. */
  default double accuracy(double[] expected, double response) {
    return Double.NaN;
  }

  /** The checks of the fit to some rows, which these columns describe. */
  default List<Discrepancy> checks(List<Column> columns, Observations data) {
    return List.of();
  }

  /** Whether a family of this kind makes no claim that a check could find wanting. */
  default boolean needsNoChecks() {
    return false;
  }

  /**
   * Some rows with each response as it would have been seen in full, in one draw; NaN if unknown.
   */
  default Observations completed(
      Likelihood drawn, Observations data, Etas etas, RandomGenerator random) {
    return data;
  }

  /** The residuals of some rows in one draw, on the scale of its noise. */
  default double[] residuals(Likelihood drawn, Observations data, Etas etas) {
    return new double[0];
  }
}
