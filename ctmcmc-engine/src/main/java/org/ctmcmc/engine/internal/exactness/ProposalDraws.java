package org.ctmcmc.engine.internal.exactness;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.move.ProposerTrial;

/**
 * Holds a move's own sample(), and its own proposer, to its list. Every site gets a few draws and
 * some get many; one that looks odd is then judged on a large fresh sample, so that the search
 * raises no false alarm.
 */
final class ProposalDraws {
  private static final int FEW = 8;
  private static final int MANY = 2_000;
  private static final int VERDICT = 50_000;
  private static final int SITES_WITH_MANY = 8;
  private static final int MOST_VERDICTS = 6;

  private final Conditions conditions;
  private final RandomGenerator random;
  private final Map<MoveGraph, ProposerTrial> trials = new HashMap<>();
  private final Map<Link, String> methods = new HashMap<>();
  private boolean throughProposer;
  private long draws;

  /** The result at a node whose frequency is furthest from its claim. */
  private record Outlier(MoveGraph graph, Place place, Tree result, Frequency frequency) {}

  /** Two subtrees between which a node changes, in either direction. */
  private record Link(MoveGraph graph, String path, Set<Tree> wholes) {}

  ProposalDraws(Conditions conditions) {
    this.conditions = conditions;
    random = conditions.random();
  }

  String check(List<MoveGraph> graphs) {
    if (graphs.stream().anyMatch(graph -> Contract.overrides(graph.move, "sample"))) {
      checkDraws(graphs);
    }
    if (graphs.stream().anyMatch(graph -> Contract.overrides(graph.move, "proposer"))) {
      throughProposer = true;
      checkDraws(graphs);
    }
    return draws == 0
        ? "sample() is the default, which draws from the list"
        : Probe.text("%,d draws agree with the lists", draws);
  }

  private String drawer() {
    return throughProposer ? "the proposer" : "sample()";
  }

  private void checkDraws(List<MoveGraph> graphs) {
    List<Outlier> outliers = graphs.stream().flatMap(graph -> survey(graph).stream()).toList();
    Optional<Outlier> guilty =
        outliers.stream()
            .sorted(Comparator.comparingDouble(outlier -> -outlier.frequency.surprise()))
            .limit(MOST_VERDICTS)
            .sorted(Comparator.comparingInt(outlier -> outlier.place.whole().leaves()))
            .flatMap(
                outlier ->
                    outlier(outlier.graph, outlier.place, conditions.trials(VERDICT)).stream())
            .filter(outlier -> outlier.frequency.contradicts())
            .findFirst();
    if (guilty.isPresent()) {
      Outlier outlier = guilty.get();
      List<String> shares = Probe.apart(outlier.frequency.share(), outlier.frequency.probability());
      throw new Violation(
          Probe.text(
              "at A, %s gave B in a share %s of %,d draws, but B is listed with probability %s.%s",
              drawer(),
              shares.get(0),
              outlier.frequency.trials(),
              shares.get(1),
              outlier.graph.draw(outlier.place, outlier.result)),
          drawer()
              + " does not choose as proposals() says. It may weigh its choices otherwise, or try again where it should propose nothing.");
    }
  }

  private List<Outlier> survey(MoveGraph graph) {
    List<Place> sites = graph.places.stream().filter(Place::isBare).toList();
    List<Place> active = sites.stream().filter(place -> !graph.from(place).isEmpty()).toList();
    Map<Place, Integer> many = new HashMap<>();
    // From the first site to the last in equal ratios, so that small trees are well covered.
    for (int i = 0; i < SITES_WITH_MANY && !active.isEmpty(); i++) {
      int index = (int) Math.pow(active.size(), i / (SITES_WITH_MANY - 1.0)) - 1;
      many.put(active.get(index), conditions.trials(MANY));
    }
    return sites.stream()
        .flatMap(place -> outlier(graph, place, many.getOrDefault(place, FEW)).stream())
        .toList();
  }

