package org.ctmcmc.engine.internal.exactness;

import static org.ctmcmc.engine.internal.exactness.SmallProblem.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;

/** The checks of a prior on rules' variables, on a grid where variables soon run out of cuts. */
public final class VariablePriorChecks {
  private static final SmallProblem PROBLEM =
      SmallProblem.of(
          "three variables", 1, 12, ordered("x1", 1), ordered("x2", 2), ordered("x3", 1));
  private static final List<Predictor> PREDICTORS = PROBLEM.data().predictors();

  private VariablePriorChecks() {}

  /** The probes, in order. */
  public static List<Probe> of(VariablePrior unprepared, long seed) {
    VariablePrior prior;
    try {
      prior = unprepared.preparedFor(PREDICTORS);
    } catch (BadInputException e) {
      throw new Impossible("it refuses the kit's predictors, x1, x2 and x3: " + e.getMessage());
    }
    RandomGenerator random = new ChainRandom(seed, 2);
    List<Probe> probes = new ArrayList<>();
    probes.add(Probe.prerequisite("weights", () -> weights(prior)));
    if (!prior.parameters().isEmpty()) {
      probes.add(Probe.check("refresh", () -> refresh(prior, random)));
    }
    Assembly parts = new Assembly();
    parts.problem = PROBLEM;
    parts.variablePrior = prior;
    probes.add(
        JointDistribution.probe(
            "",
            parts,
            seed,
            "refresh() is wrong on trees other than the one that it was tried on."));
    return probes;
  }

  private static String weights(VariablePrior prior) {
    double[] logs = prior.logWeights(PREDICTORS).clone();
    if (logs.length != PREDICTORS.size() || !Arrays.stream(logs).allMatch(Double::isFinite)) {
      throw new Violation(
          "the log weights of 3 predictors are " + Arrays.toString(logs) + ".",
          "each predictor needs a positive weight; to leave one out, drop its column.");
    }
    if (!Arrays.equals(logs, prior.logWeights(PREDICTORS))) {
      throw new Violation("two calls gave different weights.", "the prior holds mutable state.");
    }
    return "one for each predictor, finite, and the same each time";
  }

  private static String refresh(VariablePrior prior, RandomGenerator random) {
    Tree twig = Tree.split(new SplitRule.Cut(1, 0), Tree.LEAF, Tree.LEAF);
    Tree tree =
        Tree.split(
            new SplitRule.Cut(0, 0), twig, Tree.split(new SplitRule.Cut(1, 1), twig, Tree.LEAF));
    List<Site> splits =
        Place.all(tree, PROBLEM.root()).stream()
            .map(Place::site)
            .filter(site -> !site.tree().isLeaf())
            .toList();
    return Hyperprior.ofVariables(prior, random)
        .checkRefresh(
            part -> {
              double[] logWeights = part.logWeights(PREDICTORS);
              return splits.stream()
                  .mapToDouble(site -> PlainPosterior.logChoice(site, logWeights))
                  .sum();
            },
            part -> part.refresh(splits, random),
            "The counts of rules are not enough: a node chooses only among the variables available in its region.",
            random);
  }
}
