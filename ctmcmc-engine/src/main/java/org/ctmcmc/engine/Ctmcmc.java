package org.ctmcmc.engine;

import com.google.inject.Module;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TrimmedRun;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Cluster;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.Progress;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.convergence.Caveats;
import org.ctmcmc.engine.internal.fit.Dispatch;
import org.ctmcmc.engine.internal.fit.Fit;
import org.ctmcmc.engine.internal.fit.Rounds;
import org.ctmcmc.engine.internal.fit.Stopping;
import org.ctmcmc.engine.internal.length.LengthSearch;
import org.ctmcmc.engine.internal.plugins.Extensions;
import org.ctmcmc.engine.internal.plugins.GivenObjects;
import org.ctmcmc.engine.internal.plugins.PartResolver;
import org.ctmcmc.engine.internal.plugins.Plugins;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.prepare.Folds;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.run.ChainExecutor;
import org.ctmcmc.engine.internal.run.Execution;
import org.ctmcmc.engine.internal.run.HeapCheck;
import org.ctmcmc.engine.internal.run.LocalChainExecutor;
import org.ctmcmc.engine.internal.run.Sampling;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.spec.Version;
import org.ctmcmc.engine.internal.stepped.SavedChain;
import org.ctmcmc.engine.internal.stepped.SteppedRun;
import org.ctmcmc.engine.internal.store.MemoryRun;
import org.ctmcmc.engine.internal.store.Threads;
import org.ctmcmc.engine.internal.wire.PackedRun;
import org.jspecify.annotations.Nullable;

/**
 * A configured sampler. It is immutable, and threads may share it.
 *
 * <pre>{@code
 * Posterior fit = Ctmcmc.builder().trees(200).seed(1).build().fit(houses, "price");
 * double[] prices = fit.predict(newHouses).mean();
 * }</pre>
 *
 * <p>Unusable data or settings get a {@link BadInputException}. A failure on a worker thread is
 * thrown to the caller as it is. Interrupting the caller cancels a fit, as does {@link
 * Builder#cancelWhen}: every chain stops at a checkpoint, from which {@link #resume} goes on, and
 * the fit throws a {@link CancellationException}.
 */
public final class Ctmcmc {
  /** Short, since a caller who steps a chain has a warm-up of their own, which should cover it. */
  private static final int STEPPED_WARMUP = 200;

  private final Settings settings;
  private final PartResolver parts;
  private final GivenObjects objects;
  private final Execution execution;
  private final Stopping stopping;
  private final Optional<Dispatch> dispatch;

  private Ctmcmc(
      Settings settings,
      PartResolver parts,
      Execution execution,
      Stopping stopping,
      Optional<Dispatch> dispatch) {
    this.dispatch = dispatch;
    this.settings = settings;
    this.parts = parts;
    this.objects = new GivenObjects(parts, settings);
    this.execution = execution;
    this.stopping = stopping;
  }

  /** A builder that knows the built-in parts and every {@link Extension} on the class path. */
  public static Builder builder() {
    return new Builder(null);
  }

  /** The version of this library. */
  public static String version() {
    return Version.TEXT;
  }

  /** A store that keeps a run on the heap, for one that is to be resumed or extended. */
  public static RunStore memoryStore() {
    return new MemoryRun();
  }

  /** The settings that the builder was given. */
  public Settings settings() {
    return settings;
  }

  /** The parts that can be chosen by name. */
  public Catalogue catalogue() {
    return new Catalogue(parts.catalogue());
  }

  /**
   * The columns that the settings and the parts name, and that a table therefore needs. Each maps
   * to whether it is read as groups.
   */
  public Map<String, Boolean> namedColumns() {
    Map<String, Boolean> columns = new LinkedHashMap<>();
    for (String forest : settings.forests()) {
      Settings.ALL.stream()
          .filter(setting -> setting.shape() == Setting.Shape.COLUMN)
          .flatMap(setting -> settings.forest(forest).find(setting).stream())
          .forEach(name -> columns.put(name.toString(), false));
    }
    settings
        .find(Settings.FAMILY)
        .ifPresent(
            family ->
                Training.columnsOf(parts.likelihood(settings))
                    .forEach(name -> columns.put(name, false)));
    settings.regressors().forEach(name -> columns.put(name, false));
    for (Term term : parts.terms(settings).values()) {
      term.columns()
          .forEach(
              (name, role) -> columns.merge(name, role == Term.Role.GROUP, Boolean::logicalOr));
    }
    return columns;
  }

