package org.ctmcmc.engine.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.Arms;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.math.StandardNormal;
import org.ctmcmc.engine.internal.rows.ScalarEvaluator;

/** Each row's probability of treatment, which a causal forest has among its predictors. */
public final class Propensities {
  /** The name of the predictor, when it is estimated. */
  public static final String ESTIMATED = "propensity";

  /** A row has few like it in the other arm when its odds are this many times the overall odds. */
  private static final double LOPSIDED = 19;

  /** The greatest share of such rows that passes without a warning. */
  private static final double TOLERATED = 0.05;

  private Propensities() {}

  /** The name of a causal forest's propensity; empty for another model. */
  public static Optional<String> column(Settings settings) {
    return settings
        .find(Settings.TREATMENT)
        .map(treatment -> settings.find(Settings.PROPENSITY).orElse(ESTIMATED));
  }

  /** Whether a predictor is worked out from the others, and so is not read from new rows. */
  public static boolean isEstimated(String predictor, Settings settings) {
    return predictor.equals(ESTIMATED) && settings.find(Settings.PROPENSITY_TREES).isPresent();
  }

  /** The estimate at some rows, which have these bins in the other predictors. */
  public static Column estimated(Forest probit, BinnedData others) {
    double[] f = new ScalarEvaluator(others).evaluate(probit);
    return Column.numeric(ESTIMATED, Arrays.stream(f).map(StandardNormal::cdf).toArray());
  }

  /** A schema with the estimate as its last predictor. */
  public static Schema add(Schema schema, Column estimate) {
    List<Predictor> predictors = new ArrayList<>(schema.predictors());
    predictors.add(Encoding.of(estimate, Optional.empty(), CutGrid.USUAL_CUTS));
    return new Schema(predictors, schema.response(), schema.classes());
  }

  /** Refuses a given propensity that is no probability, and a column in the estimate's way. */
  static void require(Table training, Settings settings) {
    Optional<String> given = settings.find(Settings.PROPENSITY);
    if (given.isPresent()) {
      Cells.numbers(training, given.get(), "propensity");
      Cells.refuse(
          training, given.get(), p -> p < 0 || p > 1, "a propensity must lie between 0 and 1");
    } else if (training.has(ESTIMATED)) {
      throw new BadInputException(
          Message.of(
              "%s has a column 'propensity', which is the name of the estimated one; give `propensity=propensity` to use it, or rename it",
              training.source()));
    }
  }

  /** A warning, if too many of some rows of a causal forest are nearly sure of their arm. */
  public static Optional<Message> poorOverlap(
      Table rows, Settings settings, ResponseCoding family) {
    return column(settings)
        .filter(rows::has)
        .flatMap(
            name ->
                poorOverlap(
                    rows.column(name).values(), Training.units(rows, settings, family), settings));
  }

  /** That warning, for rows that have these propensities and stand for so many units. */
  public static Optional<Message> poorOverlap(
      double[] propensities, double[] units, Settings settings) {
    return lopsided(propensities, units, Arms.of(settings).orElseThrow())
        .map(
            warning ->
                Message.of("%s%s", warning, Message.of(ifRandomised(settings)))
                    .withCode("poor-overlap"));
  }

  /** An estimate can learn the arms of randomised clusters by heart. */
  private static String ifRandomised(Settings settings) {
    if (settings.find(Settings.PROPENSITY).isPresent()) {
      return "";
    }
    return "; but if the arms were randomised, give a column of the known probability as `propensity`"
        + (!new TermLayout(settings).columns(Term.Role.GROUP).isEmpty()
            ? ""
            : ", and name any clusters that were assigned whole with `group`");
  }

  private static Optional<Message> lopsided(double[] propensities, double[] units, Arms arms) {
    double odds = arms.share() / (1 - arms.share());
    double low = odds / (odds + LOPSIDED);
    double high = odds / (odds + 1 / LOPSIDED);
    double lopsided =
        IntStream.range(0, units.length)
                .filter(row -> propensities[row] < low || propensities[row] > high)
                .mapToDouble(row -> units[row])
                .sum()
            / StatUtils.sum(units);
    return lopsided <= TOLERATED
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "poor overlap: %.0f%% of the rows have a propensity below %.3f or above %.3f, and so few like them in the other arm; their effects are extrapolated, and their intervals may be too narrow, so consider leaving them out",
                100 * lopsided, low, high));
  }
}
