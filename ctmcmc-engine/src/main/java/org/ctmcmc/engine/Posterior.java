package org.ctmcmc.engine;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.DataSource;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.convergence.Caveats;
import org.ctmcmc.engine.internal.convergence.Diagnosis;
import org.ctmcmc.engine.internal.convergence.Thinning;
import org.ctmcmc.engine.internal.predict.Aspect;
import org.ctmcmc.engine.internal.predict.Forecast;
import org.ctmcmc.engine.internal.predict.ForestRun;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Output;
import org.ctmcmc.engine.internal.predict.Predicting;
import org.ctmcmc.engine.internal.predict.Response;
import org.ctmcmc.engine.internal.predict.Scoring;
import org.ctmcmc.engine.internal.predict.Warnings;
import org.ctmcmc.engine.internal.prepare.ComparedArms;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.ColumnNames;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.internal.store.ThinnedRun;
import org.ctmcmc.engine.internal.survival.Curve;
import org.ctmcmc.engine.internal.wire.PackedRun;
import org.jspecify.annotations.Nullable;

/**
 * The draws of a run, and what follows from them. Each call reads them from the run's store.
 *
 * <p>New rows are matched to the fit by column name. They need its predictors and any offset. A
 * level or missing value that training never saw, or a value far outside its range, is logged as a
 * warning.
 *
 * <p>The first prediction, score, finding or estimate also logs what {@link #warn} does, with the
 * {@link #reliability} of a run that is stuck. Handing over the draws does not.
 */
public final class Posterior {
  /**
   * The share of a log likelihood by which a chain's own sums may differ from those of its draw.
   */
  private static final double ROUNDING = 1e-5;

  private final OpenRun run;
  final Warnings warnings = new Warnings();

  /** The posterior of which this is a view, and whose verdict it has. */
  private final @Nullable Posterior whole;

  /** Whether it is of one forest, class or sigma. */
  private final boolean isPart;

  private Caveats caveats;

  /** A view of a posterior. */
  private Posterior(
      Posterior whole,
      StoredRun stored,
      Response response,
      List<FittedTerm> terms,
      boolean isPart) {
    this.whole = whole;
    this.isPart = isPart;
    run = whole.run.view(stored, response, terms);
    caveats = whole.caveats();
  }

  Posterior(Caveats caveats) {
    this.caveats = caveats;
    run = caveats.run();
    whole = null;
    isPart = false;
    long wanted = (long) run.chains() * run.settings().get(Settings.DRAWS);
    if (draws() == 0) {
      throw new BadInputException(Message.of("this run has no draws yet; `resume` finishes it"));
    }
    if (draws() < wanted) {
      Warn.log(
          "unfinished", "this run has {} of its {} draws; `resume` finishes it", draws(), wanted);
    }
  }

  /** What was fitted, and how. */
  public RunInfo info() {
    return run.info();
  }

  /** The stored run. */
  public StoredRun run() {
    return run.stored();
  }

  /**
   * What predictions need, as bytes for {@link Ctmcmc#unpack} in another process: the settings, the
   * encoding and the draws, but no training row. This logs any warnings, which the copy does not.
   */
  public byte[] pack() {
    requireWhole();
    caveats().logOnUse();
    return PackedRun.pack(run());
  }

  /** The family. A draw's values give it that draw's parameters. */
  public Likelihood likelihood() {
    return run.family();
  }

  /**
   * The classes of a multinomial or ordinal fit, each of whose probability it predicts; else none.
   */
  public List<String> classes() {
    return run.response().predictedClasses();
  }

  /**
   * The posterior of one forest by itself, before any multiplier, offset or link: a coefficient
   * that varies, say. Its predictions, draws and findings are of that forest, and its verdict is
   * that of the whole. It has no response, and so no score and no report.
   *
   * @param name one of {@link Settings#forests}
   */
  public Posterior forest(String name) {
    if (isPart) {
      return Objects.requireNonNull(whole).forest(name);
    }
    return new Posterior(
        this, new ForestRun(run(), name), Responses.of((data, row, eta) -> 0), List.of(), true);
  }

  /**
   * The posterior of one class's probability, in a multinomial or ordinal fit. That is then its
   * mean response.
   */
  public Posterior ofClass(String name) {
    List<String> classes = classes();
    int code = classes.indexOf(name);
    if (code < 0) {
      throw new BadInputException(
          classes.isEmpty()
              ? "only a whole multinomial or ordinal fit has classes to choose from"
              : "the fit has no class '%s'; its classes are %s"
                  .formatted(name, String.join(", ", classes)));
    }
    List<Output> outputs = run.response().outputs();
    return aspect(
        drawn -> etas -> ((Classification) drawn).probabilities(etas)[code],
        outputs.get(Math.min(code, outputs.size() - 1)));
  }

