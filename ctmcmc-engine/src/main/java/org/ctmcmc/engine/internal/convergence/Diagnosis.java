package org.ctmcmc.engine.internal.convergence;

import static org.ctmcmc.engine.internal.run.Sampling.FEWEST_DRAWS;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.math.LogSum;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.predict.ForestRun;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Traces;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.series.Precision;
import org.ctmcmc.engine.internal.series.Superchains;
import org.ctmcmc.engine.internal.series.Timeline;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.spec.ForestSpec;
import org.ctmcmc.engine.internal.spec.Shape;
import org.ctmcmc.engine.internal.store.Threads;

/** Judges a run that has draws. */
public final class Diagnosis {
  static final int ROWS = 64;

  /** A verdict reads this many draws of a long run, or so many for each effective one wanted. */
  private static final int MOST_DRAWS = 8192, DRAWS_PER_EFFECTIVE = 20;

  /** In larger sums, trees trade rules without changing f, and their counts say little. */
  private static final int MOST_TREES_FOR_SPLITS = 10;

  /** How the name of a variable's share under the sparse prior begins. */
  public static final String SHARE = "log_share[";

  /**
   * These show whether chains agree, but a long table pins them down far beyond any result's need.
   */
  private static final Set<String> SYMPTOMS = Set.of(Draw.LOG_LIKELIHOOD, Columns.LEAVES);

  private static final Set<String> OF_TREES =
      Set.of(Columns.LEAVES, "leaf_sd", "split_power", "concentration");

  /** It does so to sigma too, whose margin is therefore set beside at least this share of it. */
  private static final double SIGMA_SLACK = 0.2;

  private final OpenRun open;
  private final StoredRun run;
  private final Schema schema;
  private final Threads threads;
  private final boolean hasForestForEachClass;
  private final Set<String> nuisance;
  private final List<ChainState> chains;
  private final Shape shape;
  private final int starts;
  private final Optional<Superchains> superchains;

  /** Reads no draws yet. */
  public Diagnosis(OpenRun open) {
    this.open = open;
    nuisance = open.family().nuisanceParameters();
    run = open.stored();
    threads = open.threads();
    schema = run.info().schema();
    Settings settings = run.info().settings();
    hasForestForEachClass =
        settings.find(Settings.CLASSES).isPresent()
            && settings.forests().stream()
                .anyMatch(name -> settings.forest(name).get(Settings.ETA) > 0);
    chains = Traces.begun(run);
    shape = Shape.of(settings);
    int[] numbers =
        chains.stream()
            .flatMapToInt(
                chain ->
                    IntStream.range(0, shape.starts(chain.draws()))
                        .map(start -> chain.chain() + start * open.chains()))
            .toArray();
    starts = numbers.length;
    superchains =
        run.info()
            .settings()
            .find(Settings.SUPERCHAINS)
            .flatMap(count -> Superchains.ofRun(numbers, count));
  }

  /** The number of chains that have draws. */
  public int chains() {
    return chains.size();
  }

  /** The draws of the shortest of those. */
  public int draws() {
    return chains.stream().mapToInt(ChainState::draws).min().orElse(0);
  }

  /** The fewest iterations that the first start of any of them has made since its warm-up. */
  public long iterationsAfterWarmup() {
    return chains.stream()
        .mapToLong(chain -> Math.min(shape.period(), chain.iterations()) - shape.warmup())
        .min()
        .orElse(0);
  }

  private boolean isTooShortToJudge() {
    return Math.min(draws(), shape.drawsPerStart()) < FEWEST_DRAWS;
  }

  /** The spacing of the draws that are examined, by which alone the result depends on a target. */
  public int stride(Target target) {
    return Traces.stride(run, mostDraws(target));
  }

  private long mostDraws(Target target) {
    long most = (long) Math.max(MOST_DRAWS, DRAWS_PER_EFFECTIVE * target.ess());
    return Math.max(most, 10L * FEWEST_DRAWS * starts);
  }

