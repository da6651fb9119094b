package org.ctmcmc.engine.internal.sampler;

/** Some rows that share a leaf value, and what they say of it. */
class Cell {
  static final long[] NO_ROWS = new long[0];

  /** The set of rows. A node has it only during its tree's turn. */
  long[] rows = NO_ROWS;

  int count;

  /** The two sums that {@link Evidence} takes over the rows. */
  double a;

  double b;

  double value;

  /** The cell's term in the log posterior, as {@link LeafValues} defines it. */
  double score;

  /**
   * Where the value stood in its conditional posterior, in standard deviations; NaN for a new leaf.
   */
  double deviate = Double.NaN;

  /** Sets the count and sums to those of one cell plus {@code sign} times another's. */
  final void combine(Cell first, int sign, Cell second) {
    count = first.count + sign * second.count;
    a = count == 0 ? 0 : first.a + sign * second.a;
    b = count == 0 ? 0 : first.b + sign * second.b;
  }

  /** Takes over another cell's sums, value and score. */
  final void copy(Cell other) {
    count = other.count;
    a = other.a;
    b = other.b;
    value = other.value;
    score = other.score;
  }
}
