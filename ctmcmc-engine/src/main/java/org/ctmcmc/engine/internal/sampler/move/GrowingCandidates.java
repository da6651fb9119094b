package org.ctmcmc.engine.internal.sampler.move;

import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.term.GrowingTree;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.prior.StructurePrior;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.ctmcmc.engine.internal.sampler.tree.Rule;

/** The births and deaths of a tree that scores itself, with rules drawn from their prior. */
public final class GrowingCandidates implements Candidates {
  /** Added to the log prior odds of every rule. Anything but 0 is for warm-up alone. */
  public double subsidy;

  private final GrowingTree grown;
  private final StructurePrior prior;
  private final NodePool nodes;
  private final ChainRandom random;
  private final Tallies tallies;
  private final Rule rule;
  private final List<Node> leaves = new ArrayList<>();
  private final List<Node> splits = new ArrayList<>();

  /** Those of a tree, whose nodes are borrowed until {@link #close}. */
  public GrowingCandidates(
      GrowingTree grown,
      StructurePrior prior,
      NodePool nodes,
      ChainRandom random,
      Tallies tallies) {
    this.grown = grown;
    this.prior = prior;
    this.nodes = nodes;
    this.random = random;
    this.tallies = tallies;
    rule = nodes.rule();
    list(nodes.root(grown.tree()));
  }

  private void list(Node node) {
    (node.isLeaf() ? leaves : splits).add(node);
    if (!node.isLeaf()) {
      list(node.left());
      list(node.right());
    }
  }

  /** Gives the nodes back. */
  public void close() {
    nodes.giveBack(leaves.get(0).root());
    leaves.clear();
    splits.clear();
  }

  @Override
  public int leaves() {
    return leaves.size();
  }

  @Override
  public int depthOfLeaf(int leaf) {
    return leaves.get(leaf).depth();
  }

  @Override
  public int splits() {
    return splits.size();
  }

  @Override
  public int depthIfPrunable(int split) {
    return splits.get(split).isPrunable() ? splits.get(split).depth() : -1;
  }

  @Override
  public boolean birth(int leaf, double logPickRatio) {
    Node at = leaves.get(leaf);
    if (!prior.draw(at, rule, random)) {
      return false;
    }
    Tree twig = Tree.split(rule.toSplitRule(), Tree.LEAF, Tree.LEAF);
    // The rule's own prior cancels its proposal.
    return attempt(
        tallies.births,
        grown.tree().replace(leaf, 1, twig),
        leaf,
        logPickRatio + prior.logGrowth(at, rule) + subsidy);
  }

  @Override
  public boolean death(int split, double logPickRatio) {
    Node at = splits.get(split);
    int leaf = leaves.indexOf(at.left());
    return attempt(
        tallies.deaths,
        grown.tree().replace(leaf, 2, Tree.LEAF),
        leaf,
        logPickRatio - prior.logGrowth(at, at.rule) - subsidy);
  }

  private boolean attempt(Tally tally, Tree proposed, int leaf, double logRatio) {
    double logFit = Contract.logValue(grown.propose(proposed, leaf), "tree", grown, "propose");
    boolean accepted = tally.record(random.accepts(logRatio + logFit));
    if (accepted) {
      grown.accept();
      close();
      list(nodes.root(proposed));
    }
    tallies.charge(tally);
    return accepted;
  }
}
