package org.ctmcmc.engine.internal.sampler;

import java.util.Arrays;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.ColumnIndex;
import org.ctmcmc.engine.internal.rows.RowIndex;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * Scores a moved cut from the rows that change sides alone: the tuned twin of {@link Turn#attempt}.
 * They are a stretch of the variable's sorted rows, and are routed down both subtrees to find the
 * leaves that lose them and those that gain them.
 */
final class CutShift {
  /**
   * Once a cut passes more than one row in this many, as on a skewed column, masked passes over all
   * rows cost less.
   */
  private static final int CROWDED = 12;

  private static final int NEVER_CROWDED = 256;

  private final int mostMovedRows;
  private final Turn turn;
  private final RowIndex index;
  private final int[] buffer;
  private final long[] scratch;
  private final Cell moved = new Cell();
  private Node[] touched = new Node[0];
  private Cell[] trials = new Cell[0];
  private int touchedCount;

  CutShift(Problem problem, Turn turn) {
    this.turn = turn;
    this.mostMovedRows = Math.max(NEVER_CROWDED, problem.model().data().rows() / CROWDED);
    this.index = problem.index();
    this.buffer = new int[problem.model().data().rows() + 1];
    this.scratch = new long[index.all().length];
  }

  /**
   * Completes a Metropolis-Hastings step to a new cut, given all of its log ratio but the leaves'
   * scores.
   */
  boolean attempt(Node at, SplitRule.Cut from, SplitRule.Cut to, double logRatio) {
    ColumnIndex column = index.column(from.variable());
    int[] rows = column.order();
    int first = column.start(Math.min(from.cut(), to.cut()) + 1);
    int end = column.start(Math.max(from.cut(), to.cut()) + 1);
    if (end - first > mostMovedRows) {
      return turn.attempt(at, Tree.split(to, at.left().tree(), at.right().tree()), logRatio);
    }
    if (at.depth > 0 || !at.isPrunable()) {
      end = copyRowsOf(at, rows, first, end);
      first = 0;
      rows = buffer;
    }
    int leftGains = to.cut() > from.cut() ? 1 : -1;
    touchedCount = 0;
    if (at.isPrunable()) {
      turn.evidence.measure(moved, rows, first, end);
      touch(at.left(), leftGains);
      touch(at.right(), -leftGains);
    } else {
      route(at.left(), first, end, leftGains);
      route(at.right(), first, end, -leftGains);
    }
    double total = logRatio;
    for (int i = 0; i < touchedCount; i++) {
      if (trials[i].count < turn.minLeaf) {
        return false;
      }
      turn.values.propose(trials[i], turn.random);
      total += trials[i].score - touched[i].score;
    }
    if (!turn.random.accepts(total)) {
      return false;
    }
    for (int i = 0; i < touchedCount; i++) {
      touched[i].copy(trials[i]);
    }
    turn.changeRule(at, to);
    return true;
  }

  private int copyRowsOf(Node node, int[] rows, int first, int end) {
    long[] set = node.rows;
    int count = 0;
    for (int i = first; i < end; i++) {
      buffer[count] = rows[i];
      count += RowSets.bit(set, rows[i]);
    }
    return count;
  }

  private void route(Node node, int first, int end, int sign) {
    if (first == end) {
      return;
    }
    if (node.isLeaf()) {
      turn.evidence.measure(moved, buffer, first, end);
      touch(node, sign);
      return;
    }
    int middle = partition(node.rule(), first, end);
    route(node.left(), first, middle, sign);
    route(node.right(), middle, end, sign);
  }

  /** Brings the rows that go left to the front, with no branch on a row. */
  private int partition(SplitRule rule, int first, int end) {
    long[] left = index.column(rule.variable()).left(rule, scratch);
    int middle = first;
    for (int i = first; i < end; i++) {
      int row = buffer[i];
      buffer[i] = buffer[middle];
      buffer[middle] = row;
      middle += RowSets.bit(left, row);
    }
    return middle;
  }

  private void touch(Node leaf, int sign) {
    if (touchedCount == trials.length) {
      touched = Arrays.copyOf(touched, touchedCount + 1);
      trials = Arrays.copyOf(trials, touchedCount + 1);
      trials[touchedCount] = new Cell();
    }
    touched[touchedCount] = leaf;
    trials[touchedCount].value = leaf.value;
    trials[touchedCount++].combine(leaf, sign, moved);
  }
}