  /** {@link #fit(Table, String, RunStore)} with the draws kept on the heap. */
  public Posterior fit(Table data, String response) {
    return fit(data, response, memoryStore());
  }

  /**
   * Samples the posterior. Rows with no response are dropped, and every column that has no other
   * role is a predictor.
   *
   * @param store a new store, which the caller closes
   */
  public Posterior fit(Table data, String response, RunStore store) {
    Rounds rounds = new Rounds(store, stopping, execution);
    return sample(prepare(data, response, store, rounds.goal()), store, rounds);
  }

  private Fit prepare(Table data, String response, RunStore store, Optional<Goal> goal) {
    return Fit.of(
        Training.answered(data, response),
        response,
        objects.forFit(),
        goal,
        parts,
        execution.threads(),
        heapCheck(store));
  }

  private Posterior sample(Fit fit, RunStore store, Rounds rounds) {
    try (ChainExecutor executor = executor(fit, store)) {
      rounds.goal().ifPresent(store::setGoal);
      store.begin(objects.describe(fit.info(), fit.model()), fit.table());
      IntFunction<Caveats> extend = more -> extend(fit, executor, store, more, rounds);
      return new Posterior(rounds.finish(extend.apply(0), extend));
    }
  }

  /**
   * Finishes a run under its own settings, with the draws that it would have had without a break. A
   * run that was interrupted on its way to convergence goes on to the same target, with the whole
   * of its time limit afresh, unless the builder was given others.
   *
   * @param moreDraws draws to add to each chain, beyond those asked for so far
   */
  public Posterior resume(RunStore store, int moreDraws) {
    if (moreDraws < 0) {
      throw new BadInputException(Message.of("`moreDraws` cannot be negative"));
    }
    if (store.info().settings().find(Settings.STEPPED).isPresent()) {
      throw new BadInputException(
          "a program stepped this run's chains as part of a larger model, so only that program can go on with them");
    }
    if (store.info().isThinned()) {
      throw new BadInputException(
          "this run was thinned, so its chains cannot go on; resume the whole run, and thin that again");
    }
    Rounds rounds = new Rounds(store, stopping, execution);
    Fit fit = Fit.of(store.info(), store.training(), parts.forSavedRun(), heapCheck(store));
    for (int chain = 0; chain < fit.info().settings().get(Settings.CHAINS); chain++) {
      store.checkpoint(chain).ifPresent(saved -> PartResolver.requireSameMoves(saved, fit.model()));
    }
    objects.requireSame(store, fit.model());
    Optional<Goal> stored = store.goal();
    try (ChainExecutor executor = executor(fit, store)) {
      rounds.goal().ifPresent(store::setGoal);
      IntFunction<Caveats> extend = more -> extend(fit, executor, store, more, rounds);
      if (moreDraws > 0 && store.info().settings().find(Settings.PROVISIONAL_LENGTH).isPresent()) {
        // The length is chosen for the draws that the run began with.
        extend(fit, executor, store, 0, rounds);
      }
      return new Posterior(rounds.finish(extend.apply(moreDraws), extend));
    } catch (BadInputException refused) {
      store.setGoal(stored.orElse(null));
      throw refused;
    }
  }

  /** Samples until each chain has the draws that the run was asked for, and so many more. */
  private Caveats extend(
      Fit fit, ChainExecutor executor, RunStore store, int moreDraws, Rounds rounds) {
    if (moreDraws > 0) {
      long draws = (long) store.info().settings().get(Settings.DRAWS) + moreDraws;
      RunInfo info = Sampling.withDraws(store.info(), (int) Math.min(draws, Integer.MAX_VALUE));
      heapCheck(store).require(fit.table(), info.schema(), info.settings());
      store.update(info);
    }
    LengthSearch.settle(
        fit.model(),
        Responses.of(fit.model().likelihood()),
        executor,
        store,
        rounds.execution(),
        rounds.goal());
    new Sampling(executor, store, rounds.execution()).run();
    return new Caveats(open(TrimmedRun.of(store), fit.model()));
  }

  private OpenRun open(StoredRun run, Model model) {
    return new OpenRun(run, Responses.of(model.likelihood()), model.terms(), execution.threads());
  }

  private ChainExecutor executor(Fit fit, RunStore store) {
    return dispatch
        .map(cluster -> cluster.open(fit, parts, execution, heapCheck(store)))
        .orElseGet(() -> new LocalChainExecutor(fit.problem(), execution.threads()));
  }

