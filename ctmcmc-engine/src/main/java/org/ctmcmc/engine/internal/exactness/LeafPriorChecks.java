package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/** The checks of a prior on leaf values. */
public final class LeafPriorChecks {
  private static final int POOL = 400;

  private LeafPriorChecks() {}

  /** The probes, in order. */
  public static List<Probe> of(LeafPrior prior, Conditions conditions) {
    RandomGenerator random = conditions.random();
    List<Probe> probes = new ArrayList<>();
    probes.add(Probe.prerequisite("normalisation", () -> normalisation(prior, random)));
    probes.add(Probe.check("draws", () -> draws(prior, random)));
    probes.addAll(
        RefreshChecks.of(
            prior, () -> pool(prior, random), RefreshChecks.USUAL_SLIPS, conditions, random));
    Assembly parts = new Assembly();
    parts.leafPrior = prior;
    probes.add(
        JointDistribution.probe(
            "",
            () -> parts,
            conditions,
            "the density changes with the parameters in a way that draw() or sd() does not."));
    return probes;
  }

  /** Also after a refresh, since a constant that is right at the start may hold a parameter. */
  private static String normalisation(LeafPrior start, RandomGenerator random) {
    requireNormalised(start);
    if (!start.parameters().isEmpty()) {
      requireNormalised(start.refresh(values(start, 4, random), random));
    }
    return "the density integrates to 1" + (start.isNormal() ? ", and is normal as it says" : "");
  }

  private static void requireNormalised(LeafPrior prior) {
    double sd = prior.sd();
    if (!(sd > 0 && Double.isFinite(sd))) {
      throw new Violation(
          "sd() is " + sd + ".", "where there is no sd, give any positive measure of width.");
    }
    for (double z : new double[] {0, 0.5, -1, 3, -10, 10}) {
      double log = prior.logDensity(z * sd);
      if (!(log < Double.POSITIVE_INFINITY)) {
        throw new Violation(
            Probe.text("the log density at %.4g is %s.", z * sd, log),
            "outside its support a log density is minus infinity.");
      }
      double normal = -(z * z + Math.log(2 * Math.PI)) / 2 - Math.log(sd);
      if (prior.isNormal() && !Quadrature.agree(log, normal)) {
        throw new Violation(
            Probe.text(
                "the log density at %.4g is %.8g, where N(0, sd^2) has %.8g.", z * sd, log, normal),
            "isNormal() is true of a prior that is not exactly that normal.");
      }
    }
    double logIntegral = new Quadrature(prior::logDensity, sd).logIntegral();
    if (!Quadrature.agree(logIntegral, 0)) {
      throw new Violation(
          Probe.text("the density integrates to %.8g.", Math.exp(logIntegral)),
          "a normalising constant is left out. It counts, since trees differ in their number of leaves.");
    }
  }

  private static String draws(LeafPrior prior, RandomGenerator random) {
    Optional<String> objection =
        new Quadrature(prior::logDensity, prior.sd()).objection(() -> prior.draw(random));
    if (objection.isPresent()) {
      throw new Violation(
          objection.get() + ".", "draw() and logDensity() read the scale differently.");
    }
    return "they follow the density";
  }

  private static double[] values(LeafPrior prior, int count, RandomGenerator random) {
    return DoubleStream.generate(() -> prior.draw(random)).limit(count).toArray();
  }

  private static UpdatePool<LeafPrior> pool(LeafPrior prior, RandomGenerator random) {
    double[] all = values(prior, POOL, random);
    return new UpdatePool<>(
        POOL,
        (picked, numbers) -> {
          double[] values = IntStream.of(picked).mapToDouble(i -> all[i]).toArray();
          return new Update<>(
              part -> DoubleStream.of(values).map(part::logDensity).sum(),
              part -> part.refresh(values, numbers));
        });
  }
}