  /**
   * The posterior on the scale of the link: f plus any offset, groups and other terms, but no
   * exposure. That is then its mean response. Classes in no order each have their own, which {@link
   * #ofClass} chooses: the log of the class's probability, less the mean of all classes' logs.
   */
  public Posterior ofLink() {
    List<Output> outputs = run.response().outputs();
    if (outputs.size() > 1 && !classes().isEmpty()) {
      throw new BadInputException(
          Message.of("each class has a link of its own; choose one with `Posterior.ofClass`"));
    }
    Output link = outputs.get(0);
    return aspect(drawn -> link::at, link);
  }

  Posterior aspect(Function<Likelihood, ToDoubleFunction<double[]>> value, Output output) {
    return new Posterior(
        this,
        run(),
        new Aspect(likelihood(), value).explainedBy(output, run.response().linkCost()),
        run.terms(),
        true);
  }

  /**
   * This posterior with at most so many evenly spaced draws in all, but at least one of each chain.
   * It is quicker to use, and has more Monte Carlo error. Its verdict is that of the whole run.
   */
  public Posterior thin(int draws) {
    requireDraws(draws);
    return new Posterior(this, ThinnedRun.of(run(), draws), run.response(), run.terms(), isPart);
  }

  /**
   * Writes a small run for predicting, with so many of the whole run's draws in all, or all of them
   * if it has fewer. They are evenly spaced, and have equal weights even if these do not.
   *
   * <p>The small run keeps the training rows, and the verdict and the model checks of the whole
   * one. Its {@link #reliability} has the greater Monte Carlo error of its own draws, and its
   * {@link #conclusion} gives both errors. It cannot be resumed.
   *
   * @param store a new store, which the caller closes
   * @return the posterior of the small run
   */
  public Posterior thin(int draws, RunStore store) {
    requireDraws(draws);
    requireWhole();
    Thinning.write(caveats(), draws, store);
    return new Posterior(
        new Caveats(new OpenRun(store, run.response(), run.terms(), run.threads())));
  }

  private static void requireDraws(int draws) {
    if (draws < 1) {
      throw new BadInputException(Message.of("`draws` must be 1 or more, not %d", draws));
    }
  }

  /** The posterior of a row's sigma, if it varies from row to row. */
  public Optional<Posterior> ofSigma() {
    return Etas.hasSigma(likelihood())
        ? Optional.of(
            aspect(
                drawn -> etas -> ((VectorLikelihood) drawn).sigma(etas).orElseThrow(),
                Output.of("", 1, likelihood())))
        : Optional.empty();
  }

  /** What a fit of survival times says of them; empty for any other, and for a part of one. */
  public Optional<SurvivalFit> survival() {
    return likelihood().responseKind() == ResponseKind.SURVIVAL
        ? Optional.of(new SurvivalFit(this, Curve.ANY_CAUSE))
        : Optional.empty();
  }

  /** This posterior, whose response is served otherwise. */
  Posterior with(Response response) {
    return new Posterior(this, run(), response, run.terms(), isPart);
  }

  /** The number of draws over all chains. */
  public long draws() {
    return run.draws();
  }

  /** Hands over every draw on the calling thread, chain by chain. */
  public void forEachDraw(DrawSink sink) {
    for (int chain = 0; chain < run.chains(); chain++) {
      run().replay(chain, sink);
    }
  }

  /**
   * Hands over every draw as above, with a new array of its mean response at each of these rows.
   * For several classes it holds their probabilities, row after row.
   */
  public void forEachDraw(Table rows, BiConsumer<Draw, double[]> sink) {
    Predicting predicting = new Predicting(run);
    ModelRows data = predicting.encode(rows);
    log(predicting);
    run.forEachDraw(
        data,
        (draw, etas) ->
            sink.accept(
                draw, etas.meansOrProbabilities(likelihood().withParameters(draw.values()))));
  }

  /**
   * Hands over every draw as above, with a new observation at each of these rows: the same ones in
   * every call. A class is its position in the schema's. The rows need any exposure or trials, and
   * get NaN where that is missing or their precision weight is 0.
   */
  public void simulate(Table rows, BiConsumer<Draw, double[]> sink) {
    simulate(rows, run.settings().get(Settings.SEED), sink);
  }

