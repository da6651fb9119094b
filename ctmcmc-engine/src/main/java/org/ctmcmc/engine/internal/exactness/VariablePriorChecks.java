package org.ctmcmc.engine.internal.exactness;

import static org.ctmcmc.engine.internal.exactness.SmallProblem.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/** The checks of a prior on rules' variables, on a grid where variables soon run out of cuts. */
public final class VariablePriorChecks {
  private static final SmallProblem PROBLEM =
      SmallProblem.of(
          "three variables", 1, 12, ordered("x1", 1), ordered("x2", 2), ordered("x3", 1));
  private static final int POOL = 400;

  private VariablePriorChecks() {}

  /** The probes, in order. */
  public static List<Probe> of(VariablePrior unprepared, Conditions conditions) {
    SmallProblem problem = conditions.problemOr(PROBLEM);
    VariablePrior prior = problem.prepare(unprepared::preparedFor);
    RandomGenerator random = conditions.random();
    List<Probe> probes = new ArrayList<>();
    probes.add(Probe.prerequisite("weights", () -> weights(prior, problem.data().predictors())));
    probes.addAll(
        RefreshChecks.of(
            prior,
            () -> pool(prior, problem, random),
            "The counts of rules are not enough: a node chooses only among the variables available in its region.",
            conditions,
            random));
    Assembly parts = new Assembly();
    parts.problem = problem;
    parts.variablePrior = prior;
    probes.add(
        JointDistribution.probe(
            "",
            () -> parts,
            conditions,
            "refresh() is wrong on trees other than those that it was tried on."));
    return probes;
  }

  private static String weights(VariablePrior prior, List<Predictor> predictors) {
    double[] logs = prior.logWeights(predictors).clone();
    if (logs.length != predictors.size() || !Arrays.stream(logs).allMatch(Double::isFinite)) {
      throw new Violation(
          "the log weights of "
              + predictors.size()
              + " predictors are "
              + Arrays.toString(logs)
              + ".",
          "each predictor needs a positive weight; to leave one out, drop its column.");
    }
    if (!Arrays.equals(logs, prior.logWeights(predictors))) {
      throw new Violation("two calls gave different weights.", "the prior holds mutable state.");
    }
    return "one for each predictor, finite, and the same each time";
  }

  /** The rules of trees from the prior, led by some at which a variable has run out of cuts. */
  private static UpdatePool<VariablePrior> pool(
      VariablePrior prior, SmallProblem problem, RandomGenerator random) {
    List<Predictor> predictors = problem.data().predictors();
    Assembly usual = new Assembly();
    ForestPrior trees = new ForestPrior(problem.root(), usual.priors(Settings.MAIN_FOREST), random);
    List<Site> all =
        trees.draw(POOL, 0, prior.logWeights(predictors), usual.leafPrior).trees().stream()
            .flatMap(tree -> Place.all(tree, problem.root()).stream())
            .map(Place::site)
            .filter(site -> !site.tree().isLeaf())
            .limit(POOL)
            .sorted(
                Comparator.comparingInt(site -> Math.abs(site.region().availableVariables() - 2)))
            .toList();
    return new UpdatePool<>(
        all.size(),
        (picked, numbers) -> {
          List<Site> splits = IntStream.of(picked).mapToObj(all::get).toList();
          return new Update<>(
              part -> {
                double[] logWeights = part.logWeights(predictors);
                return splits.stream()
                    .mapToDouble(site -> PlainPosterior.logChoice(site, logWeights))
                    .sum();
              },
              part -> part.refresh(splits, numbers));
        });
  }
}
