package org.ctmcmc.engine.internal.sampler.chain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.likelihood.Conditional;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafProblem;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.ParameterNames;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.move.Tallies;
import org.ctmcmc.engine.internal.spec.ForestSpec;
import org.jspecify.annotations.Nullable;

/** The state of a chain: its terms, and the likelihood at its present parameters. */
final class ModelState {
  /**
   * To sum the trees of a longer table costs half a sweep, so its log likelihood makes do with the
   * sums that the sampler itself goes by.
   */
  private static final int MOST_ROWS_SUMMED_AFRESH = 20_000;

  final ChainRandom random;
  final List<RunningForest> forests = new ArrayList<>();

  /** The forests, and then the other terms. */
  final List<PlacedTerm> terms = new ArrayList<>();

  private final List<ForestSpec> specs;
  private final TermProblem.Chainwide shared;
  private final double[] offset;
  private final double[] zeros;
  private final Etas etas;
  private Observations observations;
  private Likelihood likelihood;

  /** Whether the likelihood has been seen to take other values of its parameters. */
  private boolean rebuilds;

  ModelState(Problem problem, ChainRandom random, Tallies tallies, Workers workers) {
    Model model = problem.model();
    this.random = random;
    observations = model.observations();
    likelihood = model.likelihood();
    offset = model.offset().clone();
    zeros = new double[offset.length];
    etas = Etas.zeros(Etas.count(likelihood), offset.length);
    for (ForestModel forest : model.forests()) {
      RunningForest term =
          forest.move().isPresent()
              ? new SoftForest(problem, forest, random, tallies)
              : new ForestTerm(problem, forest, random, tallies, workers);
      forests.add(term);
      ForestSpec spec = model.spec(forest);
      terms.add(
          new PlacedTerm(forest.name(), term, spec.eta(), spec.centre(), forest.multiplier()));
    }
    model
        .terms()
        .forEach(term -> terms.add(new PlacedTerm(term.name(), model.sampler(term), 0, 0, null)));
    terms.forEach(term -> term.findTrades(terms));
    specs = model.forests().stream().map(model::spec).toList();
    ForestModel main = model.forests().get(0);
    boolean gaussian = LeafProblem.Kind.of(model, main) == LeafProblem.Kind.GAUSSIAN;
    shared = new TermProblem.Chainwide(model.spec(), random, gaussian, main);
  }

  /** What a term's update is conditional on, which holds until another term changes. */
  Conditional given(PlacedTerm term) {
    fillEtas();
    fillEta(term.eta, term);
    return conditional(term, etas.given(likelihood, term.eta));
  }

  private Conditional conditional(PlacedTerm term, Likelihood given) {
    return new Conditional(given, observations, etas.values()[term.eta], term.multiplier);
  }

  /** Updates each term from this one on given the others, and then the parameters. */
  void update(int first, long done) {
    if (etas.values().length > 1 || first == terms.size()) {
      fillEtas();
    }
    IntFunction<Likelihood> turns = etas.inTurn(likelihood);
    for (PlacedTerm term : terms.subList(first, terms.size())) {
      Likelihood given = turns.apply(term.eta);
      term.trade(random);
      fillEta(term.eta, term);
      term.update(new TermProblem(conditional(term, given), term.sampler, done, shared));
      fillEta(term.eta, null);
    }
    Likelihood next =
        shared.spec().priorOnly()
            ? Etas.zeros(etas.values().length, 0).refresh(likelihood, Observations.of(), random)
            : etas.refresh(likelihood, observations, random);
    Likelihood last = likelihood;
    likelihood = Contract.refreshed(last, next, "likelihood");
    if (!rebuilds && !next.parameters().equals(last.parameters())) {
      // Predictions rebuild it from each draw's values.
      Contract.rebuilt(last, next.parameters(), "likelihood");
      rebuilds = true;
    }
    forests.forEach(RunningForest::refreshPriors);
  }

  private void fillEtas() {
    for (int eta = 0; eta < etas.values().length; eta++) {
      fillEta(eta, null);
    }
  }

  private void fillEta(int eta, @Nullable PlacedTerm without) {
    System.arraycopy(eta == 0 ? offset : zeros, 0, etas.values()[eta], 0, zeros.length);
    for (PlacedTerm term : terms) {
      if (term.eta == eta) {
        term.addTo(etas, term == without ? zeros : term.sampler.values());
      }
    }
  }

  /**
   * The etas without the offset.
   *
   * @param afresh whether to sum the forests' trees again
   */
  Etas fitted(boolean afresh) {
    Etas fresh = Etas.zeros(etas.values().length, offset.length);
    for (int at = 0; at < terms.size(); at++) {
      PlacedTerm term = terms.get(at);
      term.addTo(
          fresh,
          afresh && at < forests.size() ? forests.get(at).freshSums() : term.sampler.values());
    }
    return fresh;
  }

