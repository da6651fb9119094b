package org.ctmcmc.examples.extend;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.ctmcmc.api.move.PairMove;
import org.ctmcmc.api.move.PairProposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/** Picks a node of each of two trees uniformly, and exchanges the subtrees there. */
public final class ExchangeSubtrees implements PairMove {
  @Override
  public double rate() {
    return 0.1;
  }

  @Override
  public List<PairProposal> proposals(Site first, Site second) {
    List<PairProposal> ways = new ArrayList<>();
    for (int i = 0; i < nodes(first.tree()); i++) {
      for (int j = 0; j < nodes(second.tree()); j++) {
        Stream.ofNullable(exchange(first, i, second, j)).forEach(ways::add);
      }
    }
    return ways;
  }

  @Override
  public @Nullable PairProposal sample(Site first, Site second, RandomGenerator random) {
    return exchange(
        first, random.nextInt(nodes(first.tree())), second, random.nextInt(nodes(second.tree())));
  }

  /** The way back picks the same two nodes, from among those of the new trees. */
  private static @Nullable PairProposal exchange(Site first, int i, Site second, int j) {
    Tree mine = subtree(first.tree(), i);
    Tree yours = subtree(second.tree(), j);
    Tree one = graft(first.tree(), i, yours);
    Tree two = graft(second.tree(), j, mine);
    if (mine.equals(yours)
        || i + j == 0
        || !first.region().allows(one)
        || !second.region().allows(two)) {
      return null;
    }
    return new PairProposal(one, two, logChance(first.tree(), second.tree()), logChance(one, two));
  }

  private static double logChance(Tree first, Tree second) {
    return -Math.log(nodes(first) * nodes(second));
  }

  private static int nodes(Tree tree) {
    return 2 * tree.leaves() - 1;
  }

  /** Nodes are counted from 0, a parent before its left and then its right subtree. */
  private static Tree subtree(Tree tree, int node) {
    if (node == 0) {
      return tree;
    }
    int onLeft = nodes(tree.left());
    return node <= onLeft
        ? subtree(tree.left(), node - 1)
        : subtree(tree.right(), node - 1 - onLeft);
  }

  private static Tree graft(Tree tree, int node, Tree scion) {
    if (node == 0) {
      return scion;
    }
    int onLeft = nodes(tree.left());
    return node <= onLeft
        ? Tree.split(tree.rule(), graft(tree.left(), node - 1, scion), tree.right())
        : Tree.split(tree.rule(), tree.left(), graft(tree.right(), node - 1 - onLeft, scion));
  }
}
