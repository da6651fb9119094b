package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.predict.DrawnTerm;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.Poisson;

/** The checks of some terms, in a small model that also has a forest. */
public final class TermChecks {
  private static final int ROWS = 20, STEPS = 30;

  /** The first of the made-up predictors is constant within the made-up groups. */
  private static final List<String> PREDICTORS = List.of("x1", "x2");

  private static final String RESPONSE = "the response";

  private final Conditions conditions;
  private final Map<String, Term> terms = new LinkedHashMap<>();

  private TermChecks(List<Term> all, Conditions conditions) {
    this.conditions = conditions;
    all.forEach(term -> terms.put("term " + (terms.size() + 1), term));
  }

  /** The probes, in order. */
  public static List<Probe> of(List<Term> terms, Conditions conditions) {
    TermChecks checks = new TermChecks(terms, conditions);
    List<Probe> probes = new ArrayList<>();
    probes.add(Probe.prerequisite("values", checks::values));
    probes.add(Probe.check("resuming", checks::resuming));
    probes.add(checks.joint(" under normal noise", new Gaussian()));
    if (terms.stream().noneMatch(Term::needsNormalProblem)) {
      probes.add(checks.joint(" under Poisson counts", new Poisson()));
    }
    return probes;
  }

  private Probe joint(String suffix, Likelihood family) {
    return JointDistribution.probe(
        suffix,
        () -> assembly(family),
        conditions,
        "update() or a trade does not leave the posterior invariant, or simulate() draws from another prior than they assume.");
  }

  private Assembly assembly(Likelihood family) {
    Assembly parts = new Assembly();
    parts.likelihood = family;
    parts.sampler = TermLayout.write(terms, parts.sampler);
    Settings settings = parts.sampler.with(Settings.CUTS, 2);
    Table own =
        conditions
            .table()
            .map(given -> given.table().without(List.of(given.response())))
            .map(all -> all.select(Subsample.of(all.rows(), JointDistribution.MOST_ROWS)))
            .orElseGet(this::madeUp);
    Table table =
        TermRows.withGroupsAsLevels(
            own.with(Column.numeric(RESPONSE, new double[own.rows()])), settings);
    Schema schema = Training.schema(table, RESPONSE, settings, Responses.of(new Poisson()));
    TermRows rows = new TermRows(table, BinnedData.of(schema.predictors(), table), settings);
    parts.problem = new SmallProblem(table.source(), rows.bins(), 0, 1);
    double scale = Assembly.LEAF_SD * Math.sqrt(Assembly.TREES);
    terms.forEach(
        (name, term) -> parts.terms.add(new FittedTerm(name, term, term.calibrate(rows, scale))));
    parts.rows = Optional.of(rows);
    return parts;
  }

  private Table madeUp() {
    Map<String, IntToDoubleFunction> columns =
        new TreeMap<>(
            Map.of(
                PREDICTORS.get(0), row -> row % 4 < 2 ? 0 : 1, PREDICTORS.get(1), row -> row % 3));
    Map<String, Term.Role> roles = new TreeMap<>();
    terms.values().forEach(term -> roles.putAll(term.columns()));
    int groupings = 0;
    for (Map.Entry<String, Term.Role> column : roles.entrySet()) {
      int turn = columns.size();
      int levels = column.getValue() == Term.Role.GROUP ? 4 + groupings++ : 0;
      columns.put(column.getKey(), row -> levels > 0 ? row % levels : 0.5 + Math.sin(turn * row));
    }
    return Table.of(
        columns.entrySet().stream()
            .map(
                column ->
                    Column.numeric(
                        column.getKey(),
                        IntStream.range(0, ROWS).mapToDouble(column.getValue()).toArray()))
            .toList());
  }

  private Problem problem(Assembly parts) {
    int rows = parts.problem.data().rows();
    Observations data =
        Observations.of(IntStream.range(0, rows).mapToDouble(row -> 2 * Math.cos(row)).toArray());
    return Problem.of(
        parts.model(data, new double[rows], new double[1], conditions.seed()), Hardware.DEFAULT);
  }

  /**
   * What a chain adds at its rows is what its draws predict there, whatever rows are beside them.
   */
  private String values() {
    Assembly parts = assembly(new Gaussian());
    Problem problem = problem(parts);
    TermRows all = parts.rows.orElseThrow();
    int[] some = {all.size() - 1, 0, all.size() / 2};

    RunInfo info =
        new RunInfo(
            problem.model().spec().settings(),
            new Schema(all.all().predictors(), RESPONSE, List.of()),
            all.size(),
            "",
            "");
    ModelRows rows = new ModelRows(info, parts.terms, all.select(some), new double[some.length]);
    ModelRows.Evaluator atSome = rows.scalarEvaluator();
    MarkovChain chain = new MarkovChain(problem, 0, Workers.serial());
    for (int step = 0; step < STEPS; step++) {
      chain.step();
      rows.terms(chain.draw()).forEach(TermChecks::requireProducts);
      double[] predicted = atSome.etas(chain.draw()).first();
      for (int i = 0; i < some.length; i++) {
        if (!Quadrature.agree(predicted[i], chain.fitted()[some[i]])) {
          throw new Violation(
              Probe.text(
                  "the chain has f = %.6g at row %d, but its draw predicts %.6g.",
                  chain.fitted()[some[i]], some[i] + 1, predicted[i]),
              "values() and the evaluator differ, state() leaves something out, or the evaluator takes from its rows what calibrate() should have.");
        }
      }
    }
    return "a draw predicts what its chain had";
  }

  private static void requireProducts(DrawnTerm term) {
    double[] values = term.values();
    double[] sums =
        term.products().stream()
            .flatMap(product -> product.values().stream().reduce(MathArrays::ebeMultiply).stream())
            .reduce(MathArrays::ebeAdd)
            .orElse(values);
    for (int row = 0; row < values.length; row++) {
      if (!Quadrature.agree(sums[row], values[row])) {
        throw new Violation(
            Probe.text(
                "the products add up to %.6g where the value is %.6g.", sums[row], values[row]),
            "products() and values() of the evaluator differ.");
      }
    }
  }

  private String resuming() {
    Problem problem = problem(assembly(new Gaussian()));
    MarkovChain chain = new MarkovChain(problem, 0, Workers.serial());
    for (int step = 0; step < STEPS; step++) {
      MarkovChain resumed = MarkovChain.restore(problem, chain.state(), Workers.serial());
      Stream.of(chain, resumed).forEach(MarkovChain::step);
      if (!chain.draw().equals(resumed.draw())) {
        throw new Violation(
            "a chain that goes on from a checkpoint after " + step + " steps makes another draw.",
            "restore() leaves something out, or update() depends on more than state() and tuning() hold, such as other random numbers.");
      }
    }
    return "a chain goes on from its checkpoints bit for bit";
  }
}
