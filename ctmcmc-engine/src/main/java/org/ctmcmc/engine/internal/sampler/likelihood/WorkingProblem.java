package org.ctmcmc.engine.internal.sampler.likelihood;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What the likelihood hands one forest, given the other terms: a target and a precision for each
 * row where it is Gaussian given latent variables, else its sufficient statistics or its density.
 */
public final class WorkingProblem {
  /** The step of numerical derivatives, in standard deviations of the leaf prior. */
  private static final double STEP = 0.01;

  private final int rows;
  private final int trees;
  private final boolean priorOnly;
  private final RowPasses passes;
  private final double[] eta;
  private final double[] target;
  private final double[] precision;
  private final @Nullable FloatResiduals floats;
  private final @Nullable RowTerms own;
  private final Supplier<RowTerms> doubles;
  private final Supplier<double[]> zeros;

  /** Working space for one forest of a problem. */
  public WorkingProblem(Problem problem, ForestModel forest, Workers workers) {
    Model model = problem.model();
    rows = model.data().rows();
    trees = forest.trees();
    priorOnly = model.settings().get(Settings.PRIOR_ONLY);
    passes = problem.hardware().doublePasses(rows, workers);
    double step = STEP * forest.leafPrior().sd();
    if (isGaussian(model)) {
      own = null;
    } else if (model.likelihood() instanceof SufficientStatistics) {
      own = new StatisticsTerms(model, passes, step);
    } else {
      own = new DensityTerms(model, passes, step);
    }
    eta = new double[own == null ? rows : 0];
    target = new double[eta.length];
    precision = new double[eta.length];
    // A scan takes small leaves as differences of large sums, which only doubles can bear.
    boolean scans =
        List.of(SamplerKind.CT_A, SamplerKind.CT_B, SamplerKind.CT_C)
            .contains(model.settings().get(Settings.SAMPLER));
    floats =
        own == null && !scans && problem.hardware().floats()
            ? new FloatResiduals(problem.hardware().floatPasses(rows, workers), target, precision)
            : null;
    doubles = Suppliers.memoize(() -> new GaussianTerms(passes, target, precision));
    zeros = Suppliers.memoize(() -> new double[rows]);
  }

  /** Whether the problem is Gaussian. Leaving the likelihood out is one of precision 0. */
  public static boolean isGaussian(Model model) {
    return model.likelihood() instanceof ConditionallyGaussian
        || model.settings().get(Settings.PRIOR_ONLY);
  }

  /**
   * Draws any latent variables, and sets the problem up for the forest's trees.
   *
   * @param base each row's eta without the forest
   * @param sums each row's sum of the forest's trees
   * @param power what a Gaussian likelihood is raised to, which is below 1 only during warm-up
   */
  public LeafLikelihood begin(
      Likelihood likelihood,
      Observations observations,
      double[] base,
      double[] sums,
      double leafSd,
      double power,
      ChainRandom random) {
    if (own != null) {
      own.use(likelihood, observations);
      own.begin(base, sums);
      return own;
    }
    if (!priorOnly) {
      for (int row = 0; row < rows; row++) {
        eta[row] = base[row] + sums[row];
      }
      ((ConditionallyGaussian) likelihood).augment(observations, eta, random, target, precision);
    }
    for (int row = 0; row < rows; row++) {
      if (precision[row] > 0 && Double.isFinite(precision[row] + target[row])) {
        target[row] -= base[row];
        precision[row] *= power;
      } else {
        requireSilent(likelihood, row);
        target[row] = sums[row];
      }
    }
    if (floats != null && floats.begin(sums, trees, leafSd)) {
      return floats;
    }
    doubles.get().begin(zeros.get(), sums);
    return doubles.get();
  }

  /** A row that has no positive precision and finite target must be one of precision 0. */
  private void requireSilent(Likelihood likelihood, int row) {
    if (precision[row] < 0) {
      throw Contract.breach("likelihood", likelihood, "gave a row the precision " + precision[row]);
    }
    Contract.finite(precision[row], "likelihood", likelihood, "a row's precision");
    Contract.finite(target[row], "likelihood", likelihood, "a row's target");
  }
}
