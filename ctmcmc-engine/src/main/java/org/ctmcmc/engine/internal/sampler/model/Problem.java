package org.ctmcmc.engine.internal.sampler.model;

import java.util.List;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.engine.internal.rows.ColumnIndex;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.RowIndex;
import org.ctmcmc.engine.internal.spec.ForestSpec;
import org.ctmcmc.engine.internal.spec.Spec;

/**
 * A model with the index of its rows. Immutable, and shared by the chains.
 *
 * @param model a model whose settings name the algorithm
 * @param index the rows of each bin and cut
 * @param hardware how work is laid out on the machine
 */
public record Problem(Model model, RowIndex index, Hardware hardware) {
  private static final long BYTES_PER_TREE = 2_000;
  private static final int ROW_ARRAYS_PER_FOREST = 14;

  /**
   * A soft forest has each cell's bin and position as a float and a double, and a column for each
   * node of its largest tree and of a proposal.
   */
  private static final long SOFT_BYTES_PER_CELL = 2 * (Float.BYTES + Double.BYTES),
      SOFT_NODES = 150;

  /** Indexes a model. */
  public static Problem of(Model model, Hardware hardware) {
    return new Problem(model, new RowIndex(model.data()), hardware);
  }

  /** This problem under another description. */
  public Problem with(Spec spec) {
    return with(model.with(spec));
  }

  /** The problem of another model of the same predictors. */
  public Problem with(Model changed) {
    return new Problem(changed, index, hardware);
  }

  /** About the memory that the index and so many running chains take. */
  public static long bytesNeeded(
      List<Predictor> predictors, int rows, List<ForestSpec> forests, int chainsAtOnce) {
    long perChain =
        (long) ROW_ARRAYS_PER_FOREST * forests.size() * Double.BYTES * rows
            + BYTES_PER_TREE * ForestSpec.trees(forests);
    for (ForestSpec forest : forests) {
      perChain +=
          forest.stepwise()
              ? 0
              : (long) rows
                  * (SOFT_BYTES_PER_CELL * predictors.size()
                      + Float.BYTES * SOFT_NODES * (1 + forest.linearLeaves().size()));
    }
    return predictors.stream().mapToLong(predictor -> ColumnIndex.bytes(predictor, rows)).sum()
        + chainsAtOnce * perChain;
  }
}
