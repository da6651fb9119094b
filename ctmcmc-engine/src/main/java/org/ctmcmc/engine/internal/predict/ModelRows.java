package org.ctmcmc.engine.internal.predict;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.Groups;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.rows.ForestEvaluator;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.jspecify.annotations.Nullable;

/**
 * Some rows as a run's model reads them: their bins, their multipliers, their groups and their
 * offsets.
 */
public final class ModelRows {
  /** A batch within these bounds is too small to repay the compiling of a vector kernel. */
  private static final int FEW_ROWS = 1024, FEW_CELLS = 1 << 18;

  private final RunInfo info;
  private final BinnedData bins;
  private final double[] offset;
  private final int[] etaOf;
  private final Optional<GroupEffects> groups;
  private final List<double @Nullable []> multipliers = new ArrayList<>();

  /** The rows of a table, which have these bins and offsets. */
  public ModelRows(RunInfo info, Table rows, BinnedData bins, double[] offset) {
    this.info = info;
    this.bins = bins;
    this.offset = offset;
    groups = Groups.variable(info).map(variable -> new GroupEffects(info, variable, rows, bins));
    List<Settings> forests =
        info.settings().forests().stream().map(info.settings()::forest).toList();
    etaOf = forests.stream().mapToInt(forest -> forest.get(Settings.ETA)).toArray();
    forests.forEach(forest -> multipliers.add(Forests.multiplier(rows, forest)));
  }

  /** Rows that have every column of the training table. */
  public static ModelRows ofTraining(RunInfo info, Table rows) {
    return new ModelRows(
        info,
        rows,
        BinnedData.of(info.schema().predictors(), rows),
        Training.offset(rows, info.settings()));
  }

  /** The number of rows. */
  public int rows() {
    return bins.rows();
  }

  /** An evaluator for many draws and one thread at a time. */
  public Evaluator evaluator() {
    boolean small = rows() <= FEW_ROWS && (long) rows() * bins.predictors().size() <= FEW_CELLS;
    return small ? scalarEvaluator() : new Evaluator(new ForestEvaluator(bins)::evaluate);
  }

  /** An evaluator for a small job, which threads may share. */
  public Evaluator scalarEvaluator() {
    return new Evaluator(new ScalarEvaluator(bins)::evaluate);
  }

  /** Evaluates draws at the rows. */
  public final class Evaluator {
    private final Function<Forest, double[]> ofForest;

    private Evaluator(Function<Forest, double[]> ofForest) {
      this.ofForest = ofForest;
    }

    /** The value of each forest, before any multiplier. */
    public List<double[]> forests(Draw draw) {
      return info.forests(draw).stream().map(ofForest).toList();
    }

    /** The etas that those values add up to, without the offset and any random intercepts. */
    public Etas sum(List<double[]> forests) {
      Etas etas = Etas.zeros(Ints.max(etaOf) + 1, rows());
      for (int forest = 0; forest < etaOf.length; forest++) {
        etas.add(etaOf[forest], 0, forests.get(forest), multipliers.get(forest));
      }
      return etas;
    }

    /** A draw's etas, with those, in new arrays. */
    public Etas etas(Draw draw) {
      Etas etas = sum(forests(draw));
      etas.add(0, 0, offset, null);
      groups.ifPresent(effects -> effects.addTo(etas.first(), draw));
      return etas;
    }
  }
}
