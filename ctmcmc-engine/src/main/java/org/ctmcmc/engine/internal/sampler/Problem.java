package org.ctmcmc.engine.internal.sampler;

import java.util.List;
import java.util.function.Supplier;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.engine.internal.rows.ColumnIndex;
import org.ctmcmc.engine.internal.rows.RowIndex;
import org.ctmcmc.engine.internal.rows.RowKernel;
import org.ctmcmc.engine.internal.rows.RowPasses;

/** A model with the index of its rows. Immutable, and shared by the chains. */
public final class Problem {
  private static final long BYTES_PER_TREE = 2_000;
  private static final int ROW_ARRAYS_PER_CHAIN = 14;

  private final Model model;
  private final RowIndex index;
  private final Region root;
  private final Hardware hardware;

  /** Indexes a model whose settings have been through {@link Schedule#withDefaults}. */
  public Problem(Model model) {
    this(model, Hardware.DEFAULT);
  }

  /** The same, with the paths that only some processors or large data take chosen by the caller. */
  public Problem(Model model, Hardware hardware) {
    this.model = model;
    this.index = new RowIndex(model.data());
    this.root = Region.of(model.data().predictors());
    this.hardware = hardware;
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

  /** The model. */
  public Model model() {
    return model;
  }

  RowIndex index() {
    return index;
  }

  Region root() {
    return root;
  }

  Hardware hardware() {
    return hardware;
  }

  /**
   * How work is laid out on the machine.
   *
   * @param kernel makes row kernels
   * @param segmentRows the rows in the share of a pass that one thread takes
   * @param sharedScanWork the least work, in rows and rules over all variables, for which threads
   *     share a leaf's birth rates
   */
  public record Hardware(Supplier<RowKernel> kernel, int segmentRows, long sharedScanWork) {
    /** What users get. */
    public static final Hardware DEFAULT =
        new Hardware(RowKernel::best, RowPasses.SEGMENT_ROWS, 20_000);
  }
}
