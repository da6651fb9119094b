package org.ctmcmc.engine.internal.sampler;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** Replaces a subtree, or a leaf, by a random one, so that chains can leave a first split. */
public final class Regrow implements MoveGenerator {
  private static final double SPLIT_CHANCE = 0.45;

  @Override
  public boolean actsOnLeaves() {
    return true;
  }

  @Override
  public List<Proposal> proposals(Site site) {
    throw new UnsupportedOperationException("too many to list");
  }

  @Override
  public Proposal sample(Site site, RandomGenerator random) {
    Tree tree = grow(site.region(), random);
    return new Proposal(
        new Edit.Replace(tree),
        logChance(tree, site.region()),
        logChance(site.tree(), site.region()));
  }

  private static Tree grow(Region region, RandomGenerator random) {
    Span span = region.span(random.nextInt(region.variables()));
    if (!span.canSplit() || random.nextDouble() >= SPLIT_CHANCE) {
      return Tree.LEAF;
    }
    SplitRule rule = span.randomRule(random);
    return Tree.split(rule, grow(region.left(rule), random), grow(region.right(rule), random));
  }

  private static double logChance(Tree tree, Region region) {
    if (tree.isLeaf()) {
      return Math.log1p(-SPLIT_CHANCE * region.availableVariables() / region.variables());
    }
    SplitRule rule = tree.rule();
    return Math.log(SPLIT_CHANCE / region.variables())
        - region.span(rule.variable()).logRuleCount()
        + logChance(tree.left(), region.left(rule))
        + logChance(tree.right(), region.right(rule));
  }
}
