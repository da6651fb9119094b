package org.ctmcmc.engine.internal.sampler.tree;

/** Some rows that share a leaf value, and what they say of it. */
public class Cell {
  /** Stands for a set of rows that has not been found. */
  public static final long[] NO_ROWS = new long[0];

  /** The set of rows. A node has it only while its tree is being edited. */
  public long[] rows = NO_ROWS;

  /** The number of rows. */
  public int count;

  /** The two sums over the rows through which the likelihood bears on the value. */
  public double a, b;

  /** The leaf value. */
  public double value;

  /** Where values are kept in the state, the cell's term in the log posterior. */
  public double score;

  /** Where values are normal, the value's place in its posterior, in standard deviations. */
  public double deviate;

  /** Sets the count and sums to those of one cell plus {@code sign} times another's. */
  public final void combine(Cell first, int sign, Cell second) {
    count = first.count + sign * second.count;
    a = count == 0 ? 0 : first.a + sign * second.a;
    b = count == 0 ? 0 : first.b + sign * second.b;
  }

  /** Takes over all of another cell but its set of rows. */
  public final void copy(Cell other) {
    count = other.count;
    a = other.a;
    b = other.b;
    value = other.value;
    score = other.score;
    deviate = other.deviate;
  }
}
