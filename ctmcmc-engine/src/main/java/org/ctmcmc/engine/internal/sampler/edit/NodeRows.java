package org.ctmcmc.engine.internal.sampler.edit;

import org.ctmcmc.engine.internal.rows.RowIndex;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.RowSetPool;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.Rule;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a tree's nodes, in sets that it lends until they are released. */
public final class NodeRows {
  private final RowIndex index;
  private final RowSetPool pool;

  NodeRows(Problem problem) {
    index = problem.index();
    pool = new RowSetPool(problem.model().data().rows());
  }

  /** Finds the rows of every node of a tree. */
  void findAll(Node root) {
    root.rows = index.all();
    findBelow(root);
  }

  /** Finds the rows below a node that has its own. */
  void findBelow(Node node) {
    if (!node.isLeaf()) {
      node.left().rows = pool.borrow();
      node.right().rows = pool.borrow();
      findSendsLeft(node);
      RowSets.split(node.rows, node.sendsLeft, node.left().rows, node.right().rows);
      findBelow(node.left());
      findBelow(node.right());
    }
  }

  /** Finds them again, after a change of this node's rule. */
  void refindBelow(Node node) {
    findSendsLeft(node);
    split(node);
  }

  private void split(Node node) {
    if (!node.isLeaf()) {
      RowSets.split(node.rows, node.sendsLeft, node.left().rows, node.right().rows);
      split(node.left());
      split(node.right());
    }
  }

  private void findSendsLeft(Node node) {
    long[] stored = node.hasBorrowed ? null : stored(node.rule);
    if (stored != null) {
      node.sendsLeft = stored;
      return;
    }
    if (!node.hasBorrowed) {
      node.sendsLeft = pool.borrow();
      node.hasBorrowed = true;
    }
    fill(node.sendsLeft, node.rule);
  }

  /** Parts a set of rows by a rule. */
  public void split(long[] rows, Rule rule, long[] left, long[] right) {
    long[] sendsLeft = stored(rule);
    if (sendsLeft == null) {
      sendsLeft = left;
      fill(sendsLeft, rule);
    }
    RowSets.split(rows, sendsLeft, left, right);
  }

  private long @Nullable [] stored(Rule rule) {
    return rule.isSubset() ? null : index.column(rule.variable).stored(rule.cut, rule.missingLeft);
  }

  private void fill(long[] set, Rule rule) {
    if (rule.isSubset()) {
      index.column(rule.variable).fill(set, rule.levels);
    } else {
      index.column(rule.variable).fill(set, rule.cut, rule.missingLeft);
    }
  }

  /** Gives back the sets below a node. */
  void release(Node node) {
    if (!node.isLeaf()) {
      release(node.left());
      release(node.right());
      if (node.hasBorrowed) {
        pool.giveBack(node.sendsLeft);
        node.hasBorrowed = false;
      }
      pool.giveBack(node.right().rows);
      pool.giveBack(node.left().rows);
    }
  }

  /** Counts the rows in the leaves of a tree that is not being edited. */
  public void count(Node tree) {
    findAll(tree);
    tree.forEach(node -> node.count = RowSets.count(node.rows));
    release(tree);
  }

  /**
   * Adds a tree to each row's sum, in doubles, but for a value that is to be added to all rows and
   * is returned.
   */
  public double add(Node tree, double[] sums, RowPasses passes) {
    return add(tree, index.all(), sums, passes);
  }

  private double add(Node node, long[] rows, double[] sums, RowPasses passes) {
    if (node.isLeaf()) {
      return node.value;
    }
    long[] left = pool.borrow();
    long[] right = pool.borrow();
    split(rows, node.rule, left, right);
    double onLeft = add(node.left(), left, sums, passes);
    double onRight = add(node.right(), right, sums, passes);
    passes.add(left, RowSets.count(left), sums, onLeft - onRight);
    pool.giveBack(right);
    pool.giveBack(left);
    return onRight;
  }
}
