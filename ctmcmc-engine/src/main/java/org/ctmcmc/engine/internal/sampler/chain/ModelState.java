package org.ctmcmc.engine.internal.sampler.chain;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Parametric;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.jspecify.annotations.Nullable;

/** The state of a chain: its terms, and the likelihood at its present parameters. */
final class ModelState {
  private static final Class<?> UNORDERED = Map.of("a", 0, "b", 0).getClass();

  final ChainRandom random;
  final ForestTerm[] terms;

  private final double centre;
  private final boolean priorOnly;

  /** Each row's centre plus offset. */
  private final double[] base;

  private final double[] eta;
  private Observations observations;
  private Likelihood likelihood;

  ModelState(Problem problem, ChainRandom random, Tallies tallies, Workers workers) {
    Model model = problem.model();
    this.random = random;
    centre = model.settings().get(Settings.CENTRE);
    priorOnly = model.settings().get(Settings.PRIOR_ONLY);
    observations = model.observations();
    likelihood = model.likelihood();
    base = new double[model.data().rows()];
    eta = new double[base.length];
    terms =
        model.forests().stream()
            .map(forest -> new ForestTerm(problem, forest, random, tallies, workers))
            .toArray(ForestTerm[]::new);
    setOffset(model.offset());
  }

  /** Hands a term its working problem, given the others. */
  void begin(ForestTerm term) {
    term.begin(likelihood, observations, etaWithout(term));
  }

  /** Updates the parameters, given the trees. */
  void refresh() {
    Likelihood next =
        priorOnly
            ? likelihood.refresh(Observations.of(), new double[0], random)
            : likelihood.refresh(observations, etaWithout(null), random);
    likelihood = Contract.refreshed(likelihood, next, "likelihood");
    for (ForestTerm term : terms) {
      term.refreshPriors();
    }
  }

  private double[] etaWithout(@Nullable ForestTerm excluded) {
    System.arraycopy(base, 0, eta, 0, eta.length);
    for (ForestTerm term : terms) {
      if (term != excluded) {
        double[] sums = term.sums;
        for (int row = 0; row < eta.length; row++) {
          eta[row] += sums[row];
        }
      }
    }
    return eta;
  }

  /** The value of f at each row, computed afresh from the trees. */
  double[] fitted() {
    double[] f = new double[base.length];
    Arrays.fill(f, centre);
    for (ForestTerm term : terms) {
      term.addTo(f);
    }
    return f;
  }

  /** The log likelihood of the training rows, given f at each. */
  double logLikelihood(double[] f) {
    double[] withOffset = new double[f.length];
    for (int row = 0; row < f.length; row++) {
      withOffset[row] = f[row] + (base[row] - centre);
    }
    return Contract.logValue(
        likelihood.logDensity(observations, withOffset), "likelihood", likelihood);
  }

  /** The trees of all terms. */
  Forest forest() {
    List<Tree> shapes = new ArrayList<>();
    double[][] values = new double[terms.length][];
    for (int term = 0; term < terms.length; term++) {
      shapes.addAll(terms[term].shapes());
      values[term] = terms[term].values();
    }
    return new Forest(centre, shapes, Doubles.concat(values));
  }

  Map<String, Double> parameters() {
    Map<String, Double> parameters = new LinkedHashMap<>(parametersOf(likelihood));
    for (ForestTerm term : terms) {
      addParameters(term.leafPrior(), parameters);
      addParameters(term.variablePrior(), parameters);
    }
    return parameters;
  }

  private static void addParameters(Parametric<?> prior, Map<String, Double> parameters) {
    parametersOf(prior)
        .forEach(
            (name, value) -> {
              if (parameters.put(name, value) != null) {
                throw Contract.breach(
                    "prior",
                    prior,
                    "has the parameter '" + name + "', and so has another part of the model");
              }
            });
  }

  /** Sorts by name what {@code Map.of} lists in an order that differs from one JVM to the next. */
  private static Map<String, Double> parametersOf(Parametric<?> part) {
    Map<String, Double> parameters = part.parameters();
    return UNORDERED.isInstance(parameters) ? new TreeMap<>(parameters) : parameters;
  }

  /** Changes nothing if a part refuses its values. */
  void setParameters(Map<String, Double> changes) {
    Map<String, Double> parameters = parameters();
    changes.forEach(
        (name, value) -> {
          if (parameters.replace(name, value) == null) {
            throw new BadInputException("the model has no parameter '" + name + "'");
          }
        });
    Likelihood next = likelihood.withParameters(parameters);
    List<LeafPrior> ofLeaves =
        Stream.of(terms).map(t -> t.leafPrior().withParameters(parameters)).toList();
    List<VariablePrior> ofVariables =
        Stream.of(terms).map(t -> t.variablePrior().withParameters(parameters)).toList();
    for (int term = 0; term < terms.length; term++) {
      terms[term].setPriors(ofLeaves.get(term), ofVariables.get(term));
    }
    likelihood = next;
  }

  void setObservations(Observations changed) {
    requireRows(changed.rows(), "responses");
    observations = changed;
  }

  void setOffset(double[] offset) {
    requireRows(offset.length, "offsets");
    Arrays.setAll(base, row -> centre + offset[row]);
  }

  /** Replaces the trees of all terms. */
  void plant(Forest forest) {
    int first = 0;
    for (ForestTerm term : terms) {
      term.plant(forest, first);
      term.resum();
      first += term.trees.length;
    }
  }

  ChainMemory memory() {
    List<ChainMemory.Term> saved =
        Stream.of(terms)
            .map(
                term ->
                    new ChainMemory.Term(term.sums.clone(), term.headings(), term.kernel.tuning()))
            .toList();
    return new ChainMemory(random.save(), parameters(), forest(), saved, 0, List.of());
  }

  void restore(ChainMemory memory) {
    random.restore(memory.random());
    setParameters(memory.parameters());
    plant(memory.forest());
    for (int term = 0; term < terms.length; term++) {
      ChainMemory.Term saved = memory.terms().get(term);
      requireRows(saved.sums().length, "saved fitted values");
      System.arraycopy(saved.sums(), 0, terms[term].sums, 0, base.length);
      terms[term].setHeadings(saved.headings());
      terms[term].kernel.restore(saved.tuning());
    }
  }

  private void requireRows(int count, String what) {
    if (count != base.length) {
      throw new BadInputException(count + " " + what + " were given for " + base.length + " rows");
    }
  }
}