  private HeapCheck heapCheck(RunStore store) {
    return new HeapCheck(
        dispatch.isPresent() ? 0 : execution.threads().count(), store instanceof MemoryRun);
  }

  /**
   * The score of each of some random folds, by a fit to the other rows. Only the family and its
   * classes are chosen from the whole table: each fit works out its own cuts and priors. The seed
   * decides the folds.
   *
   * @param level the probability inside the intervals whose coverage is measured
   */
  public List<Score> crossValidate(Table data, String response, int folds, double level) {
    return crossValidate(data, response, folds, level, fit -> {});
  }

  /**
   * Cross-validates as {@link #crossValidate(Table, String, int, double)} does, and shows the
   * caller each fold's fit, with its {@link Posterior#verdict()}. Fits that have not converged or
   * that fail a model check are logged as warnings.
   */
  public List<Score> crossValidate(
      Table data, String response, int folds, double level, Consumer<Posterior> fits) {
    return crossValidate(data, response, Optional.empty(), folds, level, fits);
  }

  /**
   * Cross-validates as {@link #crossValidate(Table, String, int, double, Consumer)} does.
   *
   * @param leaveOut a column whose groups each go whole into one fold, so that the scores are those
   *     of new groups. It is no predictor unless the model names it
   */
  public List<Score> crossValidate(
      Table data,
      String response,
      Optional<String> leaveOut,
      int folds,
      double level,
      Consumer<Posterior> fits) {
    Instant start = Instant.now();
    Posterior.requireLevel(level);
    Table answered = Training.answered(data, response);
    Settings fixed = Fit.withChoices(settings, answered, response, parts);
    List<String> labels =
        leaveOut
            .filter(name -> !namedColumns().containsKey(name) && !name.equals(response))
            .stream()
            .toList();
    Table table = answered.without(labels);
    Folds dealt =
        new Folds(
            answered, response, leaveOut, folds, fixed, Responses.of(parts.likelihood(fixed)));
    IntFunction<Execution> ofFold = execution.inParts(folds);
    int atOnce = dispatch.map(cluster -> cluster.fitsAtOnce(table, fixed, execution)).orElse(1);
    int waves = (folds + atOnce - 1) / atOnce;
    return CrossValidation.scores(
        dealt,
        (fold, rows, failed) ->
            new Ctmcmc(
                    fixed,
                    parts,
                    ofFold.apply(fold).cancelledAlso(failed),
                    stopping.asPart(fold / atOnce, waves, start),
                    dispatch)
                .fitFold(
                    rows.without(labels), table, response, cause -> dealt.refusal(fold, cause)),
        atOnce,
        level,
        fits);
  }

  /** Fits some rows of a table. A fault is the fold's only if the whole table has none. */
  private Posterior fitFold(
      Table rows, Table whole, String response, UnaryOperator<BadInputException> ofFold) {
    RunStore store = memoryStore();
    Rounds rounds = new Rounds(store, stopping, execution);
    Fit fit;
    try {
      fit = prepare(rows, response, store, rounds.goal());
    } catch (BadInputException refused) {
      prepare(whole, response, store, rounds.goal());
      throw ofFold.apply(refused);
    }
    return sample(fit, store, rounds);
  }

  /**
   * The posterior that a run has reached. Of its parts, only the likelihood and the terms are
   * needed.
   */
  public Posterior open(StoredRun run) {
    return new Posterior(new Caveats(objects.open(TrimmedRun.of(run), execution.threads())));
  }

  /**
   * The posterior that {@link Posterior#pack} packed, which predicts the same numbers. It has no
   * training rows, and so no verdict or findings. A likelihood or term of your own must be given
   * again.
   */
  public Posterior unpack(byte[] packed) {
    StoredRun run = new PackedRun(packed);
    Posterior posterior =
        new Posterior(
            new Caveats(open(run, parts.forSavedRun().likelihood(run.info().settings()))));
    posterior.caveats().silence();
    return posterior;
  }

  /**
   * As {@link Posterior#warn}, but of convergence alone, and so with no need of the run's family.
   */
  public void warnUnlessConverged(StoredRun run) {
    Caveats.logConvergence(() -> open(TrimmedRun.of(run), (data, row, eta) -> 0));
  }

  private OpenRun open(StoredRun run, Likelihood family) {
    return new OpenRun(
        run,
        Responses.of(family),
        parts.forSavedRun().fittedTerms(run.info().settings()),
        execution.threads());
  }

