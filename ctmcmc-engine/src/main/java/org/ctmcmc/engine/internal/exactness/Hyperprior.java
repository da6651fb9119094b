package org.ctmcmc.engine.internal.exactness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.LearnedTreePrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Parametric;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.sampler.model.Etas;

/**
 * Draws a part from the prior of its parameters, which is the one that the part's refresh keeps
 * when there are no data. A declared prior that cannot be drawn from in that way gives the part
 * itself.
 *
 * @param <T> the port
 */
final class Hyperprior<T extends Parametric<T>> implements Supplier<T> {
  private static final int WARMUP = 2_000;
  private static final int THIN = 2;

  /**
   * A prior is tame when its draws have this many effective ones, and sizes within this factor of
   * 1.
   */
  private static final double LEAST_ESS = 50, WIDEST = 1e7;

  private final T start;
  private final UnaryOperator<T> refreshWithoutData;
  private final boolean holds;
  private T part;

  Hyperprior(T start, UnaryOperator<T> refreshWithoutData) {
    this.start = start;
    this.refreshWithoutData = refreshWithoutData;
    part = start;
    holds = start.parameters().isEmpty() || (start.declaredLogPrior().isPresent() && !isTame());
    if (!holds) {
      advance(WARMUP);
    }
  }

  static Hyperprior<Likelihood> ofLikelihood(Likelihood start, RandomGenerator random) {
    Etas none = Etas.zeros(Etas.count(start), 0);
    return new Hyperprior<>(start, part -> none.refresh(part, Observations.of(), random));
  }

  static Hyperprior<LeafPrior> ofLeaves(LeafPrior start, RandomGenerator random) {
    return new Hyperprior<>(start, part -> part.refresh(new double[0], random));
  }

  static Hyperprior<VariablePrior> ofVariables(VariablePrior start, RandomGenerator random) {
    return new Hyperprior<>(start, part -> part.refresh(List.of(), random));
  }

  static Hyperprior<LearnedTreePrior> ofTrees(LearnedTreePrior start, RandomGenerator random) {
    return new Hyperprior<>(start, part -> part.refresh(new int[0], new int[0], random));
  }

  /** The parameters that stay at their starting values. */
  Map<String, Double> held() {
    return holds ? start.parameters() : Map.of();
  }

  @Override
  public T get() {
    if (holds) {
      return start;
    }
    advance(THIN);
    return part;
  }

  private boolean isTame() {
    List<Map<String, Double>> draws = new ArrayList<>();
    try {
      while (draws.size() < WARMUP) {
        advance(THIN);
        draws.add(part.parameters());
      }
    } catch (Impossible improper) {
      return false;
    }
    return start.parameters().keySet().stream()
        .map(
            name ->
                draws.stream()
                    .mapToDouble(draw -> Objects.requireNonNull(draw.get(name)))
                    .toArray())
        .allMatch(
            values ->
                Convergence.of(values).essBulk() >= LEAST_ESS
                    && DoubleStream.of(values)
                        .map(Math::abs)
                        .allMatch(size -> size > 1 / WIDEST && size < WIDEST));
  }

  private void advance(int steps) {
    String need =
        "declare the parameters' prior in declaredLogPrior(). Without that, refresh() must sample it when there are no data, and it must be proper; but ";
    for (int step = 0; step < steps; step++) {
      try {
        part = refreshWithoutData.apply(part);
      } catch (RuntimeException e) {
        throw new Impossible(need + Probe.describe(e));
      }
      if (!part.parameters().values().stream().allMatch(Double::isFinite)) {
        throw new Impossible(need + "it gave " + part.parameters());
      }
    }
  }
}
