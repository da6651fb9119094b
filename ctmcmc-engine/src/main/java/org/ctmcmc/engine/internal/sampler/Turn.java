package org.ctmcmc.engine.internal.sampler;

import java.util.Arrays;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.RowIndex;
import org.ctmcmc.engine.internal.rows.RowSetPool;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.jspecify.annotations.Nullable;

/**
 * One tree's turn: the tree is taken out of the sum, edited against what the others leave, given
 * new leaf values, and put back. The samplers score and make their edits through it.
 */
final class Turn {
  final Evidence evidence;
  final ShapePrior shapes;
  final ChainRandom random;
  final RowIndex index;

  final int minLeaf;
  RulePrior rules;
  LeafValues values;

  private final RowSetPool pool;
  private Node root;
  private Node[] leaves = new Node[8];
  private Node[] splits = new Node[8];
  private int leafCount;
  private int splitCount;

  Turn(Problem problem, Evidence evidence, RulePrior rules, LeafValues values, ChainRandom random) {
    this.evidence = evidence;
    this.shapes = new ShapePrior(problem.model().treePrior());
    this.rules = rules;
    this.values = values;
    this.random = random;
    this.minLeaf = problem.model().settings().get(Settings.MIN_LEAF);
    this.index = problem.index();

    this.pool = new RowSetPool(problem.model().data().rows());
    this.root = Node.root(Tree.LEAF, problem.root());
  }

  /** Counts the rows in the leaves of a tree that has had no turn yet. */
  void countRows(Node tree) {
    tree.rows = index.all();
    findRows(tree);
    tree.forEach(node -> node.count = RowSets.count(node.rows));
    release(tree);
  }

  void open(Node tree) {
    root = tree;
    root.rows = index.all();
    findRows(root);
    listNodes();

    evidence.withdraw(leaves, leafCount);
    for (int i = 0; i < leafCount; i++) {
      values.adopt(leaves[i]);
    }
  }

  void redrawLeaves() {
    for (int i = 0; i < leafCount; i++) {
      values.redraw(leaves[i], random);
    }
  }

  void close() {
    redrawLeaves();
    evidence.restore(leaves, leafCount);

    release(root);
  }

  Node root() {
    return root;
  }

  int leafCount() {
    return leafCount;
  }

  /** A leaf, counted from the left. */
  Node leaf(int number) {
    return leaves[number];
  }

  int splitCount() {
    return splitCount;
  }

  Node split(int number) {
    return splits[number];
  }

  /**
   * Scores a subtree in a node's place. The caller must {@link #commit} or {@link #release} the
   * result.
   *
   * @return null when a leaf would have too few rows
   */
  @Nullable Node candidate(Node at, Tree subtree) {
    Node candidate = standIn(at, subtree);
    at.addTo(candidate);
    if (!holdsEnoughRows(candidate)) {
      release(candidate);
      return null;
    }
    score(candidate);
    return candidate;
  }

  /** A subtree that could take a node's place, with its rows found but not scored. */
  Node standIn(Node at, Tree subtree) {
    Node standIn = at.standIn(subtree);
    findRows(standIn);
    return standIn;
  }

  /**
   * Sets the sums of the two parts of a cell, given their rows and counts, from a pass over the
   * smaller.
   */
  void measureParts(Cell whole, Cell left, Cell right) {
    boolean leftIsSmaller = left.count <= right.count;
    Cell smaller = leftIsSmaller ? left : right;
    evidence.measure(smaller);
    (leftIsSmaller ? right : left).combine(whole, -1, smaller);
  }

  /** Puts a candidate in a node's place. */
  void commit(Node at, Node candidate) {
    release(at);
    at.become(candidate);
    listNodes();
  }

  /**
   * Completes a Metropolis-Hastings step to a subtree, given all of its log ratio but the leaves'
   * scores.
   */
  boolean attempt(Node at, Tree subtree, double logRatio) {
    Node candidate = candidate(at, subtree);
    if (candidate == null) {
      return false;
    }
    if (random.accepts(logRatio + candidate.totalScore() - at.totalScore())) {
      commit(at, candidate);
      return true;
    }
    release(candidate);
    return false;
  }

  /** Changes a node's rule, whose effect on the leaves' sums the caller has seen to. */
  void changeRule(Node at, SplitRule rule) {
    at.setRule(rule);
    refindRows(at);
  }

  /** The log prior of a subtree in a region. */
  double logPrior(Tree tree, Region region, int depth) {
    if (tree.isLeaf()) {
      return shapes.logLeaf(region, depth);
    }
    SplitRule rule = tree.rule();
    double own = shapes.logSplit(depth) + rules.logProbability(rule.variable(), region);
    if (tree.leaves() == 2 && region.availableVariables() > 1) {
      return own + 2 * shapes.logStop(depth + 1);
    }
    return own
        + logPrior(tree.left(), region.left(rule), depth + 1)
        + logPrior(tree.right(), region.right(rule), depth + 1);
  }

  /** The log prior ratio of putting a subtree in a node's place. */
  double logPriorRatio(Node at, Tree subtree) {
    return logPrior(subtree, at.region(), at.depth) - logPrior(at.tree(), at.region(), at.depth);
  }

  /** Gives back the sets of rows below a node. */
  void release(Node node) {
    if (!node.isLeaf()) {
      release(node.left());
      release(node.right());
      pool.giveBack(node.right().rows);
      pool.giveBack(node.left().rows);
    }
  }

  private void findRows(Node node) {
    if (!node.isLeaf()) {
      node.left().rows = pool.borrow();
      node.right().rows = pool.borrow();
      index.split(node.rows, node.rule(), node.left().rows, node.right().rows);
      findRows(node.left());
      findRows(node.right());
    }
  }

  private void refindRows(Node node) {
    if (!node.isLeaf()) {
      index.split(node.rows, node.rule(), node.left().rows, node.right().rows);
      refindRows(node.left());
      refindRows(node.right());
    }
  }

  private boolean holdsEnoughRows(Node node) {
    if (node.isLeaf()) {
      return node.count >= minLeaf;
    }
    node.left().count = RowSets.count(node.left().rows);
    node.right().count = node.count - node.left().count;
    return holdsEnoughRows(node.left()) && holdsEnoughRows(node.right());
  }

  private void score(Node node) {
    if (node.isLeaf()) {
      values.propose(node, random);
    } else {
      measureParts(node, node.left(), node.right());
      score(node.left());
      score(node.right());
    }
  }

  private void listNodes() {
    leafCount = 0;
    splitCount = 0;
    list(root);
  }

  private void list(Node node) {
    if (Math.max(leafCount, splitCount) == leaves.length) {
      leaves = Arrays.copyOf(leaves, 2 * leaves.length);
      splits = Arrays.copyOf(splits, leaves.length);
    }
    if (node.isLeaf()) {
      leaves[leafCount++] = node;
    } else {
      splits[splitCount++] = node;
      list(node.left());
      list(node.right());
    }
  }
}
