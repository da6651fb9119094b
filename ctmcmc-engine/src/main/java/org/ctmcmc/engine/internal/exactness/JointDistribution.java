package org.ctmcmc.engine.internal.exactness;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;

/**
 * The joint-distribution test of Geweke (2004), through the real sampler: sweeps that alternate
 * with fresh responses must keep the joint distribution of parameters, trees and data. Each trial
 * starts from that distribution, so slow mixing raises no alarm. When the likelihood cannot
 * simulate its responses they stay fixed, and trials start from their posterior.
 */
final class JointDistribution {
  private static final int TRIALS = 10_000;
  private static final int SWEEPS = 3;

  private final Assembly parts;
  private final BinnedData rows;
  private final RandomGenerator random;
  private final double[] offset;
  private final Observations fixed;
  private final boolean simulates;
  private final MarkovChain chain;
  private final ForestPrior forests;
  private final Hyperprior<Likelihood> likelihoods;
  private final Hyperprior<LeafPrior> leafPriors;
  private final Hyperprior<VariablePrior> variablePriors;

  private record State(
      Forest forest, Map<String, Double> parameters, Likelihood likelihood, Observations data) {}

  private JointDistribution(Assembly parts, long seed) {
    this.parts = parts;
    rows = parts.problem.data();
    random = new ChainRandom(seed, 1);
    offset = IntStream.range(0, rows.rows()).mapToDouble(row -> (row % 3 - 1) * 0.3).toArray();
    fixed = Responses.madeUp(parts.likelihood, rows.rows(), random);
    simulates = Responses.simulated(parts.likelihood, fixed, offset, random).isPresent();
    chain = parts.chain(fixed, offset, seed);
    forests = new ForestPrior(parts.problem.root(), Assembly.TREES, parts.treePrior, random);
    likelihoods = Hyperprior.ofLikelihood(parts.likelihood, random);
    leafPriors = Hyperprior.ofLeaves(parts.leafPrior, random);
    variablePriors = Hyperprior.ofVariables(parts.variablePrior, random);
  }

  /** The test of a model, with what would explain its failure once all other checks pass. */
  static Probe probe(String suffix, Assembly parts, long seed, String likelyCause) {
    return new Probe(
        "joint distribution" + suffix, Probe.Role.OVERALL, () -> check(parts, seed, likelyCause));
  }

  private static String check(Assembly parts, long seed, String likelyCause) {
    JointDistribution test = new JointDistribution(parts, seed);
    String result =
        new Invariance<>(
                test::draw,
                state -> test.simulates ? 0 : test.logLikelihood(state),
                test::update,
                test::summaries)
            .test(TRIALS, test.random, likelyCause);
    return result + (test.simulates ? "" : ", on fixed data, as simulate() gives none");
  }

  private State draw() {
    Likelihood likelihood = likelihoods.get();
    LeafPrior leafPrior = leafPriors.get();
    VariablePrior variablePrior = variablePriors.get();
    Map<String, Double> parameters = new LinkedHashMap<>(likelihood.parameters());
    parameters.putAll(leafPrior.parameters());
    parameters.putAll(variablePrior.parameters());
    Forest forest = forests.draw(variablePrior.logWeights(rows.predictors()), leafPrior);
    return withFreshData(new State(forest, parameters, likelihood, fixed));
  }

  private State withFreshData(State state) {
    if (!simulates) {
      return state;
    }
    Observations data =
        Responses.simulated(state.likelihood, fixed, eta(state), random).orElseThrow();
    return new State(state.forest, state.parameters, state.likelihood, data);
  }

  private State update(State start) {
    chain.setParameters(start.parameters);
    chain.setForest(start.forest);
    State state = sweep(start);
    for (int sweep = 1; sweep < SWEEPS; sweep++) {
      state = sweep(withFreshData(state));
    }
    return state;
  }

  private State sweep(State state) {
    chain.setObservations(state.data);
    chain.step();
    Draw draw = chain.draw();
    Map<String, Double> parameters = new LinkedHashMap<>(draw.values());
    parameters.keySet().retainAll(state.parameters.keySet());
    return new State(
        draw.forest(), parameters, parts.likelihood.withParameters(parameters), state.data);
  }

  private double[] f(State state) {
    double[] f = new double[rows.rows()];
    Arrays.setAll(f, row -> state.forest.evaluate(rows, row));
    return f;
  }

  private double[] eta(State state) {
    double[] eta = f(state);
    Arrays.setAll(eta, row -> eta[row] + offset[row]);
    return eta;
  }

  private double logLikelihood(State state) {
    return state.likelihood.logDensity(state.data, eta(state));
  }

  private Map<String, Double> summaries(State state) {
    Map<String, Double> values = new LinkedHashMap<>(state.parameters);
    Forest forest = state.forest;
    double[] f = f(state);
    values.put("leaves", (double) forest.leaves());
    int[] splits = forest.splits(rows.predictors().size());
    for (int variable = 0; variable < splits.length; variable++) {
      String name = rows.predictors().get(variable).name();
      int root = variable;
      values.put("rules on " + name, (double) splits[variable]);
      values.put(
          "roots on " + name,
          (double)
              forest.trees().stream()
                  .filter(t -> !t.isLeaf() && t.rule().variable() == root)
                  .count());
    }
    values.put("the mean of f", Arrays.stream(f).average().orElseThrow());
    values.put("the mean of f^2", Arrays.stream(f).map(x -> x * x).average().orElseThrow());
    values.put("the log likelihood", logLikelihood(state));
    return values;
  }
}
