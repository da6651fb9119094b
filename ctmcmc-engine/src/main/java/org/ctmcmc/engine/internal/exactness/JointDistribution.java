package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.LearnedTreePrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.ForestPriors;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;

/**
 * The joint-distribution test of Geweke (2004), through the real sampler: sweeps that alternate
 * with fresh responses must keep the joint distribution of parameters, trees and data. Each trial
 * starts from that distribution, so slow mixing raises no alarm. When the likelihood cannot
 * simulate its responses they stay fixed, and trials start from their posterior.
 */
final class JointDistribution {
  private static final int TRIALS = 10_000;
  private static final int SWEEPS = 3;
  static final int MOST_ROWS = 24;

  private final Assembly parts;
  private final BinnedData rows;
  private final RandomGenerator random;
  private final Model model;
  private final RunInfo info;
  private final boolean simulates;
  private final MarkovChain chain;
  private final Hyperprior<Likelihood> likelihoods;
  private final Hyperprior<LeafPrior> leafPriors;
  private final Hyperprior<VariablePrior> variablePriors;
  private final Optional<Hyperprior<LearnedTreePrior>> treePriors;

  /** The parameters whose prior cannot be drawn from, and which are put back after each sweep. */
  private final Map<String, Double> held = new HashMap<>();

  private final List<Term.Sampler> terms;
  private final List<Term.Evaluator> evaluators;

  private record State(
      List<Forest> forests,
      List<Term.State> terms,
      Map<String, Double> parameters,
      Likelihood likelihood,
      Observations data) {}

  private JointDistribution(Assembly parts, Conditions conditions) {
    this.parts = parts;
    random = new ChainRandom(conditions.seed(), 1);
    parts.problem = parts.problem.withAtMost(MOST_ROWS);
    rows = parts.problem.data();
    KitRows some =
        parts.readsResponse
            ? KitRows.of(parts.likelihood, rows.rows(), conditions, random)
            : KitRows.madeUp(parts.likelihood, rows.rows(), random);
    KitRows fixed =
        some.select(IntStream.range(0, rows.rows()).map(row -> row % some.rows()).toArray())
            .simulable(parts.likelihood);
    simulates = KitRows.simulated(parts.likelihood, fixed.data(), fixed.etas(), random).isPresent();
    model =
        parts.model(
            fixed.data(),
            IntStream.range(0, rows.rows()).mapToDouble(row -> (row % 3 - 1) * 0.3).toArray(),
            Stream.of(fixed.etas().values()).mapToDouble(StatUtils::mean).toArray(),
            conditions.seed());
    info =
        new RunInfo(
            model.spec().settings(),
            new Schema(rows.predictors(), "", List.of()),
            rows.rows(),
            "",
            "");
    chain = new MarkovChain(Problem.of(model, Hardware.DEFAULT), 0, Workers.serial());
    terms = parts.terms.stream().map(model::sampler).toList();
    evaluators =
        parts.terms.stream()
            .map(term -> term.term().evaluator(parts.rows.orElseThrow(), term.constants()))
            .toList();
    likelihoods = Hyperprior.ofLikelihood(parts.likelihood, random);
    leafPriors = Hyperprior.ofLeaves(parts.leafPrior, random);
    variablePriors = Hyperprior.ofVariables(parts.variablePrior, random);
    treePriors =
        model
            .forests()
            .get(0)
            .priors()
            .learnedTrees()
            .map(prior -> Hyperprior.ofTrees(prior, random));
    Stream.of(likelihoods, leafPriors, variablePriors).forEach(prior -> held.putAll(prior.held()));
    treePriors.ifPresent(prior -> held.putAll(prior.held()));
  }

  /** The test of a model, with what would explain its failure once all other checks pass. */
  static Probe probe(
      String suffix, Supplier<Assembly> parts, Conditions conditions, String likelyCause) {
    return new Probe(
        "joint distribution" + suffix,
        Probe.Role.OVERALL,
        () -> check(parts.get(), conditions, likelyCause));
  }

  private static String check(Assembly parts, Conditions conditions, String likelyCause) {
    JointDistribution test = new JointDistribution(parts, conditions);
    String result =
        new Invariance<>(
                test::draw,
                state -> test.simulates ? 0 : test.logLikelihood(state),
                test::update,
                test::summaries)
            .test(conditions.trials(TRIALS), test.random, likelyCause);
    return result
        + (test.simulates ? "" : ", on fixed data, as simulate() gives none")
        + (test.held.isEmpty()
            ? ""
            : ", at fixed parameters, as their prior is too wide to draw from");
  }