  /** Simulates as above with the noise of this seed, which is independent of any other's. */
  public void simulate(Table rows, long seed, BiConsumer<Draw, double[]> sink) {
    requireWhole();
    Predicting predicting = new Predicting(run);
    predicting.simulate(rows, seed, sink);
    log(predicting);
  }

  /**
   * Hands over every draw as above, with the log likelihood of each training row, but for any of
   * weight or exposure 0. They add up to the draw's {@link Draw#LOG_LIKELIHOOD}. Stepped chains
   * whose data changed are refused.
   */
  public void forEachLogLikelihood(BiConsumer<Draw, double[]> sink) {
    requireWhole();
    Table rows = run.scored(run().training());
    Observations observed = observations(rows);
    boolean stepped = run.settings().find(Settings.STEPPED).isPresent();
    run.forEachDraw(
        run.atTraining(rows),
        (draw, etas) -> {
          Likelihood drawn = likelihood().withParameters(draw.values());
          double[] terms = new double[rows.rows()];
          Arrays.setAll(terms, row -> etas.logDensity(drawn, observed, row));
          double size = Arrays.stream(terms).map(Math::abs).sum();
          if (stepped
              && !(Math.abs(StatUtils.sum(terms) - draw.value(Draw.LOG_LIKELIHOOD))
                  <= ROUNDING * size)) {
            throw new BadInputException(
                "a program changed these chains' data or offset as it stepped them, so only it knows each row's log likelihood");
          }
          sink.accept(draw, terms);
        });
  }

  /** Feeds an estimator every draw with its weight, chains in parallel. */
  public <A, R> R estimate(Estimator<A, R> estimator) {
    caveats().logOnUse();
    AtomicReferenceArray<A> totals = new AtomicReferenceArray<>(run.chains());
    run.threads()
        .forEach(
            run.chains(),
            chain -> {
              totals.set(chain, estimator.start(info()));
              run()
                  .replay(
                      chain,
                      draw ->
                          totals.set(
                              chain,
                              estimator.add(totals.get(chain), draw, Math.exp(draw.logWeight()))));
            });
    A total = totals.get(0);
    for (int chain = 1; chain < totals.length(); chain++) {
      total = estimator.merge(total, totals.get(chain));
    }
    return estimator.finish(total);
  }

  /** Whether the chains meet {@link Target#DEFAULT}. */
  public Verdict verdict() {
    return verdict(Target.DEFAULT);
  }

  /** Whether the chains meet a target. */
  public Verdict verdict(Target target) {
    return caveats().judgement().verdict(target);
  }

  /**
   * Whether the chains meet a target or, for {@link Target#DEFAULT}, predictions and intervals can
   * be trusted all the same. Such a run is used without a warning. It says nothing of whether the
   * model suits the data. A run that was thinned to a handful of draws is never usable.
   */
  public boolean isUsable(Target target) {
    return caveats().judgement().isUsable(target);
  }

  /**
   * Whether a run that samples until this target is met would go on from these draws. False does
   * not mean converged: a run of several starts also ends once it {@linkplain #isUsable is usable},
   * or when more starts would not make it so. True does not mean that this run can be resumed.
   */
  public boolean needsMoreDraws(Target target) {
    return caveats().judgement().needsMoreDraws(target);
  }

  /** The {@link #verdict} in words, which for a run that is usable all the same lead with that. */
  public String conclusion(Target target) {
    return caveats().judgement().conclusion(target);
  }

  /** What the Monte Carlo error costs, and so which results can be used, converged or not. */
  public Reliability reliability() {
    Reliability reliability = caveats().judgement().reliability();
    caveats().judgement().keep();
    return reliability;
  }

  /**
   * Whether the chains meet a target, would if they were longer, or are stuck in different modes.
   */
  public Outlook outlook(Target target) {
    return caveats().judgement().outlook(target);
  }

  /**
   * What to do next: fit again with a longer warm-up, another sampler or more chains, or resume.
   * Empty when the chains meet the target and do not {@linkplain Reliability#remembersStarts
   * remember their starts}, unless thinning has left too few draws to use.
   */
  public Optional<Message> remedy(Target target) {
    return caveats().judgement().remedy(target);
  }

  /**
   * The training data beside replicates from the posterior: the dispersion of counts, and the tails
   * and the evenness of additive noise, and the family's own. A run of the prior alone, one of
   * stepped chains and one of fewer than 10 rows have no checks.
   */
  public List<ModelCheck> modelChecks() {
    return caveats().modelChecks();
  }

