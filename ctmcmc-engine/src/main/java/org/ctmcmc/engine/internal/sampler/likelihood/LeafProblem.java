package org.ctmcmc.engine.internal.sampler.likelihood;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.rows.RowPasses;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What the likelihood hands one forest, given the other terms: a target and a precision for each
 * row where it is Gaussian given latent variables, else its sufficient statistics or its density.
 */
public final class LeafProblem {
  /** The step of numerical derivatives, in standard deviations of the leaf prior. */
  private static final double STEP = 0.01;

  /** Which of those it is. */
  public enum Kind {
    /** A target and a precision. Leaving the likelihood out is a precision of 0. */
    GAUSSIAN,
    /** Two sums, which a multiplier would spoil. */
    STATISTICS,
    /** The rows' densities. */
    DENSITY;

    /** The kind that a forest gets. */
    public static Kind of(Model model, ForestModel forest) {
      Likelihood likelihood = model.likelihood(forest);
      if ((likelihood instanceof ConditionallyGaussian && !model.declinesToAugment(forest))
          || model.spec().priorOnly()) {
        return GAUSSIAN;
      }
      return likelihood instanceof SufficientStatistics && forest.multiplier() == null
          ? STATISTICS
          : DENSITY;
    }
  }

  /** The kind of this one. */
  public final Kind kind;

  private final int trees;
  private final boolean priorOnly;
  private final double[] eta;
  private final double[] target;
  private final double[] precision;
  private final @Nullable FloatResiduals floats;
  private final Supplier<RowTerms> doubles;
  private final Supplier<double[]> zeros;

  /** Working space for one forest of a problem. */
  public LeafProblem(Problem problem, ForestModel forest, Kind kind, Workers workers) {
    Model model = problem.model();
    int rows = model.data().rows();
    this.kind = kind;
    trees = model.spec(forest).trees();
    priorOnly = model.spec().priorOnly();
    eta = new double[kind == Kind.GAUSSIAN ? rows : 0];
    target = new double[eta.length];
    precision = new double[eta.length];
    // A scan takes small leaves as differences of large sums, which only doubles can bear.
    floats =
        kind == Kind.GAUSSIAN && !model.spec().scans() && problem.hardware().floats()
            ? new FloatResiduals(
                problem.hardware().floatPasses(rows, workers), target, precision, relevance(forest))
            : null;
    RowPasses passes = problem.hardware().doublePasses(rows, workers);
    double step = STEP * forest.priors().leaves().sd();
    doubles =
        Suppliers.memoize(
            () ->
                switch (kind) {
                  case GAUSSIAN -> new GaussianTerms(passes, target, precision);
                  case STATISTICS -> new StatisticsTerms(rows, passes, step);
                  case DENSITY -> new DensityTerms(rows, passes, step);
                });
    zeros = Suppliers.memoize(() -> new double[rows]);
  }

  /** How much an error in each row's sum of the trees counts, up to 1; null for 1 in all. */
  private static double @Nullable [] relevance(ForestModel forest) {
    double[] multiplier = forest.multiplier();
    double typical = forest.typicalMultiplier();
    return multiplier == null
        ? null
        : Arrays.stream(multiplier).map(m -> Math.min(1, Math.abs(m) / typical)).toArray();
  }

  /**
   * Draws any latent variables, and sets the problem up for the forest's trees.
   *
   * @param sums each row's sum of the forest's trees
   * @param power what a Gaussian likelihood is raised to, which is below 1 only during warm-up
   */
  public LeafLikelihood begin(
      Conditional given, double[] sums, double leafSd, double power, ChainRandom random) {
    if (kind != Kind.GAUSSIAN) {
      doubles.get().begin(given, sums);
      return doubles.get();
    }
    if (priorOnly) {
      System.arraycopy(sums, 0, target, 0, target.length);
    } else {
      given.augment(sums, power, random, eta, target, precision);
    }
    if (floats != null && floats.begin(sums, trees, leafSd)) {
      return floats;
    }
    doubles
        .get()
        .begin(new Conditional(given.likelihood(), given.observations(), zeros.get(), null), sums);
    return doubles.get();
  }
}
