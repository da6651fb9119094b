package org.ctmcmc.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.estimate.Estimators;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Explanation;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interaction;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.JointDependence;
import org.ctmcmc.engine.findings.ProbableTree;
import org.ctmcmc.engine.findings.Subgroup;
import org.ctmcmc.engine.internal.attribution.Influence;
import org.ctmcmc.engine.internal.attribution.Shapley;
import org.ctmcmc.engine.internal.findings.PartialDependence;
import org.ctmcmc.engine.internal.findings.Splits;
import org.ctmcmc.engine.internal.findings.TermEffects;
import org.ctmcmc.engine.internal.findings.TopTrees;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.jspecify.annotations.Nullable;

/**
 * What a fit found, with credible intervals. Each call reads the draws, and heeds their weights.
 */
public final class Findings {
  private final Posterior posterior;
  private final OpenRun run;
  private final double level;
  private @Nullable Influence influence;
  private long drawsRead;

  Findings(Posterior posterior, double level) {
    this.posterior = posterior;
    run = posterior.open();
    this.level = level;
  }

  /**
   * The influence and the activity of every predictor, the most influential first. Influence rests
   * on about 400 draws at up to 1,000 training rows. Groups and a treatment are not among the
   * predictors.
   */
  public List<Importance> importance() {
    Set<String> unused = posterior.ofForest().map(Forests::ofTermsAlone).orElse(Set.of());
    return counted(
        splits()
            .importance(
                influence().shares().stream()
                    .filter(each -> !unused.contains(each.variable()))
                    .toList()));
  }

  private Splits splits() {
    return new Splits(posterior.run(), run.threads(), level);
  }

  /** It is kept until the run grows. */
  private synchronized Influence influence() {
    if (influence == null || drawsRead != run.draws()) {
      drawsRead = run.draws();
      influence = new Influence(run, level);
    }
    return influence;
  }

  /**
   * The random intercepts of the first grouping, from the lowest to the highest; none without
   * groups.
   */
  public List<Subgroup> groups() {
    return groupEffects(term -> run.settings().find(Settings.GROUP).equals(Optional.of(term)))
        .values()
        .stream()
        .findFirst()
        .orElse(List.of());
  }

  /**
   * The effects of each term that has one for each group, from the lowest to the highest, by the
   * term's name: a grouping's column for intercepts, and {@code GROUP=COLUMN} for slopes.
   */
  public Map<String, List<Subgroup>> groupEffects() {
    return groupEffects(term -> true);
  }

  private Map<String, List<Subgroup>> groupEffects(Predicate<String> wanted) {
    Map<String, List<Subgroup>> effects = new LinkedHashMap<>();
    for (FittedTerm term : run.terms()) {
      term.effectsBy(run.info().schema())
          .filter(groups -> wanted.test(term.name()))
          .ifPresent(
              groups ->
                  effects.put(term.name(), TermEffects.byGroup(run, term.name(), groups, level)));
    }
    return warned(effects);
  }

  /**
   * The model's parameters by name, such as {@code sigma}, {@code group_sd} and {@code
   * coefficient[COLUMN]}.
   */
  public Map<String, Interval> parameters() {
    return warned(TermEffects.parameters(run, level));
  }

  /**
   * At most so many of the pairs of selected predictors whose interaction stands clear of noise,
   * the strongest first.
   */
  public List<Interaction> interactions(int most) {
    int limit = positive(most);
    return counted(splits().interactions(influence().pairs().stream().limit(limit).toList()));
  }

  /**
   * The exact interventional Shapley (SHAP) values of some rows, on the scale of the link, against
   * up to 1,000 training rows. With the base value they add up to each row's posterior mean of f,
   * and any offset.
   */
  public Explanation explain(Table rows) {
    return explain(rows, OptionalDouble.empty());
  }

  /** The Shapley values of {@link #explain}, and the interval of each. */
  public Explanation explainWithIntervals(Table rows) {
    return explain(rows, OptionalDouble.of(level));
  }

  private Explanation explain(Table rows, OptionalDouble intervals) {
    if (posterior.isOfOrderedClass()) {
      throw new BadInputException(
          Message.of(
              "ordered classes share one f, which moves a row towards the higher ones; explain that, without `Posterior.ofClass`"));
    }
    return ofNewRows(encoder -> new Shapley(run).explain(encoder, rows, intervals));
  }

