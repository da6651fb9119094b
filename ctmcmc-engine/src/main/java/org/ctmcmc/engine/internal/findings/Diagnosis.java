package org.ctmcmc.engine.internal.findings;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.internal.rows.ForestEvaluator;
import org.ctmcmc.engine.internal.run.Threads;
import org.ctmcmc.engine.internal.series.Timeline;

/** Judges a run that has draws. */
public final class Diagnosis {
  private static final int ROWS = 64;
  private static final double ROWS_EXCUSED = 0.1;
  private static final int FEWEST_DRAWS = 20;

  /** A verdict thins a long run to this many draws, or to so many for each effective one wanted. */
  private static final int MOST_DRAWS = 8192, DRAWS_PER_EFFECTIVE = 20;

  /** In larger sums, trees trade rules without changing f, and their counts say little. */
  private static final int MOST_TREES_FOR_SPLITS = 10;

  /** A variable is in use when some chain has this many rules on it, on average. */
  private static final double IN_USE = 0.1;

  private static final int MOST_SPLIT_COUNTS = 32;
  private static final long MOST_NUMBERS = 1 << 23;

  private final StoredRun run;
  private final Schema schema;
  private final Threads threads;
  private final List<ChainState> chains;

  /** Reads no draws yet. */
  public Diagnosis(StoredRun run, Threads threads) {
    this.run = run;
    this.threads = threads;
    schema = run.info().schema();
    chains = Traces.begun(run);
  }

  /** See {@link Verdict}. */
  public Verdict verdict(Target target) {
    int draws = chains.stream().mapToInt(ChainState::draws).min().orElseThrow();
    if (draws < FEWEST_DRAWS) {
      return new Verdict(target, List.of(), new TreeMap<>(), chains.size(), draws);
    }
    long most = (long) Math.max(MOST_DRAWS, DRAWS_PER_EFFECTIVE * target.ess());
    most = Math.max(most, 10L * FEWEST_DRAWS * chains.size());
    int[] rows = Rows.sample(run.info().rows(), ROWS);
    BinnedData data = BinnedData.of(schema.predictors(), run.training().select(rows));
    int[] variables = variablesInUse();
    Traces traces =
        Traces.read(
            run,
            threads,
            most,
            () -> {
              ForestEvaluator f = new ForestEvaluator(data);
              return draw ->
                  Doubles.concat(
                      f.evaluate(draw.forest()), Columns.values(schema, draw, variables));
            });
    List<Convergence> figures = judge(traces);
    SortedMap<Integer, Convergence> fitted = new TreeMap<>();
    IntStream.range(0, rows.length).forEach(i -> fitted.put(rows[i], figures.get(i)));
    List<Check> checks = new ArrayList<>(List.of(ofRows(figures.subList(0, rows.length))));
    List<String> names = Columns.names(schema, traces.first(), variables);
    for (int i = 0; i < names.size(); i++) {
      checks.add(check(names.get(i), figures.get(rows.length + i)));
    }
    checks.removeIf(check -> Double.isNaN(check.ess()));
    return new Verdict(target, checks, fitted, chains.size(), draws);
  }

  /** Each column of draws.csv, from all draws, as many columns at a time as memory allows. */
  public Map<String, Convergence> columns() {
    int[] all = IntStream.range(0, schema.predictors().size()).toArray();
    long draws = chains.stream().mapToLong(ChainState::draws).sum();
    int batch = (int) Math.max(1, MOST_NUMBERS / draws);
    Map<String, Convergence> columns = new LinkedHashMap<>();
    for (int from = 0; from == 0 || from < all.length; from += batch) {
      int[] some = Arrays.copyOfRange(all, from, Math.min(all.length, from + batch));
      Traces traces =
          Traces.read(run, threads, Long.MAX_VALUE, () -> d -> Columns.values(schema, d, some));
      List<String> names = Columns.names(schema, traces.first(), some);
      List<Convergence> figures = judge(traces);
      IntStream.range(0, names.size()).forEach(i -> columns.put(names.get(i), figures.get(i)));
    }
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

  private List<Convergence> judge(Traces traces) {
    Timeline timeline = new Timeline(traces.logWeights());
    Convergence[] figures = new Convergence[traces.width()];
    threads.forEach(figures.length, i -> figures[i] = timeline.judge(traces.column(i)));
    return List.of(figures);
  }

  private int[] variablesInUse() {
    if (run.info().settings().get(Settings.TREES) > MOST_TREES_FOR_SPLITS) {
      return new int[0];
    }
    double[][] rules = new double[chains.size()][];
    threads.forEach(chains.size(), chain -> rules[chain] = meanRules(chains.get(chain)));
    double[] use = new double[schema.predictors().size()];
    Arrays.setAll(
        use, v -> Arrays.stream(rules).mapToDouble(chain -> chain[v]).max().orElseThrow());
    return IntStream.range(0, use.length)
        .filter(variable -> use[variable] >= IN_USE)
        .boxed()
        .sorted(Comparator.comparingDouble(variable -> -use[variable]))
        .limit(MOST_SPLIT_COUNTS)
        .mapToInt(variable -> variable)
        .sorted()
        .toArray();
  }

  /** Weights are left out, since this only picks what to look at. */
  private double[] meanRules(ChainState chain) {
    double[] rules = new double[schema.predictors().size()];
    double each = 1.0 / chain.draws();
    run.replay(
        chain.chain(),
        (Draw draw) ->
            draw.forest().trees().forEach(t -> t.forEachRule(r -> rules[r.variable()] += each)));
    return rules;
  }

  /** A tail ESS that is undefined, as that of a count often is, is no evidence against a run. */
  private static Check check(String name, Convergence figures) {
    return new Check(
        name,
        figures.rhat(),
        figures.essTail() < figures.essBulk() ? figures.essTail() : figures.essBulk());
  }

  private static Check ofRows(List<Convergence> rows) {
    List<Check> checks = rows.stream().map(row -> check("f", row)).toList();
    int excused = (int) (ROWS_EXCUSED * rows.size());
    return new Check(
        "f",
        checks.stream().mapToDouble(Check::rhat).sorted().toArray()[rows.size() - 1 - excused],
        checks.stream().mapToDouble(Check::ess).sorted().toArray()[excused]);
  }
}
