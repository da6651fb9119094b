package org.ctmcmc.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Subgroup;
import org.ctmcmc.engine.internal.findings.EffectDraws;
import org.ctmcmc.engine.internal.findings.Moderators;
import org.ctmcmc.engine.internal.findings.Strata;
import org.ctmcmc.engine.internal.predict.NewRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Summaries;
import org.ctmcmc.engine.internal.prepare.ArmSizes;
import org.ctmcmc.engine.internal.prepare.ComparedArms;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.Propensities;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.internal.spec.Wording;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The effect of a {@link Contrast} at some rows: the mean response of each if it is treated, less
 * that if it is not. Immutable.
 */
public final class Effects {
  /** What it takes for that difference to be what the treatment causes. */
  public static final String ASSUMPTIONS =
      "These are causal effects only if the predictors hold all that affects both treatment and response, the treatment affects none of them, rows of every kind could be in either arm, and no row's treatment affects another's response. The data cannot show that.";

  private static final Logger LOG = LoggerFactory.getLogger(Effects.class);
  private static final int VARIABLES = 3;

  /** Each of more levels than this is compared only with the first. */
  private static final int MOST_PAIRED = 10;

  private final Posterior posterior;
  private final ComparedArms arms;
  private final double level;
  private final Optional<Double> horizon;
  private final int[] positions;
  private final Table rows;
  private final EffectDraws draws;
  private final Strata strata;
  private final EffectDraws.Averages averages;
  private final Predictions each;
  private final Optional<Message> overlapWarning;

  /**
   * The average effect in some of the rows.
   *
   * @param label their level of the contrast's {@code by}
   * @param rows how many they are
   * @param effect the average, as one row
   */
  public record Level(String label, int rows, Predictions effect) {}

  /**
   * How far the effect in one level exceeds that in another.
   *
   * @param first the label of the one
   * @param second that of the other
   * @param difference the first's average less the second's, as one row
   */
  public record Difference(String first, String second, Predictions difference) {}

  Effects(
      Posterior posterior,
      Table all,
      ComparedArms arms,
      Contrast contrast,
      double level,
      Optional<Double> horizon) {
    this.horizon = horizon;
    this.posterior = posterior;
    this.arms = arms;
    this.level = level;
    OpenRun run = posterior.open();
    Table training = run.stored().training();
    positions = positions(all, arms, contrast.among());
    rows = positions.length == all.rows() ? all : all.select(positions);
    strata =
        contrast.by().map(rows::column).map(Strata::of).orElse(new Strata(List.of(), new int[0]));
    Optional<ArmSizes> sizes =
        arms.sizes(
            training, run.info().schema().response(), run.settings(), posterior.wholeResponse());
    // A saved causal forest may have an empty arm, and its findings and report must still open.
    if (!isOwn()) {
      sizes.ifPresent(ArmSizes::require);
    }
    draws = new EffectDraws(run, arms, rows);
    Predicting encoder = new Predicting(run);
    List<Predictions> batches = new ArrayList<>();
    Strata whole = Strata.whole(rows.rows());
    averages =
        draws.read(
            contrast.by().isPresent() ? List.of(whole, strata) : List.of(whole),
            encoder,
            batch -> batches.add(predictions(EffectDraws.describe(batch, level))));
    each = Predictions.joined(batches);
    posterior.caveats().logOnUse();
    overlapWarning = isOwn() ? doubts(sizes) : Optional.empty();
    overlapWarning.or(() -> arms.doubt(training, run.info())).ifPresent(Warn::log);
    if (!posterior.classes().isEmpty()) {
      LOG.info(
          "effects are in steps from one class to the next; `Posterior.ofClass` gives those on a class's probability");
    }
    horizon.ifPresent(
        time ->
            LOG.info(
                "effects are on the restricted mean survival time up to {}; `SurvivalFit.restrictedMean` sets another horizon, and `SurvivalFit.at` gives those on the chance of surviving a time",
                Wording.number(time)));
    if (!isOwn()) {
      LOG.info(
          "an ordinary fit does not check the overlap of the arms, and may shrink a confounded effect; a fit with `treatment` guards against both");
    }
    posterior.log(encoder);
  }

  private static int[] positions(Table all, ComparedArms arms, Contrast.Among among) {
    int arm = among == Contrast.Among.TREATED ? 1 : 0;
    int[] positions =
        among == Contrast.Among.ALL
            ? IntStream.range(0, all.rows()).toArray()
            : arms.rowsIn(all, arm);
    if (positions.length == 0) {
      throw new BadInputException(
          all.source()
              + " has no rows"
              + (all.rows() == 0
                  ? ""
                  : " in which '%s' is '%s'".formatted(arms.column(), arms.label(arm))));
    }
    return positions;
  }

  private boolean isOwn() {
    return Forests.isTreatment(arms.column(), posterior.info().settings());
  }

  private Optional<Message> doubts(Optional<ArmSizes> sizes) {
    Settings settings = posterior.info().settings();
    Optional<Message> poor =
        Propensities.poorOverlap(
            propensity().orElseThrow(),
            Training.units(rows, settings, posterior.open().response()),
            settings);
    return Stream.concat(sizes.flatMap(ArmSizes::warning).stream(), poor.stream())
        .reduce(
            (first, second) ->
                Message.of("%s; and there is %s", first, second).withCode("poor-overlap"));
  }