  /** Chain 0 of {@link #start(Table, String, int)}. */
  public Chain start(Table data, String response) {
    return start(data, response, 0);
  }

  /**
   * A chain for the caller to step. Its prior is calibrated now and never again. Every row needs a
   * response, so that the caller's arrays line up with the rows.
   *
   * @param chain the chain's number; each has its own random stream under one seed
   */
  public Chain start(Table data, String response, int chain) {
    if (chain < 0) {
      throw new BadInputException("chains are counted from 0, so there is no chain " + chain);
    }
    Training.requireAnswered(data, response);
    Settings regular =
        objects
            .forFit()
            .with(Settings.REGULAR_TIMES, true)
            .without(Settings.DRAWS_PER_START)
            .with(Settings.CHAINS, 1)
            .with(Settings.WARMUP, settings.find(Settings.WARMUP).orElse(STEPPED_WARMUP));
    if (settings.find(Settings.TREATMENT).isPresent()
        && settings.find(Settings.PROPENSITY).isEmpty()) {
      throw new BadInputException(
          Message.of(
              "a stepped chain cannot estimate a propensity, since its data may change; give `propensity`"));
    }
    return new Chain(
        Fit.of(
            data,
            response,
            regular,
            Optional.empty(),
            parts,
            new Threads(1, null),
            new HeapCheck(1, false)),
        chain,
        objects,
        execution.listener());
  }

  /**
   * The chain that {@link Chain#save} saved, under its own settings. Parts of your own that it was
   * given as objects must be given again.
   */
  public Chain restore(byte[] saved) {
    return new Chain(SavedChain.decode(saved), objects, execution.listener());
  }

  /** {@link #posterior(List, RunStore)} with the draws kept on the heap. */
  public Posterior posterior(List<Chain> chains) {
    return posterior(chains, memoryStore());
  }

  /**
   * The posterior of the draws that some stepped chains have {@linkplain Chain#keep kept}, equally
   * many each. Its training rows are the first chain's. It has no model checks and cannot be
   * resumed, since the rest of the model is the caller's.
   *
   * @param store a new store, which the caller closes
   */
  public Posterior posterior(List<Chain> chains, RunStore store) {
    SteppedRun.write(chains.stream().map(Chain::saved).toList(), store);
    return new Posterior(new Caveats(open(store, chains.get(0).model())));
  }

  /**
   * Configures a sampler. A later call overrides an earlier one. A run that was given a part of
   * your own as an object needs an equal one to be resumed and, if it is the likelihood or a term,
   * to be opened. Built-in parts need not be given again.
   */
  public static final class Builder {
    private final @Nullable Catalogue hosted;
    private final List<Module> modules = new ArrayList<>();
    private final Map<String, Object> given = new HashMap<>();
    private final Map<String, Term> terms = new LinkedHashMap<>();
    private String labelPrefix = "";
    private Settings settings = Settings.defaults();
    private ClassLoader loader = Extensions.contextLoader();
    private List<URL> jars = List.of();
    private Optional<Cluster> cluster = Optional.empty();
    private int threads = Runtime.getRuntime().availableProcessors();
    private @Nullable Executor executor;
    private DrawSink listener = draw -> {};
    private Progress progress = (done, total) -> {};
    private BooleanSupplier cancelled = () -> false;
    private Optional<BooleanSupplier> finished = Optional.empty();
    private Stopping stopping = Stopping.AFTER_DRAWS;
    private Duration checkpointInterval = Duration.ofSeconds(5);

    Builder(@Nullable Catalogue hosted) {
      this.hosted = hosted;
    }

    /** Sets any one setting. */
    public <T> Builder set(Setting<T> setting, T value) {
      settings = settings.with(setting, value);
      return this;
    }

    /** Sets all that are given in these settings, and leaves the others as they are. */
    public Builder settings(Settings more) {
      settings = settings.with(more);
      return this;
    }

    /** Sets {@link Settings#TREES}. */
    public Builder trees(int trees) {
      return set(Settings.TREES, trees);
    }

    /** Sets {@link Settings#SOFT}, which brings default priors and a number of trees of its own. */
    public Builder soft() {
      return set(Settings.SOFT, true);
    }

    /** Sets {@link Settings#SEED}. */
    public Builder seed(long seed) {
      return set(Settings.SEED, seed);
    }

    /** Sets {@link Settings#CHAINS}. */
    public Builder chains(int chains) {
      return set(Settings.CHAINS, chains);
    }

