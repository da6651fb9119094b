package org.ctmcmc.engine.model;

import static org.ctmcmc.engine.model.NormalMixture.COMPONENTS;

import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Slice;

/**
 * A {@link NormalMixture} with its prior, and the update of its parameters.
 *
 * <p>The shares are Dirichlet(1/2). Given a scale, which has the prior of sigma, each mean is
 * normal about 0, and each variance is the sum of three squares of such normals. Both so count as
 * errors in the scale's update. No component may be narrower than a tenth of the typical error, or
 * tied responses would draw one to a point.
 *
 * <p>The data cannot tell the level of f from that of the noise. So the mixture is shifted to put
 * its anchor at 0: its mean, or one of its quantiles. The shift is not kept, but drawn afresh in
 * each update.
 *
 * @param anchor the probability below that quantile; NaN for the mean
 */
record MixtureNoise(NormalMixture mixture, double scale, NoisePrior prior, double anchor) {
  /** The number of the mixture's parameters. */
  static final int PARAMETERS = 3 * COMPONENTS;

  private static final double CONCENTRATION = 0.5, NARROWEST = 0.1;
  private static final int SQUARES = 3;

  /**
   * The sds of those normals over the scale, under which the mixture's variance is about its
   * square.
   */
  private static final double OF_MEAN = 0.8, OF_SD = 0.4;

  private static final String SCALE = "mixture_scale", ANCHOR = "mixture_anchor";
  private static final List<String> NAMES =
      Stream.of("share", "mean", "sd")
          .flatMap(
              kind ->
                  IntStream.rangeClosed(1, COMPONENTS)
                      .mapToObj(k -> "mixture_" + kind + "[" + k + "]"))
          .toList();

  /** A symmetric start with somewhat heavy tails. */
  static MixtureNoise of(NoisePrior prior, double anchor) {
    double scale = prior.initial();
    double[] means = MathArrays.scale(scale, new double[] {0, 0, -0.4, 0.4, -0.8, 0.8, -1, 1});
    double[] sds = MathArrays.scale(scale, new double[] {0.5, 1.5, 0.5, 0.5, 0.5, 0.5, 0.7, 0.7});
    double[] shares = new double[COMPONENTS];
    Arrays.fill(shares, 1.0 / COMPONENTS);
    NormalMixture start = new NormalMixture(shares, means, sds);
    return new MixtureNoise(start.less(level(start, anchor, 0)), scale, prior, anchor);
  }

  private static double level(NormalMixture mixture, double anchor, double guess) {
    return Double.isNaN(anchor) ? mixture.mean() : mixture.quantile(anchor, guess);
  }

  /** Sigma is the sd of the noise, and follows from the others. */
  Map<String, Double> parameters() {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put(AdditiveNoise.SIGMA, mixture.sd());
    values.put(SCALE, scale);
    if (!Double.isNaN(anchor)) {
      values.put(ANCHOR, anchor);
    }
    double[] all = Doubles.concat(mixture.shares(), mixture.means(), mixture.sds());
    IntStream.range(0, PARAMETERS).forEach(at -> values.put(NAMES.get(at), all[at]));
    return values;
  }

  /** The names of all but sigma. */
  Set<String> nuisance() {
    return Sets.difference(parameters().keySet(), Set.of(AdditiveNoise.SIGMA));
  }

  MixtureNoise withParameters(Map<String, Double> values) {
    double[][] kinds = {mixture.shares().clone(), mixture.means().clone(), mixture.sds().clone()};
    for (int at = 0; at < PARAMETERS; at++) {
      double[] kind = kinds[at / COMPONENTS];
      kind[at % COMPONENTS] = values.getOrDefault(NAMES.get(at), kind[at % COMPONENTS]);
    }
    return new MixtureNoise(
        new NormalMixture(kinds[0], kinds[1], kinds[2]),
        values.getOrDefault(SCALE, scale),
        prior,
        values.getOrDefault(ANCHOR, anchor));
  }

  /**
   * This after an update of the scale, and slices through so many of the mixture's parameters, from
   * one at random.
   */
  MixtureNoise refresh(
      ToDoubleFunction<NormalMixture> logLikelihood, int slices, RandomGenerator random) {
    // The shares are independent gamma variables over their total, which says nothing of them.
    double total =
        random
            .doubles((long) (COMPONENTS * CONCENTRATION))
            .map(uniform -> -Math.log1p(-uniform))
            .sum();
    double shift =
        OF_MEAN * scale * random.nextGaussian() / Math.sqrt(COMPONENTS)
            - StatUtils.mean(mixture.means());
    double[][] state = {
      MathArrays.scale(total, mixture.shares()), mixture.less(-shift).means(), mixture.sds().clone()
    };
    double next =
        prior.draw(
            scale,
            COMPONENTS * (1 + SQUARES),
            StatUtils.sumSq(state[1]) / (OF_MEAN * OF_MEAN)
                + StatUtils.sumSq(state[2]) / (OF_SD * OF_SD),
            random);
    Supplier<NormalMixture> anchored =
        () -> {
          NormalMixture free =
              new NormalMixture(MathArrays.normalizeArray(state[0], 1), state[1], state[2]);
          return free.less(level(free, anchor, shift));
        };
    int first = random.nextInt(PARAMETERS);
    for (int at = first; at < first + slices; at++) {
      int kind = at % 3;
      int k = at / 3 % COMPONENTS;
      DoubleUnaryOperator value = kind == 1 ? x -> OF_MEAN * next * x : Math::exp;
      DoubleUnaryOperator logPosterior =
          x -> {
            double own = value.applyAsDouble(x);
            state[kind][k] = own;
            NormalMixture trial = anchored.get();
            return isTooNarrow(trial)
                ? Double.NEGATIVE_INFINITY
                : logLikelihood.applyAsDouble(trial)
                    + switch (kind) {
                      case 0 -> CONCENTRATION * x - own;
                      case 1 -> -x * x / 2;
                      default -> SQUARES * x - Math.pow(own / (OF_SD * next), 2) / 2;
                    };
          };
      double now = kind == 1 ? state[kind][k] / (OF_MEAN * next) : Math.log(state[kind][k]);
      state[kind][k] = value.applyAsDouble(Slice.step(logPosterior, now, 1, random));
    }
    return new MixtureNoise(anchored.get(), next, prior, anchor);
  }

  private static boolean isTooNarrow(NormalMixture trial) {
    double mean = trial.mean();
    return StatUtils.min(trial.sds())
        < NARROWEST
            * trial.average(k -> Math.abs(trial.means()[k] - mean) + trial.sds()[k])
            / Math.sqrt(2);
  }
}
