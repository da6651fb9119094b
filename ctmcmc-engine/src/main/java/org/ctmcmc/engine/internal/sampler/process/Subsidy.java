package org.ctmcmc.engine.internal.sampler.process;

import org.ctmcmc.engine.internal.sampler.edit.TreeEditor;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/**
 * Makes rules cheap early in the warm-up of many trees. Where rows are many and noise is low, a new
 * leaf pays dearly for its value, and trees that grow at that price take a hundred times as long to
 * find the rules that they need. So they grow too many, and shed the idle ones as the subsidy ends.
 */
public final class Subsidy {
  /** In the log odds of a rule: the most subsidy, and the price below which there is none. */
  private static final double MOST = 3.5, BEARABLE = 1;

  private static final double PER_PRICE = 1.5;

  /** A tree of so many leaves gets none, or the warm-up would cost as much as the draws. */
  private static final int MOST_LEAVES = 10;

  /** The share of the tuning over which it falls to nothing. */
  private static final double SPAN = 6.0 / 7;

  private final TreeEditor editor;
  private final int tuned;

  /** That of a kernel that tunes itself for so many iterations. A short warm-up gets less. */
  Subsidy(TreeEditor editor, int tuned) {
    this.editor = editor;
    this.tuned = tuned;
  }

  /**
   * What is added to the log prior odds of each rule of the open tree, after so many iterations.
   */
  double at(long done) {
    double share = share(tuned, done);
    if (share == 0 || editor.root().leafCount() >= MOST_LEAVES) {
      return 0;
    }
    Cell all = new Cell();
    editor.root().addTo(all);
    return share * Math.max(0, Math.min(MOST, PER_PRICE * (editor.values().price(all) - BEARABLE)));
  }

  /**
   * The share of it that is left after so many iterations, of a sampler that tunes itself for so
   * many.
   */
  public static double share(int tuned, long done) {
    return Math.max(0, (SPAN * tuned - done) / (SPAN * Model.TUNED_ITERATIONS));
  }

  /** That of a soft tree of so many leaves. Its leaves are wide, and so always dear. */
  public static double ofSoftTree(int tuned, long done, int leaves) {
    return leaves < MOST_LEAVES ? share(tuned, done) * MOST : 0;
  }
}