  /** Reads the draws that a {@link Verdict} by this target rests on. */
  public Examination examine(Target target) {
    if (isTooShortToJudge()) {
      return new Examination(
          List.of(), List.of(), new TreeMap<>(), Precision.UNKNOWN, Double.NaN, List.of());
    }
    long most = mostDraws(target);
    Table training = run.training();
    int[] rows = Subsample.of(Forests.reachedRows(training, run.info().settings()), ROWS);
    ModelRows.Evaluator f = open.atTraining(training.select(rows)).scalarEvaluator();
    TermLayout layout = new TermLayout(run.info().settings());
    Map<String, int[]> groups = new LinkedHashMap<>();
    for (FittedTerm term : open.terms()) {
      term.effectsBy(schema)
          .ifPresent(column -> groups.put(term.name(), Subsample.of(column.levels().size(), ROWS)));
    }
    Traces traces =
        Traces.read(
            run,
            threads,
            most,
            () -> draw -> numbers(draw, f, effects(layout.states(draw), groups)));
    List<CheckedQuantity.Series> series = CheckedQuantity.judge(traces, threads);
    SortedMap<Integer, Convergence> fitted = new TreeMap<>();
    IntStream.range(0, rows.length).forEach(i -> fitted.put(rows[i], series.get(i).figures()));
    List<CheckedQuantity> subjects = new ArrayList<>();
    int next = 0;
    for (String forest : run.info().settings().forests()) {
      subjects.add(
          new CheckedQuantity(
              next == 0 ? "f" : "forest " + forest, series.subList(next, next + rows.length)));
      next += rows.length;
    }
    CheckedQuantity ofRows = subjects.get(0);
    for (Map.Entry<String, int[]> term : groups.entrySet()) {
      boolean first = run.info().settings().find(Settings.GROUP).equals(Optional.of(term.getKey()));
      String name = first ? "group effects" : "effects of " + term.getKey();
      subjects.add(new CheckedQuantity(name, series.subList(next, next += term.getValue().length)));
    }
    List<String> names =
        Stream.concat(parameters(traces.first()), Stream.of(Columns.LEAVES)).toList();
    subjects.addAll(CheckedQuantity.each(names, series.subList(next, series.size())));
    subjects.addAll(ofVariables(traces.first(), most));
    subjects.removeIf(subject -> Double.isNaN(subject.check().ess()));
    int sigma = names.indexOf(AdditiveNoise.SIGMA);
    double noise = sigma < 0 ? 0 : series.get(next + sigma).figures().mean();
    return new Examination(
        subjects.stream().map(CheckedQuantity::check).toList(),
        subjects.stream().map(CheckedQuantity::decay).toList(),
        fitted,
        ofRows.precision(superchains),
        greatestMargin(
            subjects.stream()
                .filter(
                    subject ->
                        !SYMPTOMS.contains(subject.name()) && !describesSoftTrees(subject.name())),
            noise),
        superchains
            .map(
                nests ->
                    subjects.stream()
                        .map(subject -> subject.nestedRhat(nests, subjects.size()))
                        .toList())
            .orElse(List.of()));
  }

  /**
   * Whether a quantity says only how soft trees make up f. Many ways do equally well, and chains
   * pass among them far more slowly than f mixes.
   */
  private boolean describesSoftTrees(String quantity) {
    return !run.info().isStepwise()
        && (isShare(quantity) || OF_TREES.contains(quantity.substring(quantity.indexOf('/') + 1)));
  }

  /** The effects of some groups of each term. */
  private static double[] effects(Map<String, Term.State> states, Map<String, int[]> groups) {
    DoubleStream.Builder effects = DoubleStream.builder();
    states.forEach(
        (name, state) ->
            IntStream.of(groups.getOrDefault(name, new int[0]))
                .forEach(at -> effects.add(state.numbers()[at])));
    return effects.build().toArray();
  }

  /**
   * Those of f with all its terms, then of each further forest and of some groups, then the
   * parameters, and then the leaves.
   */
  private double[] numbers(Draw draw, ModelRows.Evaluator evaluator, double[] effects) {
    List<double[]> forests = evaluator.forests(draw);
    double[][] parts = forests.toArray(double[][]::new);
    parts[0] = evaluator.etas(draw, forests, new double[parts[0].length]).first();
    if (hasForestForEachClass) {
      centre(parts);
    }
    double[] f = Doubles.concat(Doubles.concat(parts), effects);
    double[] numbers = Arrays.copyOf(f, f.length + draw.values().size() + 1);
    int count = f.length;
    for (Map.Entry<String, Double> value : draw.values().entrySet()) {
      if (isJudged(value.getKey())) {
        numbers[count++] = value.getValue();
      }
    }
    numbers[count++] = draw.forest().leaves();
    return Arrays.copyOf(numbers, count);
  }

  /** What all classes' forests share has no bearing on any result, and only the prior moves it. */
  private static void centre(double[][] forests) {
    for (int row = 0; row < forests[0].length; row++) {
      double mean = 0;
      for (double[] forest : forests) {
        mean += forest[row] / forests.length;
      }
      for (double[] forest : forests) {
        forest[row] -= mean;
      }
    }
  }

  /**
   * The greatest margin of a much used variable's count of rules, over that count's posterior sd;
   * NaN for chains too short to judge.
   */
  public double countMargin() {
    if (isTooShortToJudge()) {
      return Double.NaN;
    }
    int[] used = new VariableUse(run, threads).visited();
    return greatestMargin(ofVariables(List.of(), used, mostDraws(Target.DEFAULT)).stream(), 0);
  }