  /** The warning of each model check that fails, by its name, with a code and a remedy. */
  public Map<String, Message> misfits() {
    return caveats().misfits();
  }

  /**
   * Logs a warning with the {@link #remedy} if the run is not {@linkplain #isUsable usable}, and
   * one for each model check that fails. Only the first call does so, until the run grows. A store
   * that is still open keeps the figures, so that later readers of the run need not work them out.
   */
  public void warn(Target target) {
    caveats().log(target);
  }

  /**
   * The figures of each column of draws.csv, by its name: the model's parameters, {@code
   * log_likelihood}, {@code leaves} and {@code splits[COLUMN]}. Those of a thinned run are of the
   * draws that it kept.
   */
  public Map<String, Convergence> convergence() {
    return new Diagnosis(run).columns();
  }

  /** What each move has done since warm-up, over all chains. */
  public List<MoveCount> moves() {
    return new Diagnosis(run).moves();
  }

  /** What the fit found, with intervals that hold this probability. */
  public Findings findings(double level) {
    requireLevel(level);
    return new Findings(this, level);
  }

  /**
   * How well the fit predicts those of some rows that have a response, but for any of weight or
   * exposure 0. The rows need the precision weights of a fit that had any, and count by any case
   * weights that they have.
   *
   * @param level the probability inside the intervals whose coverage is measured
   */
  public Score score(Table rows, double level) {
    requireLevel(level);
    requireWhole();
    Predicting predicting = new Predicting(run);
    Score score =
        Scoring.of(run, predicting, rows, level, counted -> predict(counted, level).columns());
    log(predicting);
    caveats().logOnUse();
    return score;
  }

  /** Leave-one-out cross-validation from these draws. It logs a warning if it is not reliable. */
  public LeaveOneOut leaveOneOut() {
    requireWhole();
    LeaveOneOut loo = new LeaveOneOut(this, Integer.MAX_VALUE);
    loo.warn(this);
    return loo;
  }

  /**
   * Leave-one-out at no more than so many training rows, which are those of {@link
   * Findings#sample}. It logs nothing.
   */
  public LeaveOneOut leaveOneOut(int most) {
    requireWhole();
    return new LeaveOneOut(this, most);
  }

  /** The effect of a causal forest's treatment at some rows, which need not have that column. */
  public Effects effects(Table rows, double level) {
    return effects(rows, Contrast.TREATMENT, level);
  }

  /**
   * The effect of any two-valued predictor at some rows, as in Hill (2011).
   *
   * @param treated its value in a treated row; by default, as for {@link Settings#TREATED}
   */
  public Effects effects(Table rows, String treatment, Optional<String> treated, double level) {
    return effects(
        rows, treated.map(Contrast.of(treatment)::to).orElse(Contrast.of(treatment)), level);
  }

  /**
   * The effect of any contrast at some rows. They need its treatment only if it is among the
   * treated or untreated. That on survival times is on their mean up to the default {@link
   * SurvivalFit#horizon}.
   */
  public Effects effects(Table rows, Contrast contrast, double level) {
    Settings settings = info().settings();
    String treatment =
        contrast
            .treatment()
            .or(() -> settings.find(Settings.TREATMENT))
            .orElseThrow(
                () ->
                    new BadInputException(
                        Message.of(
                            "this run is no causal forest, so name a predictor as the `treatment`")));
    requireLevel(level);
    if (likelihood().responseKind() == ResponseKind.NOMINAL) {
      throw new BadInputException(
          Message.of(
              "classes in no order have no mean response; choose one with `Posterior.ofClass`"));
    }
    boolean own = Forests.isTreatment(treatment, settings);
    if (own && ofForest().isPresent()) {
      throw new BadInputException(
          "a treatment does nothing to one forest by itself; use the whole posterior");
    }
    if (!own && !Forests.multipliers(settings).contains(treatment)) {
      ColumnNames.find(treatment, info().schema().predictors(), Settings.TREATMENT);
    }
    ComparedArms arms = ComparedArms.of(run().training(), treatment, contrast, settings);
    Optional<Double> horizon = survival().map(SurvivalFit::horizon);
    Posterior measured =
        survival().flatMap(times -> horizon.map(times::restrictedMean)).orElse(this);
    return new Effects(measured, rows, arms, contrast, level, horizon);
  }

  private void requireWhole() {
    if (isPart) {
      throw new BadInputException("one forest or class has no response; use the whole posterior");
    }
  }

