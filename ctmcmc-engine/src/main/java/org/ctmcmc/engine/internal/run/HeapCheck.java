package org.ctmcmc.engine.internal.run;

import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.prepare.Groups;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;

/** Refuses, before it starts, a fit that the heap cannot hold. */
public final class HeapCheck {
  private static final double GIB = 1 << 30;

  /** A tree of typical size in a stored draw, some of whose nodes other draws share. */
  private static final int BYTES_PER_STORED_TREE = 80;

  /** The same in a draw that is held back, with its copies in checkpoints. */
  private static final int BYTES_PER_HELD_TREE = 120;

  private HeapCheck() {}

  /**
   * Checks a fit against the largest heap that this JVM may have.
   *
   * @param drawsOnHeap whether the store keeps its draws in memory
   */
  public static void require(
      Table table, Schema schema, Settings settings, int threads, boolean drawsOnHeap) {
    int chains = settings.get(Settings.CHAINS);
    int atOnce = Math.min(threads, chains);
    double data = (double) table.rows() * table.columns().size() * (Double.BYTES + Character.BYTES);
    double groups =
        schema.predictors().stream()
            .filter(p -> Groups.isGroup(p.name(), settings))
            .mapToInt(Predictor::bins)
            .sum();
    double draws =
        drawsOnHeap
            ? ((double) BYTES_PER_STORED_TREE * Model.trees(settings) + Double.BYTES * groups)
                * settings.get(Settings.DRAWS)
                * chains
            : 0;
    double held =
        settings.find(Settings.PROVISIONAL_LENGTH).isPresent()
            ? ((double) BYTES_PER_HELD_TREE * Model.trees(settings) + 3 * Double.BYTES * groups)
                * Math.min(Settings.defaults().get(Settings.DRAWS), settings.get(Settings.DRAWS))
                * chains
            : 0;
    double needed =
        data
            + draws
            + held
            + Problem.bytesNeeded(schema.predictors(), table.rows(), settings, atOnce);
    long heap = Runtime.getRuntime().maxMemory();
    if (needed > heap) {
      throw new BadInputException(
          Message.of(
              "this fit needs about %.2f GiB but the heap holds %.2f; give Java more, as in `-Xmx%.0fg`, or use fewer trees%s%s",
              needed / GIB,
              heap / GIB,
              Math.ceil(1.5 * needed / GIB),
              Message.of(
                  held > needed / 2 ? ", or give a `warmup`" : atOnce > 1 ? " or `threads`" : ""),
              draws > needed / 2 ? ", or keep the draws in a run folder" : ""));
    }
  }
}
