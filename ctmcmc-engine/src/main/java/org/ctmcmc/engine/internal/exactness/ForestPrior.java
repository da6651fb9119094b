package org.ctmcmc.engine.internal.exactness;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.model.ForestPriors;

/** Draws forests from the prior, top down as it is defined. */
final class ForestPrior {
  private static final int MOST_TRIES = 100_000;

  private final Region root;
  private final ForestPriors priors;
  private final RandomGenerator random;

  ForestPrior(Region root, ForestPriors priors, RandomGenerator random) {
    this.root = root;
    this.priors = priors;
    this.random = random;
  }

  /** A forest of so many trees, given the variables' log weights and the prior on leaf values. */
  Forest draw(int trees, double centre, double[] logWeights, LeafPrior leaves) {
    List<Tree> drawn = new ArrayList<>();
    double[] all = new double[0];
    for (int tries = 0; drawn.size() < trees; tries++) {
      if (tries == MOST_TRIES) {
        throw new Probe.Impossible("hardly any draw of the kit's prior meets the constraint");
      }
      Tree tree = tree(root, 0, logWeights, priors.rules().orElseGet(() -> new RulePrior() {}));
      double[] values =
          DoubleStream.generate(() -> leaves.draw(random)).limit(tree.leaves()).toArray();
      if (priors.constraint().map(limits -> meets(limits, tree, values)).orElse(true)) {
        drawn.add(tree);
        all = Doubles.concat(all, values);
      }
    }
    return new Forest(centre, drawn, all);
  }

  private boolean meets(LeafConstraint constraint, Tree tree, double[] values) {
    List<Region> leaves =
        Place.leaves(tree, root).stream().map(leaf -> leaf.site().region()).toList();
    for (int i = 0; i < values.length; i++) {
      if (values[i] < constraint.lowest(leaves.get(i))
          || values[i] > constraint.highest(leaves.get(i))) {
        return false;
      }
      for (int j = 0; j < values.length; j++) {
        if (i != j && values[i] - values[j] > constraint.mostExcess(leaves.get(i), leaves.get(j))) {
          return false;
        }
      }
    }
    return true;
  }

  private Tree tree(Region region, int depth, double[] logWeights, RulePrior rules) {
    int variable =
        pick(
            logWeights.length,
            v ->
                region.span(v).canSplit()
                    ? logWeights[v] + Math.log(rules.variableWeight(v))
                    : Double.NaN);
    if (variable < 0 || random.nextDouble() >= priors.trees().splitProbability(depth)) {
      return Tree.LEAF;
    }
    SplitRule rule = rule(region.span(variable), rules.cutWeights(variable));
    return Tree.split(
        rule,
        tree(region.left(rule), depth + 1, logWeights, rules.below(rule, true)),
        tree(region.right(rule), depth + 1, logWeights, rules.below(rule, false)));
  }

  private SplitRule rule(Span span, double[] cutWeights) {
    List<SplitRule> all = span.rules();
    SplitRule uniform = all.get(random.nextInt(all.size()));
    if (cutWeights.length == 0 || !(uniform instanceof SplitRule.Cut)) {
      return uniform;
    }
    return all.get(
        pick(
            all.size(),
            i ->
                all.get(i) instanceof SplitRule.Cut cut
                    ? Math.log(cutWeights[cut.cut()])
                    : Double.NaN));
  }

  /** The Gumbel-max trick, which needs no weight to be representable; -1 if none is positive. */
  private int pick(int choices, IntToDoubleFunction logWeight) {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int choice = 0; choice < choices; choice++) {
      double score = logWeight.applyAsDouble(choice) - Math.log(random.nextExponential());
      if (score > highest) {
        best = choice;
        highest = score;
      }
    }
    return best;
  }
}