  /**
   * The individual conditional expectation (ICE) of each of some rows: its mean response at the
   * values of a predictor's partial dependence.
   *
   * @throws BadInputException when there is no such predictor, or the response has several classes
   */
  public List<List<Dependence>> ice(String variable, Table rows) {
    requireOneCurve();
    return ofMeans(
        ofNewRows(encoder -> new PartialDependence(run, level).ofRows(variable, rows, encoder)));
  }

  private <T> T ofNewRows(Function<Predicting, T> finding) {
    Predicting encoder = new Predicting(run);
    T found = finding.apply(encoder);
    posterior.log(encoder);
    return warned(found);
  }

  /**
   * The partial dependence on two predictors, at up to 15 values of each and any missing one. The
   * first varies faster.
   *
   * @throws BadInputException when there is no such predictor, or the response has several classes
   */
  public List<JointDependence> partialDependence(String first, String second) {
    requireOneCurve();
    return ofMeans(new PartialDependence(run, level).of(first, second));
  }

  private void requireOneCurve() {
    if (!posterior.classes().isEmpty()) {
      throw new BadInputException(
          Message.of("each class has curves of its own; choose one with `Posterior.ofClass`"));
    }
  }

  /**
   * A predictor's partial dependence at up to 30 of its values, from the least to the greatest, and
   * then at a missing value if training saw one. It averages over the training rows; a large table,
   * or a model that is more than one forest of hard rules, may use a sample of them and of the
   * draws.
   *
   * @throws BadInputException when there is no such predictor, or the response has several classes
   */
  public List<Dependence> partialDependence(String variable) {
    if (!posterior.classes().isEmpty()) {
      throw new BadInputException(
          "each class has a curve of its own; use partialDependenceOfClasses");
    }
    return curves(variable).get(0);
  }

  /**
   * A predictor's partial dependence for the probability of each class of a multinomial or ordinal
   * fit, by its name, over at most 1,000 rows and about 400 draws. Any other fit has none.
   */
  public Map<String, List<Dependence>> partialDependenceOfClasses(String variable) {
    Map<String, List<Dependence>> byClass = new LinkedHashMap<>();
    if (!posterior.classes().isEmpty()) {
      curves(variable)
          .forEach(curve -> byClass.put(posterior.classes().get(byClass.size()), curve));
    }
    return byClass;
  }

  private List<List<Dependence>> curves(String variable) {
    return ofMeans(new PartialDependence(run, level).of(variable));
  }

  /**
   * At most so many trees, the most probable first; none for soft trees or linear leaves, or for a
   * sum of trees, whose trees mean nothing alone. Trees that differ only in which side of a rule on
   * levels is the left count as one.
   */
  public List<ProbableTree> trees(int most) {
    Settings settings = posterior.info().settings();
    if (settings.get(Settings.TREES) > 1 || !Forests.isPlain(settings)) {
      return List.of();
    }
    List<Tree> top =
        TopTrees.top(
            posterior.estimate(Estimators.trees()),
            posterior.info().schema().predictors(),
            positive(most));
    return TopTrees.describe(top, posterior.run(), posterior.likelihood(), run.threads(), level);
  }

  /**
   * At most so many of some rows, on which to show the fit. They are picked at random, the same
   * each time, among those that a score counts: rows with a response, but for any of weight or
   * exposure 0.
   */
  public Table sample(Table rows, int most) {
    return rows.select(Subsample.of(run.counted(rows), positive(most)));
  }

  /** A request that is refused gets its error alone. */
  private <T> T warned(T finding) {
    posterior.caveats().logOnUse();
    return finding;
  }

  private <T> T ofMeans(T finding) {
    posterior.warnings.log(run.response().doubtOfMeans(run).stream().toList());
    return warned(finding);
  }

  private <T> T counted(T finding) {
    posterior.caveats().logOnCounts();
    return finding;
  }

  private static int positive(int most) {
    if (most < 1) {
      throw new BadInputException(Message.of("`most` must be 1 or more, not %d", most));
    }
    return most;
  }
}
