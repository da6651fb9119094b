package org.ctmcmc.engine.internal.exactness;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** Draws forests from the prior, top down as it is defined. */
final class ForestPrior {
  private final Region root;
  private final int trees;
  private final TreePrior shapes;
  private final RandomGenerator random;

  ForestPrior(Region root, int trees, TreePrior shapes, RandomGenerator random) {
    this.root = root;
    this.trees = trees;
    this.shapes = shapes;
    this.random = random;
  }

  /** A forest with centre 0, given the variables' log weights and the prior on leaf values. */
  Forest draw(double[] logWeights, LeafPrior leaves) {
    List<Tree> drawn = Stream.generate(() -> tree(root, 0, logWeights)).limit(trees).toList();
    int count = drawn.stream().mapToInt(Tree::leaves).sum();
    return new Forest(
        0, drawn, DoubleStream.generate(() -> leaves.draw(random)).limit(count).toArray());
  }

  private Tree tree(Region region, int depth, double[] logWeights) {
    if (region.availableVariables() == 0 || random.nextDouble() >= shapes.splitProbability(depth)) {
      return Tree.LEAF;
    }
    List<SplitRule> rules = region.span(variable(region, logWeights)).rules();
    SplitRule rule = rules.get(random.nextInt(rules.size()));
    return Tree.split(
        rule,
        tree(region.left(rule), depth + 1, logWeights),
        tree(region.right(rule), depth + 1, logWeights));
  }

  /** The Gumbel-max trick, which needs no weight to be representable. */
  private int variable(Region region, double[] logWeights) {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    for (int variable = 0; variable < logWeights.length; variable++) {
      double score = logWeights[variable] - Math.log(random.nextExponential());
      if (region.span(variable).canSplit() && score > highest) {
        best = variable;
        highest = score;
      }
    }
    return best;
  }
}