  private Optional<Outlier> outlier(MoveGraph graph, Place place, int tries) {
    Map<Tree, Proposal> listed = graph.from(place);
    Map<Tree, Integer> counts =
        throughProposer ? proposed(graph, place, tries) : sampled(graph, place, tries);
    draws += tries;
    return listed.entrySet().stream()
        .map(
            entry -> {
              int count = counts.getOrDefault(entry.getKey(), 0);
              double probability = Math.exp(entry.getValue().logForward());
              return new Outlier(
                  graph, place, entry.getKey(), new Frequency(count, tries, probability));
            })
        .max(Comparator.comparingDouble(outlier -> outlier.frequency.surprise()));
  }

  private Map<Tree, Integer> sampled(MoveGraph graph, Place place, int tries) {
    Map<Proposal, Integer> drawn = new LinkedHashMap<>();
    for (int i = 0; i < tries; i++) {
      Proposal proposal = graph.sample(place, random);
      if (proposal != null) {
        drawn.merge(proposal, 1, Integer::sum);
      }
    }
    Map<Tree, Integer> counts = new HashMap<>();
    drawn.forEach((proposal, n) -> counts.merge(asListed(graph, place, proposal), n, Integer::sum));
    return counts;
  }

  private Map<Tree, Integer> proposed(MoveGraph graph, Place place, int tries) {
    ProposerTrial trial =
        trials.computeIfAbsent(
            graph, unused -> new ProposerTrial(graph.move, graph.problem.data().predictors()));
    Map<Tree, Integer> counts = new HashMap<>();
    NodeData data = graph.data(place);
    for (int i = 0; i < tries; i++) {
      ProposerTrial.Drawn drawn = trial.draw(place.whole(), place.path(), data, random);
      if (drawn == null) {
        continue;
      }
      Proposal listed = listed(graph, place, drawn.result());
      double logRatio = listed.logReverse() - listed.logForward();
      if (logRatio != drawn.logRatio()
          && !(Math.abs(logRatio - drawn.logRatio()) <= Balance.TOLERANCE)) {
        throw new Violation(
            Probe.text(
                "at A, the proposer gave B with the log ratio %.6g, but its listed probabilities give %.6g.%s",
                drawn.logRatio(), logRatio, graph.draw(place, drawn.result())),
            "the log ratio is that of the way back over the way there, each summed over all ways.");
      }
      requireOneMethod(graph, place, drawn);
      counts.merge(drawn.result(), 1, Integer::sum);
    }
    return counts;
  }

  private void requireOneMethod(MoveGraph graph, Place place, ProposerTrial.Drawn drawn) {
    Set<Tree> wholes = Set.copyOf(List.of(place.whole(), place.with(drawn.result()).whole()));
    String first = methods.putIfAbsent(new Link(graph, place.path(), wholes), drawn.method());
    if (first != null && !first.equals(drawn.method())) {
      throw new Violation(
          Probe.text(
              "the proposer goes between A and B by both %s and %s.%s",
              first, drawn.method(), graph.draw(place, drawn.result())),
          "the engine completes each in its own way, so use one of them both ways, or write two moves.");
    }
  }

  private Proposal listed(MoveGraph graph, Place place, Tree result) {
    Proposal listed = graph.from(place).get(result);
    if (listed == null) {
      throw new Violation(
          "at A, " + drawer() + " gave B, which is not listed." + graph.draw(place, result),
          drawer() + " and proposals() do not leave out the same results.");
    }
    return listed;
  }

  /** The result of a drawn proposal, which must match the listed one. */
  private Tree asListed(MoveGraph graph, Place place, Proposal drawn) {
    Tree result = graph.result(place, drawn.edit());
    Proposal listed = listed(graph, place, result);
    if (listed.edit().getClass() != drawn.edit().getClass()
        || !(Math.abs(listed.logForward() - drawn.logForward()) <= Balance.TOLERANCE)
        || !(Math.abs(listed.logReverse() - drawn.logReverse()) <= Balance.TOLERANCE)) {
      throw new Violation(
          Probe.text(
              "at A, sample() gave B as %s, but it is listed as %s.%s",
              describe(drawn), describe(listed), graph.draw(place, result)),
          "sample() reports the probability of the way that it took, not the sum over all ways to B.");
    }
    return result;
  }

  private static String describe(Proposal proposal) {
    return Probe.text(
        "a %s of probability %.6g and %.6g back",
        proposal.edit().getClass().getSimpleName(),
        Math.exp(proposal.logForward()),
        Math.exp(proposal.logReverse()));
  }
}
