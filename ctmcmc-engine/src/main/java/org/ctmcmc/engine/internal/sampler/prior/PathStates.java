package org.ctmcmc.engine.internal.sampler.prior;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The instances of a {@link RulePrior} that one chain has met, each with what follows from it, and
 * the latest steps from one to the next. None of it bears on a result, so it is all dropped when it
 * has grown large.
 */
final class PathStates {
  private static final String PORT = "rule prior";
  private static final int STEP_BITS = 13;

  /** The multiplier of Fibonacci hashing. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** The most states, and the most states times variables. */
  private static final int MOST_STATES = 8192, MOST_WEIGHTS = 1 << 19;

  private final RulePrior atRoot;
  private final List<Predictor> predictors;
  private final Map<RulePrior, State> states = new HashMap<>();
  private final @Nullable Step[] steps = new Step[1 << STEP_BITS];

  /** For each variable, the weights of its cuts that were last found valid. */
  private final double[][] checkedCuts;

  private @Nullable VariableChoice unweighted;
  private State root;

  /** From a state, by a cut and a side, to another. */
  private record Step(State from, long way, State to) {}

  PathStates(RulePrior atRoot, List<Predictor> predictors) {
    this.atRoot = atRoot;
    this.predictors = predictors;
    checkedCuts = new double[predictors.size()][];
    root = new State(atRoot, 0);
  }

  /** Takes the variable prior's present weights. */
  void use(VariableChoice choice) {
    unweighted = choice;
    clear();
  }

  private void clear() {
    states.clear();
    Arrays.fill(steps, null);
    root = new State(atRoot, 0);
    states.put(atRoot, root);
  }

  int variables() {
    return predictors.size();
  }

  State at(Node node) {
    Node parent = node.parent();
    return parent == null ? root : below(at(parent), parent.rule, node.isLeftChild());
  }

  State below(State state, Rule rule, boolean left) {
    if (rule.isSubset()) {
      return find(state, rule, left);
    }
    int sides = (rule.missingLeft ? 2 : 0) + (left ? 1 : 0);
    long way = ((long) rule.variable << 32) + 4L * (rule.cut + 1) + sides;
    int slot = (int) (((way + ((long) state.number << 19)) * GOLDEN) >>> (Long.SIZE - STEP_BITS));
    Step step = steps[slot];
    if (step == null || step.from != state || step.way != way) {
      step = new Step(state, way, find(state, rule, left));
      steps[slot] = step;
    }
    return step.to;
  }

  private State find(State state, Rule rule, boolean left) {
    RulePrior next =
        Contract.present(state.prior.below(rule.toSplitRule(), left), PORT, state.prior, "below");
    if (states.size() > Math.min(MOST_STATES, MOST_WEIGHTS / variables())) {
      clear();
    }
    int number = states.size();
    return states.computeIfAbsent(next, prior -> new State(prior, number));
  }

  /** The rule prior at some nodes. */
  final class State {
    private final RulePrior prior;
    private final int number;
    private @Nullable VariableChoice choice;
    private @Nullable Region region;

    State(RulePrior prior, int number) {
      this.prior = prior;
      this.number = number;
    }

    private double weight(int variable) {
      double weight = prior.variableWeight(variable);
      if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
        throw Contract.breach(PORT, prior, "variableWeight", "gave " + weight + of(variable));
      }
      return weight;
    }

    boolean allows(int variable) {
      return weight(variable) > 0;
    }

    VariableChoice choice() {
      if (choice == null) {
        choice = Objects.requireNonNull(unweighted).times(this::weight);
      }
      return choice;
    }

    double[] cutWeights(int variable) {
      double[] weights = Contract.present(prior.cutWeights(variable), PORT, prior, "cutWeights");
      int cuts = predictors.get(variable).cuts().size();
      if (weights.length != 0 && weights.length != cuts) {
        throw Contract.breach(
            PORT,
            prior,
            "cutWeights",
            "gave %d weights%s, which has %d cuts".formatted(weights.length, of(variable), cuts));
      }
      for (int cut = 0; weights != checkedCuts[variable] && cut < weights.length; cut++) {
        if (!(weights[cut] > 0 && weights[cut] < Double.POSITIVE_INFINITY)) {
          throw Contract.breach(PORT, prior, "cutWeights", "gave " + weights[cut] + of(variable));
        }
      }
      checkedCuts[variable] = weights;
      return weights;
    }

    /** The region of a root that has no rule on the variables which are forbidden here. */
    Region allowedRegion() {
      if (region == null) {
        region = Region.of(IntStream.range(0, variables()).mapToObj(this::asAllowed).toList());
      }
      return region;
    }

    private Predictor asAllowed(int variable) {
      Predictor predictor = predictors.get(variable);
      double weight = weight(variable);
      if (weight != 0 && weight != 1) {
        throw Contract.breach(
            PORT,
            prior,
            "variableWeight",
            "gave %s%s, but must give 0 or 1 beside a variable prior that has parameters"
                .formatted(weight, of(variable)));
      }
      return weight == 1
          ? predictor
          : new Predictor(predictor.name(), predictor.type(), List.of(), List.of(), false);
    }

    private String of(int variable) {
      return " for '" + predictors.get(variable).name() + "'";
    }
  }
}