  /** The responses of these rows as the fit codes them, for scoring. Each row needs one. */
  public Observations observations(Table rows) {
    return run.observations(rows);
  }

  /**
   * The columns that new rows are read for, with their types. Weights, groups, exposures and trials
   * may be absent.
   */
  public Map<String, ColumnType> columns() {
    return new Predicting(run).columns();
  }

  /** Predicts with intervals of {@link Predictions#DEFAULT_LEVEL}. */
  public Predictions predict(Table rows) {
    return predict(rows, Predictions.DEFAULT_LEVEL);
  }

  /** Predicts with intervals that hold this probability. */
  public Predictions predict(Table rows, double level) {
    return predict(rows, level, List.of());
  }

  /**
   * Predicts with intervals that hold this probability, and these quantiles of the mean response.
   */
  public Predictions predict(Table rows, double level, List<Double> quantiles) {
    return predict(rows, summaries(level, quantiles), level);
  }

  /**
   * Predicts a source's rows a batch at a time, in order, in memory that does not grow with them.
   */
  public void predict(DataSource source, double level, Consumer<Predictions> batches) {
    predict(source, level, List.of(), batches);
  }

  /** Predicts a source's rows a batch at a time, in order, with quantiles of the mean response. */
  public void predict(
      DataSource source, double level, List<Double> quantiles, Consumer<Predictions> batches) {
    predict(source, summaries(level, quantiles), level, batches);
  }

  /**
   * Predicts only the posterior mean, or each class's probability. For many rows that is far
   * quicker than {@link #predict(Table)}, whose means it gives up to rounding.
   */
  public Predictions predictMeans(Table rows) {
    return predict(rows, Predicting::means, Double.NaN);
  }

  /** Predicts only the means of a source's rows, a batch at a time and in order. */
  public void predictMeans(DataSource source, Consumer<Predictions> batches) {
    predict(source, Predicting::means, Double.NaN, batches);
  }

  private Predictions predict(
      Table rows, Function<Predicting, Predicting.Job> wanted, double level) {
    Predicting predicting = new Predicting(run);
    List<Predictions> batches =
        wanted
            .apply(predicting)
            .inBatches(rows)
            .map(columns -> predictions(columns, level))
            .toList();
    log(predicting);
    return Predictions.joined(batches);
  }

  private void predict(
      DataSource source,
      Function<Predicting, Predicting.Job> wanted,
      double level,
      Consumer<Predictions> batches) {
    Predicting predicting = new Predicting(run);
    Predicting.Job job = wanted.apply(predicting);
    source.read(
        predicting.columns(),
        Forecast.batchSize(job.numbersInRow()),
        rows -> batches.accept(predictions(job.columns().apply(rows), level)));
    log(predicting);
  }

  private Predictions predictions(Map<String, double[]> columns, double level) {
    Verdict verdict = caveats().forPredictions();
    caveats().logOnUse();
    return new Predictions(level, classes(), columns, verdict);
  }

  private static Function<Predicting, Predicting.Job> summaries(
      double level, List<Double> quantiles) {
    requireLevel(level);
    for (double probability : quantiles) {
      if (!(probability > 0 && probability < 1)) {
        throw new BadInputException(
            Message.of("`quantiles` must be above 0 and below 1, like 0.1, not %s", probability));
      }
    }
    return predicting -> predicting.summaries(level, Doubles.toArray(quantiles));
  }

  void log(Predicting done) {
    warnings.log(done.warnings());
  }

  OpenRun open() {
    return run;
  }

  /** The response of the fit of which this may be a part. */
  Response wholeResponse() {
    return whole == null ? run.response() : whole.wholeResponse();
  }

  /** Whether it is of the probability of one of some ordered classes. */
  boolean isOfOrderedClass() {
    return isPart
        && ofForest().isEmpty()
        && wholeResponse().family().responseKind() == ResponseKind.ORDINAL;
  }

  /** The run of which this is one forest by itself, if it is. */
  Optional<RunInfo> ofForest() {
    return Optional.ofNullable(whole)
        .flatMap(
            all ->
                run() instanceof ForestRun
                    ? all.ofForest().or(() -> Optional.of(all.info()))
                    : all.ofForest());
  }

  /** Those of the run as long as it now is. */
  synchronized Caveats caveats() {
    if (whole != null) {
      return whole.caveats();
    }
    if (!caveats.isCurrent()) {
      caveats = new Caveats(run);
    }
    return caveats;
  }

  static void requireLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new BadInputException(
          Message.of("`level` must be above 0 and below 1, like 0.9, not %s", level));
    }
  }
}