  /**
   * The log likelihood of the training rows.
   *
   * @param swept whether the forests' sums are those of the present trees
   */
  double logLikelihood(boolean swept) {
    Etas fresh = fitted(!swept || offset.length <= MOST_ROWS_SUMMED_AFRESH);
    fresh.add(0, 0, offset, null);
    return Contract.logValue(
        fresh.logDensity(likelihood, observations), "likelihood", likelihood, "logDensity");
  }

  /** The state of each term. */
  List<Term.State> states() {
    return terms.stream().map(term -> term.sampler.state()).toList();
  }

  /** The forest that holds those states, in a draw or else in a checkpoint. */
  Forest join(List<Term.State> states, boolean drawn) {
    List<Forest> own = new ArrayList<>();
    for (RunningForest forest : forests) {
      Forest held = states.get(own.size()).trees();
      own.add(drawn ? forest.drawn(held) : held);
    }
    return TermLayout.join(own, states.subList(own.size(), states.size()));
  }

  /** The parameters of the likelihood, of the other terms, and then of the forests. */
  Map<String, Double> parameters(List<Term.State> states) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    ParameterNames.add("likelihood", likelihood, "", parameters);
    for (int i = 0; i < states.size(); i++) {
      int at = (forests.size() + i) % states.size();
      ParameterNames.add("term", terms.get(at).name, states.get(at).parameters(), "", parameters);
    }
    return parameters;
  }

  /**
   * Replaces some parameters of the likelihood or the priors, or none if a part refuses its own.
   */
  void setParameters(Map<String, Double> changes) {
    Map<String, Double> parameters = parameters(states());
    changes.forEach(
        (name, value) -> {
          if (parameters.replace(name, value) == null) {
            throw new BadInputException("the model has no parameter '" + name + "'");
          }
        });
    Likelihood next = Contract.rebuilt(likelihood, parameters, "likelihood");
    forests.stream().map(forest -> forest.change(parameters)).toList().forEach(Runnable::run);
    likelihood = next;
  }

  void setObservations(Observations changed) {
    requireRows(changed.rows(), "responses");
    observations = changed;
    dataChanged();
  }

  void dataChanged() {
    forests.forEach(RunningForest::dataChanged);
  }

  void setOffset(double[] changed) {
    requireRows(changed.length, "offsets");
    System.arraycopy(changed, 0, offset, 0, offset.length);
  }

  ChainMemory memory() {
    List<Term.State> states = states();
    return new ChainMemory(
        random.save(),
        parameters(states),
        join(states, false),
        terms.stream().map(PlacedTerm::memory).toList(),
        0,
        List.of());
  }

  /**
   * Goes on from a memory.
   *
   * @param sameRows whether the terms' values still hold, which they do to the last bit
   */
  void restore(ChainMemory memory, boolean sameRows) {
    random.restore(memory.random());
    Map<String, Double> parameters = parameters(states());
    parameters.putAll(memory.parameters());
    likelihood = Contract.rebuilt(likelihood, parameters, "likelihood");
    List<Term.State> states = parted(memory.forest(), parameters);
    for (int at = 0; at < terms.size(); at++) {
      Term.Sampler term = terms.get(at).sampler;
      term.restore(states.get(at));
      // A memory may end with the forests.
      if (at < memory.terms().size()) {
        ChainMemory.OfTerm saved = memory.terms().get(at);
        term.retune(saved.tuning());
        if (sameRows) {
          requireRows(saved.values().length, "saved fitted values");
          System.arraycopy(saved.values(), 0, term.values(), 0, offset.length);
        }
      }
    }
  }

  /** The state of each term, from the forest in which they were joined. */
  private List<Term.State> parted(Forest all, Map<String, Double> parameters) {
    int[] trees = specs.stream().mapToInt(ForestSpec::trees).toArray();
    double[] centres = specs.stream().mapToDouble(ForestSpec::centre).toArray();
    int others = terms.size() - forests.size();
    boolean sloped = specs.stream().anyMatch(spec -> !spec.linearLeaves().isEmpty());
    return Stream.concat(
            TermLayout.forests(all, trees, centres, others, sloped).stream()
                .map(forest -> new Term.State(forest, new double[0], parameters)),
            TermLayout.states(all, ForestSpec.trees(specs), others, sloped, parameters).stream()
                .limit(others))
        .toList();
  }

  private void requireRows(int count, String what) {
    if (count != offset.length) {
      throw new BadInputException(
          count + " " + what + " were given for " + offset.length + " rows");
    }
  }
}