  private State draw() {
    Likelihood likelihood = likelihoods.get();
    LeafPrior leafPrior = leafPriors.get();
    VariablePrior variablePrior = variablePriors.get();
    Map<String, Double> parameters = new LinkedHashMap<>(likelihood.parameters());
    parameters.putAll(leafPrior.parameters());
    parameters.putAll(variablePrior.parameters());
    Optional<LearnedTreePrior> treePrior = treePriors.map(Hyperprior::get);
    treePrior.ifPresent(prior -> parameters.putAll(prior.parameters()));
    List<Forest> forests = new ArrayList<>();
    for (ForestModel forest : model.forests()) {
      boolean main = forests.isEmpty();
      ForestPriors priors = forest.priors();
      forests.add(
          new ForestPrior(
                  parts.problem.root(),
                  main && treePrior.isPresent() ? priors.with(treePrior.get()) : priors,
                  random)
              .draw(
                  Assembly.TREES,
                  model.spec(forest).centre(),
                  (main ? variablePrior : priors.variables()).logWeights(rows.predictors()),
                  main ? leafPrior : priors.leaves()));
    }
    List<Term.State> states =
        terms.stream()
            .map(
                term ->
                    term.simulate(random)
                        .orElseThrow(
                            () ->
                                new Probe.Impossible(
                                    "the term's sampler has no simulate(), to draw from its prior")))
            .toList();
    return withFreshData(new State(forests, states, parameters, likelihood, model.observations()));
  }

  private State withFreshData(State state) {
    if (!simulates) {
      return state;
    }
    Observations data =
        KitRows.simulated(state.likelihood, model.observations(), etas(state), random)
            .orElseThrow();
    return new State(state.forests, state.terms, state.parameters, state.likelihood, data);
  }

  private State update(State start) {
    chain.setParameters(start.parameters);
    chain.setTerms(start.forests, start.terms);
    State state = sweep(start);
    for (int sweep = 1; sweep < SWEEPS; sweep++) {
      state = sweep(withFreshData(state));
    }
    return state;
  }

  private State sweep(State state) {
    chain.setObservations(state.data);
    chain.step();
    if (!held.isEmpty()) {
      chain.setParameters(held);
    }
    Draw draw = chain.draw();
    Map<String, Double> parameters = new LinkedHashMap<>(draw.values());
    parameters.keySet().retainAll(state.parameters.keySet());
    return new State(
        info.forests(draw),
        List.copyOf(info.terms(draw).values()),
        parameters,
        parts.likelihood.withParameters(parameters),
        state.data);
  }

  private double[] values(Forest forest) {
    double[] f = new double[rows.rows()];
    Arrays.setAll(f, row -> forest.evaluate(rows, row));
    return f;
  }

  private Etas etas(State state) {
    Etas etas = Etas.zeros(state.forests.size(), rows.rows());
    etas.add(0, 0, model.offset(), null);
    for (int forest = 0; forest < state.forests.size(); forest++) {
      int eta = forest == 0 ? 0 : model.spec(model.forests().get(forest)).eta();
      etas.add(eta, 0, values(state.forests.get(forest)), null);
    }
    IntStream.range(0, terms.size()).forEach(term -> etas.add(0, 0, values(state, term), null));
    return etas;
  }

  private double[] values(State state, int term) {
    return evaluators.get(term).values(state.terms.get(term), name -> 0);
  }

  private double logLikelihood(State state) {
    return etas(state).logDensity(state.likelihood, state.data);
  }

  private Map<String, Double> summaries(State state) {
    Map<String, Double> values = new LinkedHashMap<>(state.parameters);
    for (int term = 0; term < terms.size(); term++) {
      Term.State own = state.terms.get(term);
      String of = " of term " + (term + 1);
      terms
          .get(term)
          .state()
          .parameters()
          .keySet()
          .forEach(name -> values.put(name, own.parameter(name)));
      summarise(own.trees(), values(state, term), (name, value) -> values.put(name + of, value));
      double[] numbers = own.numbers().length > 0 ? own.numbers() : new double[1];
      values.put("the first number" + of, numbers[0]);
      values.put("the last number" + of, numbers[numbers.length - 1]);
    }
    for (int forest = 0; forest < state.forests.size(); forest++) {
      String suffix = forest == 0 ? "" : " in the forest " + model.forests().get(forest).name();
      summarise(
          state.forests.get(forest),
          values(state.forests.get(forest)),
          (name, value) -> values.put(name + suffix, value));
    }
    values.put("the log likelihood", logLikelihood(state));
    return values;
  }

  private void summarise(Forest forest, double[] f, BiConsumer<String, Double> summary) {
    summary.accept("leaves", (double) forest.leaves());
    int[] splits = forest.splits(rows.predictors().size());
    double[] cuts = new double[splits.length];
    int[] roots = new int[splits.length];
    for (Tree tree : forest.trees()) {
      if (!tree.isLeaf()) {
        roots[tree.rule().variable()]++;
        cuts[tree.rule().variable()] += tree.rule() instanceof SplitRule.Cut cut ? cut.cut() : 0;
      }
    }
    for (int variable = 0; variable < splits.length; variable++) {
      String name = rows.predictors().get(variable).name();
      summary.accept("rules on " + name, (double) splits[variable]);
      summary.accept("roots on " + name, (double) roots[variable]);
      summary.accept("the sum of the roots' cuts on " + name, cuts[variable]);
    }
    summary.accept("the mean of f", StatUtils.mean(f));
    summary.accept("the mean of f^2", StatUtils.sumSq(f) / f.length);
  }
}
