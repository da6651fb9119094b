package org.ctmcmc.engine.internal.exactness;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/** The checks of a prior on rules, at every node down to a few levels below the root. */
public final class RulePriorChecks {
  private static final int MOST_NODES = 5_000;

  private final SmallProblem problem;
  private final Map<RulePrior, Visit> met = new HashMap<>();

  /** A prior, where it was met, and what it answered then. */
  private record Visit(RulePrior prior, Region region, String path, List<Double> answers) {}

  private RulePriorChecks(SmallProblem problem) {
    this.problem = problem;
  }

  /** The probes, in order. */
  public static List<Probe> of(RulePrior unprepared, Conditions conditions) {
    SmallProblem problem = conditions.problemOr(SmallProblem.NAMED);
    RulePrior prior = problem.prepare(unprepared::preparedFor);
    Assembly parts = new Assembly();
    parts.problem = problem;
    parts.rulePrior = Optional.of(prior);
    return List.of(
        Probe.prerequisite("weights", () -> new RulePriorChecks(problem).walk(prior)),
        JointDistribution.probe(
            "",
            () -> parts,
            conditions,
            "two priors that are equal differ further down than the kit looked."));
  }

  private String walk(RulePrior atRoot) {
    List<Visit> nodes = new ArrayList<>(List.of(node(atRoot, problem.root(), "the root")));
    for (int i = 0; i < nodes.size() && nodes.size() < MOST_NODES; i++) {
      Visit node = nodes.get(i);
      List<Visit> children = children(node);
      requireSame(
          node,
          node(node.prior, node.region, node.path),
          "below() changes the prior that it is called on, or the prior holds other mutable state.");
      Visit twin = met.putIfAbsent(node.prior, node);
      if (twin != null) {
        String cause = "the two are equal, so equals() leaves out part of what the prior knows.";
        requireSame(twin, node, cause);
        List<Visit> twins = children(new Visit(twin.prior, node.region, twin.path, twin.answers));
        IntStream.range(0, Math.min(twins.size(), children.size()))
            .forEach(child -> requireSame(twins.get(child), children.get(child), cause));
      }
      nodes.addAll(children);
    }
    return Probe.text(
        "valid, the same each time, and the same for equal priors, at %,d nodes", nodes.size());
  }

  private List<Visit> children(Visit node) {
    List<Visit> children = new ArrayList<>();
    for (int variable = 0; variable < node.region.variables(); variable++) {
      if (node.prior.variableWeight(variable) == 0) {
        continue;
      }
      for (SplitRule rule : node.region.span(variable).rules()) {
        String of =
            " of " + TreeDrawing.rule(rule, problem.data().predictors()) + " at " + node.path;
        children.add(
            node(node.prior.below(rule, true), node.region.left(rule), "the left child" + of));
        children.add(
            node(node.prior.below(rule, false), node.region.right(rule), "the right child" + of));
      }
    }
    return children;
  }

  private Visit node(RulePrior prior, Region region, String path) {
    List<Double> answers = new ArrayList<>();
    for (int variable = 0; variable < region.variables(); variable++) {
      Predictor predictor = problem.data().predictors().get(variable);
      double weight = prior.variableWeight(variable);
      if (!(weight >= 0 && Double.isFinite(weight))) {
        throw new Violation(
            Probe.text("at %s, variableWeight() is %s for %s.", path, weight, predictor.name()),
            "it is a plain factor, not a logarithm: 0 forbids a variable, and 1 leaves it alone.");
      }
      double[] cuts = predictor.cuts().isEmpty() ? new double[0] : prior.cutWeights(variable);
      if ((cuts.length != 0 && cuts.length != predictor.cuts().size())
          || !DoubleStream.of(cuts).allMatch(cut -> cut > 0 && Double.isFinite(cut))) {
        throw new Violation(
            Probe.text(
                "at %s, cutWeights() is %s for the %d cuts of %s.",
                path, Arrays.toString(cuts), predictor.cuts().size(), predictor.name()),
            "each cut of the whole grid needs a positive weight, available or not.");
      }
      answers.add(weight);
      answers.addAll(Doubles.asList(cuts));
    }
    return new Visit(prior, region, path, answers);
  }

  private static void requireSame(Visit first, Visit second, String likelyCause) {
    if (!first.answers.equals(second.answers)) {
      throw new Violation(
          Probe.text(
              "the weights were %s at %s, and then %s at %s.",
              first.answers, first.path, second.answers, second.path),
          likelyCause);
    }
  }
}
