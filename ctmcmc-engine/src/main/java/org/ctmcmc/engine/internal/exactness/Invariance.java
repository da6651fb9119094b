package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/**
 * Tests that an update leaves a posterior invariant. Each trial starts from a draw of the
 * posterior, got by weighting draws of the prior, so a right update carries as much probability up
 * past any threshold as down, however slowly it mixes. Batch means give a t test of that.
 *
 * @param <S> a state
 * @param prior draws states
 * @param logLikelihood weighs them
 * @param update the update on trial
 * @param summaries the figures of a state to watch, by name
 */
record Invariance<S>(
    Supplier<S> prior,
    ToDoubleFunction<S> logLikelihood,
    UnaryOperator<S> update,
    Function<S, Map<String, Double>> summaries) {
  private static final double FALSE_ALARM = 1e-7;
  private static final double LEAST_EFFECTIVE_SHARE = 0.02;
  private static final int BATCHES = 50;
  private static final int PILOT = 500;
  private static final double[] QUANTILES = {0.15, 0.5, 0.85};

  /** The weighted counts, in each batch, of states at or below a threshold. */
  private static final class Watch {
    final String name;
    final double threshold;
    final double[] before = new double[BATCHES];
    final double[] after = new double[BATCHES];

    Watch(String name, double threshold) {
      this.name = name;
      this.threshold = threshold;
    }

    int holds(Map<String, Double> summaries) {
      return Objects.requireNonNull(summaries.get(name), name) <= threshold ? 1 : 0;
    }

    double drift() {
      return Math.abs(Arrays.stream(after).sum() - Arrays.stream(before).sum());
    }

    double pValue() {
      return Arrays.equals(before, after) ? 1 : new TTest().pairedTTest(before, after);
    }
  }

  /** Says what was tried, or throws a violation with this likely cause. */
  String test(int trials, RandomGenerator random, String likelyCause) {
    double ceiling = ceiling();
    List<Watch> watches =
        watches(Stream.generate(() -> draw(ceiling, random)).limit(PILOT).map(summaries).toList());
    double total = 0;
    double squares = 0;
    for (int trial = 0; trial < trials; trial++) {
      S state = draw(ceiling, random);
      double weight = Math.exp(Math.max(0, logLikelihood.applyAsDouble(state) - ceiling));
      Map<String, Double> before = summaries.apply(state);
      Map<String, Double> after = summaries.apply(update.apply(state));
      int batch = (int) ((long) trial * BATCHES / trials);
      for (Watch watch : watches) {
        watch.before[batch] += weight * watch.holds(before);
        watch.after[batch] += weight * watch.holds(after);
      }
      total += weight;
      squares += weight * weight;
    }
    if (!(total * total / squares >= LEAST_EFFECTIVE_SHARE * trials)) {
      throw new Probe.Untested("too few draws of the prior come near the posterior of these data");
    }
    Optional<Watch> drifted =
        watches.stream()
            .filter(watch -> watch.pValue() * watches.size() < FALSE_ALARM)
            .max(Comparator.comparingDouble(Watch::drift));
    if (drifted.isPresent()) {
      Watch worst = drifted.get();
      List<String> shares =
          Probe.apart(
              Arrays.stream(worst.before).sum() / total, Arrays.stream(worst.after).sum() / total);
      throw new Violation(
          Probe.text(
              "P(%s <= %.4g) should stay at %s but goes to %s (%,d trials, p = %.0e).",
              worst.name, worst.threshold, shares.get(0), shares.get(1), trials, worst.pValue()),
          likelyCause);
    }
    return Probe.text("no drift past any of %d thresholds in %,d trials", watches.size(), trials);
  }

  /** A log likelihood that one draw of the prior in fifty exceeds. */
  private double ceiling() {
    double[] logs =
        Stream.generate(prior).limit(PILOT).mapToDouble(logLikelihood).sorted().toArray();
    double ceiling = logs[PILOT - PILOT / 50];
    if (!Double.isFinite(ceiling) || !Double.isFinite(logs[PILOT - 1])) {
      throw new Impossible("under draws of the prior the kit's data have no finite log likelihood");
    }
    return ceiling;
  }

  /** Rejection sampling; a state above the ceiling makes up for it by its weight. */
  private S draw(double ceiling, RandomGenerator random) {
    for (int tries = 0; tries < 100_000; tries++) {
      S state = prior.get();
      if (logLikelihood.applyAsDouble(state) - ceiling > -random.nextExponential()) {
        return state;
      }
    }
    throw new Impossible("draws of the prior drift away from the kit's data; it may be improper");
  }

  private static List<Watch> watches(List<Map<String, Double>> pilot) {
    List<Watch> watches = new ArrayList<>();
    for (String name : pilot.get(0).keySet()) {
      double[] values =
          pilot.stream()
              .mapToDouble(each -> each.getOrDefault(name, Double.NaN))
              .sorted()
              .toArray();
      Arrays.stream(QUANTILES)
          .map(quantile -> values[(int) (quantile * values.length)])
          .distinct()
          .forEach(threshold -> watches.add(new Watch(name, threshold)));
    }
    return watches;
  }
}