    /** Sets {@link Settings#WARMUP}. */
    public Builder warmup(int iterations) {
      return set(Settings.WARMUP, iterations);
    }

    /** Sets {@link Settings#DRAWS}. */
    public Builder draws(int draws) {
      return set(Settings.DRAWS, draws);
    }

    /** {@link #untilConverged(Target)} with {@link Target#DEFAULT}. */
    public Builder untilConverged() {
      return untilConverged(Target.DEFAULT);
    }

    /**
     * Goes on after {@link Settings#DRAWS}, in rounds that lengthen all chains alike, until the run
     * meets a target. The draws are those of one unbroken run of the final length, warm-up and
     * thinning. Chains that cannot cross between modes never converge, so consider a {@link
     * #timeLimit(Duration)}.
     */
    public Builder untilConverged(Target target) {
      stopping = new Stopping(Optional.of(target), stopping.limit(), stopping.since());
      return this;
    }

    /**
     * Runs until converged, but returns within this time of each call, converged or not; {@link
     * Posterior#verdict(Target)} tells which. The run may then have fewer than {@link
     * Settings#DRAWS}. Warm-up, the first 20 draws and the verdict are finished whatever the limit.
     * The folds of a cross-validation share the time.
     */
    public Builder timeLimit(Duration limit) {
      return limit(limit, Optional.empty());
    }

    /**
     * Sets a {@link #timeLimit(Duration)} that is counted from a given moment, such as before a
     * table was read.
     */
    public Builder timeLimit(Duration limit, Instant since) {
      return limit(limit, Optional.of(since));
    }

    /** Adds a move to the sampler's own, or replaces the one of this name. */
    public Builder move(String name, MoveGenerator move) {
      String label = give(Plugin.of(MoveGenerator.class, name, "", options -> move).name(), move);
      return set(
          Settings.MOVES, settings.find(Settings.MOVES).map(m -> m + ";" + label).orElse(label));
    }

    /**
     * Adds a term to the trees, or replaces the one of this name. A built-in one joins the
     * settings, and is then known by their name for it.
     */
    public Builder term(String name, Term term) {
      terms.put(Plugin.of(Term.class, name, "", options -> term).name(), term);
      return this;
    }

    /** Uses this likelihood. */
    public Builder likelihood(Likelihood likelihood) {
      return part(Settings.FAMILY, likelihood);
    }

    /** Uses this prior on a tree's shape. */
    public Builder treePrior(TreePrior prior) {
      return part(Settings.TREE_PRIOR, prior);
    }

    /** Uses this prior on a rule's variable. */
    public Builder variablePrior(VariablePrior prior) {
      return part(Settings.VARIABLE_PRIOR, prior);
    }

    /** Uses this prior on rules, within any limits on interactions. */
    public Builder rulePrior(RulePrior prior) {
      return part(Settings.RULE_PRIOR, prior);
    }

    /** Uses this constraint on leaf values, beside any that {@link Settings#MONOTONE} makes. */
    public Builder leafConstraint(LeafConstraint constraint) {
      return part(Settings.LEAF_CONSTRAINT, constraint);
    }

    /**
     * Adds a forest to the main one, or says more of one, as in {@code forest("dose", f ->
     * f.trees(50).set(Settings.MULTIPLIER, "dose"))}.
     *
     * @param own gives a fresh builder the forest's own settings and priors, which are those of
     *     {@link Settings#withForest}; nothing else of that builder is used
     */
    public Builder forest(String name, Consumer<Builder> own) {
      Builder forest = new Builder(hosted);
      forest.labelPrefix = name + "/";
      own.accept(forest);
      settings = settings.withForest(name, forest.settings);
      given.putAll(forest.given);
      return this;
    }

    /**
     * Uses this prior on leaf values, whatever {@link Settings#LEAF_SD} says. Only a {@link
     * Settings#MONOTONE} column widens it.
     */
    public Builder leafPrior(LeafPrior prior) {
      return part(Settings.LEAF_PRIOR, prior);
    }

    /** Uses this prior on sigma. */
    public Builder noisePrior(NoisePrior prior) {
      return part(Settings.SIGMA_PRIOR, prior);
    }

    /** Keeps at most so many threads busy; by default, one per core. It never changes the draws. */
    public Builder threads(int threads) {
      if (threads < 1) {
        throw new BadInputException(Message.of("`threads` must be 1 or more, not %d", threads));
      }
      this.threads = threads;
      return this;
    }

