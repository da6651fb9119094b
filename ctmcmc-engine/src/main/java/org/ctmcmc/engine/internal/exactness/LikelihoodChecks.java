package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.model.LaplaceLeafPrior;
import org.ctmcmc.engine.model.LogGammaLeafPrior;
import org.ctmcmc.engine.model.NormalLeafPrior;

/** The checks of a likelihood. Its row density is the truth, and all else is held to that. */
public final class LikelihoodChecks {
  private static final int ROWS = 8;
  private static final double[] ETAS = {0, 0.7, -1.3, 4, -4, 40, -40};

  private LikelihoodChecks() {}

  /** The probes under normal leaves, and under any built-in prior for which it has a marginal. */
  public static List<Probe> of(Likelihood likelihood, long seed) {
    List<LeafPrior> priors = new ArrayList<>(List.of(new NormalLeafPrior(Assembly.LEAF_SD)));
    for (LeafPrior prior :
        List.of(new LogGammaLeafPrior(Assembly.LEAF_SD), new LaplaceLeafPrior(Assembly.LEAF_SD))) {
      if (likelihood instanceof SufficientStatistics sums && sums.marginal(prior).isPresent()) {
        priors.add(prior);
      }
    }
    return of(likelihood, priors, seed);
  }

  /** The probes under each of these priors on leaf values, in order. */
  public static List<Probe> of(Likelihood likelihood, List<LeafPrior> priors, long seed) {
    RandomGenerator random = new ChainRandom(seed, 2);
    List<Probe> probes = new ArrayList<>();
    probes.add(Probe.prerequisite("row density", () -> density(likelihood, random)));
    if (likelihood instanceof ConditionallyGaussian gaussian) {
      probes.add(
          Probe.check(
              "augment", () -> Augmentation.check(gaussian, rows(likelihood, random), random)));
    }
    if (likelihood instanceof SufficientStatistics sums) {
      probes.add(
          Probe.check(
              "sufficient statistics",
              () -> new LeafSums(sums, rows(likelihood, random)).statistics()));
    }
    if (!likelihood.parameters().isEmpty()) {
      probes.add(Probe.check("refresh", () -> refresh(likelihood, random)));
    }
    for (LeafPrior prior : priors) {
      String under = priors.size() == 1 ? "" : " under " + prior.getClass().getSimpleName();
      if (likelihood instanceof SufficientStatistics sums && sums.marginal(prior).isPresent()) {
        probes.add(
            Probe.check(
                "marginal" + under,
                () -> new LeafSums(sums, rows(likelihood, random)).marginal(prior, random)));
      }
      Assembly parts = new Assembly();
      parts.likelihood = likelihood;
      parts.leafPrior = prior;
      probes.add(
          JointDistribution.probe(
              under, parts, seed, "simulate() and logDensity() describe different distributions."));
    }
    return probes;
  }

  private static Observations rows(Likelihood likelihood, RandomGenerator random) {
    return Responses.madeUp(likelihood, ROWS, random);
  }

  private static String density(Likelihood likelihood, RandomGenerator random) {
    Observations data = rows(likelihood, random);
    for (int shift = 0; shift < ETAS.length; shift++) {
      double[] eta = new double[ROWS];
      double sum = 0;
      for (int row = 0; row < ROWS; row++) {
        eta[row] = ETAS[shift] * (1 - row / 16.0);
        double log = likelihood.logDensity(data, row, eta[row]);
        if (!(log < Double.POSITIVE_INFINITY)) {
          throw new Violation(
              Probe.text(
                  "it is %s at eta = %.4g for the %s.",
                  log, eta[row], Responses.describe(data, row)),
              "a formula overflows or leaves its domain, or objection() lets in a row that does not fit the family.");
        }
        sum += log;
      }
      double claimed = likelihood.logDensity(data, eta);
      if (!Quadrature.agree(claimed, sum)) {
        throw new Violation(
            Probe.text(
                "at eta = %s the rows sum to %.8g, but logDensity(data, eta) is %.8g.",
                Arrays.toString(eta), sum, claimed),
            "the two forms of logDensity() leave out different terms.");
      }
    }
    double[] zeros = new double[ROWS];
    if (likelihood.parameters().isEmpty()
        && !Quadrature.agree(
            likelihood.refresh(data, zeros, random).logDensity(data, zeros),
            likelihood.logDensity(data, zeros))) {
      throw new Violation(
          "refresh() changes the density, but parameters() is empty.",
          "a sampled parameter is not declared, so draws and checkpoints would lose it.");
    }
    return "never NaN for eta from -40 to 40, and the rows add up to the whole";
  }

  private static String refresh(Likelihood likelihood, RandomGenerator random) {
    Observations data = Responses.madeUp(likelihood, 4, random);
    double[] eta = IntStream.range(0, data.rows()).mapToDouble(row -> 0.4 - 0.3 * row).toArray();
    return Hyperprior.ofLikelihood(likelihood, random)
        .checkRefresh(
            part -> part.logDensity(data, eta),
            part -> part.refresh(data, eta, random),
            Hyperprior.USUAL_SLIPS,
            random);
  }
}