  /** The untreated value of the treatment, and then the treated one. */
  public List<String> arms() {
    return List.of(arms.label(0), arms.label(1));
  }

  /**
   * Where the rows that count lie among those that were given, from 0. All else describes these
   * alone.
   */
  public int[] positions() {
    return positions.clone();
  }

  /** Those of the rows that have the treated value, from 0. They need the treatment's column. */
  public int[] treated() {
    return arms.rowsIn(rows, 1);
  }

  /** The horizon, if survival times had their mean restricted to one by default. */
  public Optional<Double> horizon() {
    return horizon;
  }

  /** The effect at each row. */
  public Predictions rows() {
    return each;
  }

  /** Each row's probability of treatment, if the contrast is of a causal forest's treatment. */
  public Optional<double[]> propensity() {
    return Propensities.column(posterior.info().settings())
        .filter(any -> isOwn())
        .map(this::propensity);
  }

  /** New rows are not read for a propensity that is the same in all, as in a randomised trial. */
  private double[] propensity(String name) {
    RunInfo info = posterior.info();
    return info.schema().predictors().stream().anyMatch(p -> p.name().equals(name) && p.bins() == 1)
        ? posterior.run().training().select(new int[rows.rows()]).column(name).values()
        : new NewRows(info).complete(arms.inArm(rows, 1)).column(name).values();
  }

  /** The average effect over the rows, as one row. Rows count by any case weights and trials. */
  public Predictions average() {
    return describe(averages.averages().get(0)[0]);
  }

  /**
   * The average in each level of the contrast's {@code by}, but for any of whose rows none counts.
   */
  public List<Level> by() {
    return levels()
        .mapToObj(at -> new Level(strata.labels().get(at), strata.size(at), describe(ofLevel(at))))
        .toList();
  }

  /** Each of those levels against each earlier one; of more than ten, against the first alone. */
  public List<Difference> differences() {
    int[] levels = levels().toArray();
    List<Difference> differences = new ArrayList<>();
    for (int earlier = 0; earlier < (levels.length > MOST_PAIRED ? 1 : levels.length); earlier++) {
      for (int later = earlier + 1; later < levels.length; later++) {
        differences.add(
            new Difference(
                strata.labels().get(levels[later]),
                strata.labels().get(levels[earlier]),
                describe(
                    MathArrays.ebeSubtract(ofLevel(levels[later]), ofLevel(levels[earlier])))));
      }
    }
    return List.copyOf(differences);
  }

  private IntStream levels() {
    return IntStream.range(0, strata.labels().size()).filter(at -> !Double.isNaN(ofLevel(at)[0]));
  }

  private double[] ofLevel(int at) {
    return averages.averages().get(1)[at];
  }

  /**
   * Hands over every draw on the calling thread, chain by chain, with a new array of each row's
   * effect.
   */
  public void forEachDraw(BiConsumer<Draw, double[]> sink) {
    draws.forEach(sink);
  }

  /**
   * Hands over every draw likewise, with the {@link #average} and then that of each level of {@link
   * #by}.
   */
  public void forEachAverage(BiConsumer<Draw, double[]> sink) {
    List<double[]> columns =
        Stream.concat(
                Stream.<double[]>of(averages.averages().get(0)), levels().mapToObj(this::ofLevel))
            .toList();
    AtomicInteger next = new AtomicInteger();
    posterior.forEachDraw(
        draw -> {
          int at = next.getAndIncrement();
          sink.accept(draw, columns.stream().mapToDouble(column -> column[at]).toArray());
        });
  }

  /**
   * In a causal forest, a warning if an arm is nearly empty, or many of the rows have few like them
   * in the other.
   */
  public Optional<String> overlapWarning() {
    return overlapWarning.map(Message::toString);
  }

  /** The {@link #overlapWarning} as a message, with a code. */
  public Optional<Message> overlapMessage() {
    return overlapWarning;
  }

  /**
   * Where the effect differs most: its average on each side of the rules, on up to three
   * predictors, that best part the rows' effects. The rules are chosen from the same posterior, so
   * they suggest and do not prove. It may read the draws again.
   */
  public List<Subgroup> subgroups() {
    RunInfo info = posterior.info();
    List<String> others = new ArrayList<>(List.of(arms.column()));
    others.addAll(info.columns(Term.Role.GROUP));
    Propensities.column(info.settings()).ifPresent(others::add);
    List<Strata> partings =
        Moderators.of(
            new NewRows(info).encode(arms.inArm(rows, 1)).all(), each.mean(), others, VARIABLES);
    EffectDraws.Averages found =
        draws.read(partings, new Predicting(posterior.open()), batch -> {});

    List<Subgroup> subgroups = new ArrayList<>();
    for (int at = 0; at < partings.size(); at++) {
      for (int side = 0; side < 2; side++) {
        Strata sides = partings.get(at);
        Predictions effect = describe(found.averages().get(at)[side]);
        subgroups.add(
            new Subgroup(
                sides.labels().get(side),
                sides.size(side),
                new Interval(effect.mean()[0], effect.lower()[0], effect.upper()[0])));
      }
    }
    return List.copyOf(subgroups);
  }

  private Predictions describe(double[] byDraw) {
    return predictions(Summaries.of(byDraw, averages.weights(), level));
  }

  private Predictions predictions(Map<String, double[]> columns) {
    return new Predictions(level, List.of(), columns, posterior.caveats().forPredictions());
  }
}
