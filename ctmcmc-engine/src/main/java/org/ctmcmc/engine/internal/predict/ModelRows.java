package org.ctmcmc.engine.internal.predict;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.engine.internal.math.StandardNormal;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.rows.ForestEvaluator;
import org.ctmcmc.engine.internal.rows.ScalarEvaluator;
import org.ctmcmc.engine.internal.rows.SoftEvaluator;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.spec.ForestSpec;
import org.jspecify.annotations.Nullable;

/**
 * Some rows as a run's model reads them: their bins, multipliers and offsets, and its other terms.
 */
public final class ModelRows {
  /** A batch within these bounds is too small to repay the compiling of a vector kernel. */
  private static final int FEW_ROWS = 1024, FEW_CELLS = 1 << 18;

  private final BinnedData bins;
  private final double[] offset;
  private final int[] etaOf;
  private final List<double @Nullable []> multipliers = new ArrayList<>();
  private final TermLayout layout;
  private final @Nullable SoftEvaluator soft;
  private final List<Term.Evaluator> terms;

  /** Rows that have these offsets. */
  public ModelRows(RunInfo info, List<FittedTerm> others, TermRows rows, double[] offset) {

    this.offset = offset;
    bins = rows.all();
    soft = info.isStepwise() ? null : new SoftEvaluator(bins);
    layout = new TermLayout(info.settings());
    terms = others.stream().map(term -> term.term().evaluator(rows, term.constants())).toList();
    etaOf = ForestSpec.all(info.settings()).stream().mapToInt(ForestSpec::eta).toArray();
    info.settings()
        .forests()
        .forEach(
            name ->
                multipliers.add(Forests.multiplier(rows.table(), info.settings().forest(name))));
  }

  /** The number of rows. */
  public int rows() {
    return bins.rows();
  }

  /** Their bins. */
  public BinnedData bins() {
    return bins;
  }

  /** Their offsets. Callers must not change them. */
  public double[] offset() {
    return offset;
  }

  /** What multiplies a forest in each row, if anything does. Callers must not change it. */
  public double @Nullable [] multiplier(int forest) {
    return multipliers.get(forest);
  }

  /** The eta that a forest adds to. */
  public int eta(int forest) {
    return etaOf[forest];
  }

  /** A draw's forests. */
  public List<Forest> forests(Draw draw) {
    return layout.forests(draw);
  }

  /**
   * A draw's other terms. Those after the first have deviates of their own, even for the same
   * names.
   */
  public List<DrawnTerm> terms(Draw draw) {
    List<DrawnTerm> drawn = new ArrayList<>();
    Iterator<Term.State> states = layout.states(draw).values().iterator();
    for (Term.Evaluator term : terms) {
      String prefix = "\0".repeat(drawn.size());
      drawn.add(new DrawnTerm(term, states.next(), name -> deviate(prefix + name, draw)));
    }
    return drawn;
  }

  /** An evaluator for many draws and one thread at a time. */
  public Evaluator evaluator() {
    boolean small = rows() <= FEW_ROWS && (long) rows() * bins.predictors().size() <= FEW_CELLS;
    return small || soft != null
        ? scalarEvaluator()
        : new Evaluator(new ForestEvaluator(bins)::evaluate);
  }

  /** An evaluator that has no index to build. */
  Evaluator plainEvaluator() {
    return new Evaluator(
        forest -> {
          double[] f = new double[rows()];
          Arrays.setAll(f, row -> forest.evaluate(bins, row));
          return f;
        });
  }

  /** An evaluator for a small job, which threads may share. */
  public Evaluator scalarEvaluator() {
    return new Evaluator(soft == null ? new ScalarEvaluator(bins)::evaluate : soft::evaluate);
  }

  /**
   * A standard normal number for a name in a draw. It has opposite signs in each pair of draws, so
   * that its mean is near 0.
   */
  private static double deviate(String name, Draw draw) {
    long key = Hashing.farmHashFingerprint64().hashUnencodedChars(name).asLong();
    long seed = key + ((long) draw.chain() << Integer.SIZE) + draw.index() / 2;
    double uniform = new SplittableRandom(seed).nextDouble(Double.MIN_NORMAL, 1);
    return (draw.index() % 2 == 0 ? 1 : -1) * StandardNormal.quantile(uniform);
  }

  /** Evaluates draws at the rows. */
  public final class Evaluator {
    private final Function<Forest, double[]> ofForest;

    private Evaluator(Function<Forest, double[]> ofForest) {
      this.ofForest = ofForest;
    }

    /** The value of each forest, before any multiplier. */
    public List<double[]> forests(Draw draw) {
      return forests(draw, any -> true);
    }

    /** The value of some of the forests, by number, and 0 for the others. */
    public List<double[]> forests(Draw draw, IntPredicate wanted) {
      List<Forest> all = layout.forests(draw);
      return IntStream.range(0, all.size())
          .mapToObj(at -> wanted.test(at) ? ofForest.apply(all.get(at)) : new double[rows()])
          .toList();
    }

    /** A draw's etas, in new arrays. */
    public Etas etas(Draw draw) {
      return etas(draw, forests(draw), offset);
    }

    /** The etas of a draw whose forests have these values, under some offsets. */
    public Etas etas(Draw draw, List<double[]> forests, double[] offsets) {
      Etas etas = Etas.zeros(Ints.max(etaOf) + 1, rows());
      for (int forest = 0; forest < etaOf.length; forest++) {
        etas.add(etaOf[forest], 0, forests.get(forest), multipliers.get(forest));
      }
      etas.add(0, 0, offsets, null);
      terms(draw).forEach(term -> etas.add(0, 0, term.values(), null));
      return etas;
    }
  }
}
