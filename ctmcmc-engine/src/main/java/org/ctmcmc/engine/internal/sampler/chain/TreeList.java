package org.ctmcmc.engine.internal.sampler.chain;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;

/** The trees of one forest in a running chain, and their immutable forms. */
final class TreeList {
  final Node[] roots;

  private final NodePool nodes;

  /** So many single leaves of value 0. */
  TreeList(int trees, NodePool nodes) {
    this.nodes = nodes;
    roots = new Node[trees];
    Arrays.setAll(roots, tree -> nodes.root(Tree.LEAF));
  }

  /** The trees' shapes and rules. */
  List<Tree> shapes() {
    Tree[] shapes = new Tree[roots.length];
    Arrays.setAll(shapes, tree -> roots[tree].tree());
    return List.of(shapes);
  }

  /** The heading of every node, tree by tree in preorder. */
  double[] headings() {
    DoubleBuffer headings = DoubleBuffer.allocate(2 * leafCount() - roots.length);
    forEachNode(node -> headings.put(node.heading));
    return headings.array();
  }

  /** A node beyond these has no heading. */
  void setHeadings(double[] saved) {
    DoubleBuffer headings = DoubleBuffer.wrap(saved);
    forEachNode(node -> node.heading = headings.hasRemaining() ? (int) headings.get() : 0);
  }

  void forEachNode(Consumer<Node> visitor) {
    for (Node tree : roots) {
      tree.forEach(visitor);
    }
  }

  private int leafCount() {
    int leaves = 0;
    for (Node tree : roots) {
      leaves += tree.leafCount();
    }
    return leaves;
  }

  /** The value of every leaf, tree by tree and from left to right. */
  double[] values() {
    return ofLeaves(leaf -> leaf.value);
  }

  /** A number for every leaf, in the order of the {@link #values}. */
  double[] ofLeaves(ToDoubleFunction<Node> number) {
    double[] numbers = new double[leafCount()];
    int next = 0;
    for (Node tree : roots) {
      next = list(tree, number, numbers, next);
    }
    return numbers;
  }

  private static int list(Node node, ToDoubleFunction<Node> number, double[] numbers, int next) {
    if (node.isLeaf()) {
      numbers[next] = number.applyAsDouble(node);
      return next + 1;
    }
    return list(node.right(), number, numbers, list(node.left(), number, numbers, next));
  }

  /** Replaces the trees by a forest's. */
  void plant(Forest forest) {
    for (int tree = 0; tree < roots.length; tree++) {
      nodes.giveBack(roots[tree]);
      roots[tree] = nodes.root(forest.trees().get(tree));

      giveValues(roots[tree], forest, tree, 0);
    }
  }

  private static int giveValues(Node node, Forest forest, int tree, int leaf) {
    if (node.isLeaf()) {
      node.value = forest.value(tree, leaf);
      return leaf + 1;
    }
    return giveValues(node.right(), forest, tree, giveValues(node.left(), forest, tree, leaf));
  }
}
