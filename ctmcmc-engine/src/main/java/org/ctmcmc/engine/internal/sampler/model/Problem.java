package org.ctmcmc.engine.internal.sampler.model;

import java.util.List;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.engine.internal.rows.ColumnIndex;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.RowIndex;

/**
 * A model with the index of its rows. Immutable, and shared by the chains.
 *
 * @param model a model whose settings name the algorithm
 * @param index the rows of each bin and cut
 * @param root the region of a tree's root
 * @param hardware how work is laid out on the machine
 */
public record Problem(Model model, RowIndex index, Region root, Hardware hardware) {
  private static final long BYTES_PER_TREE = 2_000;
  private static final int ROW_ARRAYS_PER_CHAIN = 14;

  /** Indexes a model. */
  public static Problem of(Model model, Hardware hardware) {
    BinnedData data = model.data();
    return new Problem(model, new RowIndex(data), Region.of(data.predictors()), hardware);
  }

  /** This problem under other settings. */
  public Problem with(Settings settings) {
    return new Problem(model.with(settings), index, root, hardware);
  }

  /** About the memory that the index and so many running chains take. */
  public static long bytesNeeded(
      List<Predictor> predictors, int rows, Settings settings, int chainsAtOnce) {
    long perChain =
        (long) ROW_ARRAYS_PER_CHAIN * Double.BYTES * rows
            + BYTES_PER_TREE * settings.get(Settings.TREES);
    return predictors.stream().mapToLong(predictor -> ColumnIndex.bytes(predictor, rows)).sum()
        + chainsAtOnce * perChain;
  }
}