  private double greatestMargin(Stream<CheckedQuantity> subjects, double sigma) {
    return subjects
        .mapToDouble(
            subject -> {
              Precision found = subject.precision(superchains);
              double least = subject.name().equals(AdditiveNoise.SIGMA) ? SIGMA_SLACK * sigma : 0;
              return found.sd() > 0 ? found.margin() / Math.max(least, found.sd()) : 0;
            })
        .max()
        .orElse(0);
  }

  /** Each column of draws.csv but the nuisance parameters, from all draws. */
  public Map<String, Convergence> columns() {
    int[] all = IntStream.range(0, schema.predictors().size()).toArray();
    Draw first = Traces.read(run, threads, 1, () -> draw -> new double[0]).first();
    List<String> names = Columns.names(schema, first, all);
    List<Convergence> figures =
        Traces.describe(
            run,
            threads,
            Traces.ALL,
            names.size(),
            () -> draw -> Columns.values(schema, draw, all),
            byChain -> {
              Traces traces = byChain.byStart();
              Timeline timeline = new Timeline(traces.logWeights());
              return i -> timeline.judge(traces.column(i), Convergence::new);
            });
    Map<String, Convergence> columns = new LinkedHashMap<>();
    IntStream.range(0, names.size()).forEach(i -> columns.put(names.get(i), figures.get(i)));
    columns.keySet().removeAll(nuisance);
    return columns;
  }

  /** Each move's counts, summed over the chains. */
  public List<MoveCount> moves() {
    Map<String, MoveCount> totals = new LinkedHashMap<>();
    chains.forEach(c -> c.moves().forEach(move -> totals.merge(move.name(), move, Diagnosis::sum)));
    return List.copyOf(totals.values());
  }

  private static MoveCount sum(MoveCount a, MoveCount b) {
    return new MoveCount(
        a.name(),
        a.proposed() + b.proposed(),
        a.accepted() + b.accepted(),
        a.seconds() + b.seconds());
  }

  /** The names of a draw's values, but for nuisance parameters and the shares of variables. */
  public Stream<String> parameters(Draw draw) {
    return draw.values().keySet().stream().filter(this::isJudged);
  }

  private boolean isJudged(String parameter) {
    return !isShare(parameter) && !nuisance.contains(parameter);
  }

  /** That of a further forest comes after the forest's name. */
  private static boolean isShare(String name) {
    return name.startsWith(SHARE) || name.contains("/" + SHARE);
  }

  /** Whether the chains agree on which variables they use, and how much. */
  private List<CheckedQuantity> ofVariables(Draw first, long most) {
    boolean fewTrees =
        ForestSpec.trees(ForestSpec.all(run.info().settings())) <= MOST_TREES_FOR_SPLITS;
    Settings settings = run.info().settings();
    List<CheckedQuantity> subjects = new ArrayList<>();
    for (String forest : settings.forests()) {
      String prefix = ForestSpec.prefix(forest) + SHARE;
      if (first.values().keySet().stream().anyMatch(name -> name.startsWith(prefix))) {
        List<String> shares =
            Arrays.stream(new VariableUse(new ForestRun(run, forest), threads).selected())
                .mapToObj(variable -> prefix + schema.predictors().get(variable).name() + "]")
                .filter(first.values()::containsKey)
                .toList();
        subjects.addAll(ofVariables(shares, new int[0], most));
      }
    }
    if (fewTrees) {
      subjects.addAll(ofVariables(List.of(), new VariableUse(run, threads).visited(), most));
    }
    return subjects;
  }

  /** These shares, and then the counts of rules on these variables. */
  private List<CheckedQuantity> ofVariables(List<String> shares, int[] counted, long most) {
    List<String> names = new ArrayList<>(shares);
    Arrays.stream(counted).forEach(variable -> names.add(Columns.splits(schema, variable)));
    Function<Draw, double[]> reader =
        draw -> {
          int[] splits = draw.forest().splits(schema.predictors().size());
          return Doubles.concat(
              amongThemselves(shares.stream().mapToDouble(draw::value).toArray()),
              Arrays.stream(counted).mapToDouble(variable -> splits[variable]).toArray());
        };
    return CheckedQuantity.each(
        names, CheckedQuantity.judge(Traces.read(run, threads, most, () -> reader), threads));
  }

  /**
   * Log shares rescaled to sum to 1. Otherwise a variable that has nearly all of the share would
   * only mirror the idle ones.
   */
  private static double[] amongThemselves(double[] logShares) {
    double logTotal = new LogSum(logShares).log();
    return Arrays.stream(logShares).map(log -> log - logTotal).toArray();
  }
}
