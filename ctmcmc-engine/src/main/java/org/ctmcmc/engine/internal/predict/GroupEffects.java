package org.ctmcmc.engine.internal.predict;

import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.engine.internal.prepare.Cells;
import org.ctmcmc.engine.internal.sampler.model.ParameterNames;
import org.ctmcmc.engine.model.internal.StandardNormal;
import org.jspecify.annotations.Nullable;

/** The random intercept of each of some rows, in any draw. */
final class GroupEffects {
  private final int known;

  /** Each row's group. Those that training never saw are numbered after the others. */
  private final int[] groupOf;

  /** For each of those, a number that its name alone decides. */
  private final long[] keys;

  GroupEffects(RunInfo info, int variable, Table rows, BinnedData bins) {
    Predictor predictor = info.schema().predictors().get(variable);
    @Nullable String[] names =
        rows.has(predictor.name())
            ? Cells.texts(rows.column(predictor.name()))
            : new String[rows.rows()];
    Map<String, Integer> unseen = new LinkedHashMap<>();
    known = predictor.levels().size();
    groupOf = new int[rows.rows()];
    for (int row = 0; row < groupOf.length; row++) {
      int bin = bins.bin(row, variable);
      groupOf[row] =
          bin < known
              ? bin
              : unseen.computeIfAbsent(
                  Objects.requireNonNullElse(names[row], ""), name -> known + unseen.size());
    }
    keys =
        unseen.keySet().stream()
            .mapToLong(name -> Hashing.farmHashFingerprint64().hashUnencodedChars(name).asLong())
            .toArray();
  }

  /**
   * Adds them to eta. A new group's is drawn with the groups' spread: the same in all its rows and
   * in every call, and with opposite signs in each pair of draws, so that its mean is near 0.
   */
  void addTo(double[] eta, Draw draw) {
    double[] stored = draw.forest().groupEffects();
    if (stored.length != known) {
      throw new BadInputException(
          "this run is damaged: its store has not kept the groups' effects");
    }
    double[] effects = Arrays.copyOf(stored, known + keys.length);
    double spread = (draw.index() % 2 == 0 ? 1 : -1) * draw.value(ParameterNames.GROUP_SD);
    for (int i = 0; i < keys.length; i++) {
      long seed = keys[i] + ((long) draw.chain() << Integer.SIZE) + draw.index() / 2;
      double uniform = new SplittableRandom(seed).nextDouble(Double.MIN_NORMAL, 1);
      effects[known + i] = spread * StandardNormal.quantile(uniform);
    }
    for (int row = 0; row < eta.length; row++) {
      eta[row] += effects[groupOf[row]];
    }
  }
}