    /**
     * Runs all work here while the calling thread waits. The executor is never shut down. By
     * default each fit has threads of its own.
     */
    public Builder executor(Executor executor) {
      this.executor = Objects.requireNonNull(executor);
      return this;
    }

    /**
     * Steps the chains of fits on a cluster, and those of several folds at once. It never changes
     * the draws. Runs are still prepared, stored and judged here. The workers get the jars of a
     * {@link #classLoader}, and copies of any parts and modules that were given as objects, which
     * must be {@link java.io.Serializable} unless they have no field.
     */
    public Builder cluster(Cluster cluster) {
      this.cluster = Optional.of(cluster);
      return this;
    }

    /**
     * Hands each draw to a listener as it is made or, in a run that chooses its own length, once
     * that is chosen.
     */
    public Builder listener(DrawSink listener) {
      this.listener = Objects.requireNonNull(listener);
      return this;
    }

    /** Reports how far a fit has come. */
    public Builder progress(Progress progress) {
      this.progress = Objects.requireNonNull(progress);
      return this;
    }

    /** Cancels a fit once this holds. Every chain's thread asks it before each iteration. */
    public Builder cancelWhen(BooleanSupplier cancelled) {
      this.cancelled = Objects.requireNonNull(cancelled);
      return this;
    }

    /**
     * Finishes a fit early once this holds, converged or not. The run then has the length of its
     * shortest chain, and the draws of a run of the same warm-up and thinning that was asked for no
     * more. Warm-up and the first 20 draws are always made. Every chain's thread asks before each
     * iteration.
     */
    public Builder finishWhen(BooleanSupplier finished) {
      this.finished = Optional.of(finished);
      return this;
    }

    /** Saves each chain about this often; by default, every 5 seconds. */
    public Builder checkpointEvery(Duration interval) {
      if (interval.isNegative()) {
        throw new BadInputException(Message.of("`checkpointEvery` cannot be negative"));
      }
      this.checkpointInterval = interval;
      return this;
    }

    /** Adds the {@link Plugin}s of a Guice module. */
    public Builder install(Module module) {
      modules.add(Objects.requireNonNull(module));
      return this;
    }

    /**
     * Looks for {@link Extension}s with this class loader, instead of the thread's. A builder from
     * a host's injector does not look for any.
     */
    public Builder classLoader(ClassLoader loader) {
      this.loader = Objects.requireNonNull(loader);
      jars = loader instanceof URLClassLoader own ? List.of(own.getURLs()) : List.of();
      return this;
    }

    /** The sampler. The builder may go on to build others. */
    public Ctmcmc build() {
      List<Module> installed = new ArrayList<>(List.of(new CtmcmcModule()));
      installed.addAll(modules);
      Settings all = settings;
      for (Map.Entry<String, Term> term : terms.entrySet()) {
        all = withTerm(all, term.getKey(), term.getValue());
      }
      List<Plugin<?>> plugins = new ArrayList<>(hosted == null ? List.of() : hosted.plugins());
      plugins.addAll(
          Extensions.plugins(hosted == null ? Extensions.discover(loader, installed) : modules));
      return new Ctmcmc(
          all,
          new PartResolver(new Plugins(plugins), Map.copyOf(given), false),
          new Execution(
              new Threads(threads, executor),
              listener,
              progress,
              cancelled,
              finished,
              checkpointInterval),
          stopping,
          cluster.map(own -> new Dispatch(own, installed, loader, jars)));
    }

    private Settings withTerm(Settings others, String name, Term term) {
      Settings own =
          (term instanceof Named named ? named.byName() : Optional.<Settings>empty())
              .orElseGet(() -> Settings.defaults().with(Settings.TERMS, give(name, term)));
      Settings all = others;
      for (Setting<String> list :
          List.of(Settings.GROUP, Settings.GROUP_SLOPE, Settings.LINEAR, Settings.TERMS)) {
        all =
            all.withList(
                list, Stream.concat(all.list(list).stream(), own.list(list).stream()).toList());
      }
      return all;
    }

    private Builder limit(Duration limit, Optional<Instant> since) {
      if (limit.isNegative()) {
        throw new BadInputException(Message.of("`timeLimit` cannot be negative"));
      }
      stopping = new Stopping(stopping.target(), Optional.of(limit), since);
      return this;
    }

    private Builder part(Setting<String> setting, Object part) {
      return set(setting, give(labelPrefix + setting.name(), part));
    }

    private String give(String name, Object part) {
      String label = PartResolver.label(name, part);
      given.put(label, part);
      return label;
    }
  }
}
