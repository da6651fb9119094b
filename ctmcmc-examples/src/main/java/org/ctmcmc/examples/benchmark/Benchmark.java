package org.ctmcmc.examples.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;

/**
 * Runs benchmarks by name: {@code ./example benchmark [mixing] [sizes] [threads] [kernels]
 * [extensions] [densities] [stopping] [long] [coverage] [stress] [monotone] [effects] [linear]
 * [selection] [survival] [quantiles] [misfit]}.
 */
public final class Benchmark {
  private Benchmark() {}

  /** Prints Markdown tables. With no name, runs the first two. */
  public static void main(String[] args) {
    Map<String, Supplier<String>> all = new LinkedHashMap<>();
    all.put("mixing", () -> Mixing.samplers(1000, 1000));
    all.put("sizes", () -> Scaling.bySize(1000, 10_000, 100_000, 1_000_000));
    all.put("threads", () -> Scaling.byThreads(200_000));
    all.put("kernels", Passes::run);
    all.put("extensions", () -> Mixing.extensions(1000, 1000));
    all.put("densities", () -> Mixing.densities(1000, 1000));
    all.put("stopping", () -> EarlyStop.table(30, 300, 200));
    all.put("long", () -> LongTables.table(5000, 20_000, 100_000));
    all.put("coverage", () -> Coverage.table(Coverage.TRIALS, 52));
    all.put("stress", () -> Stress.table(Stress.MODELS, 20));
    all.put("monotone", () -> Rise.table(20));
    all.put("effects", () -> Promises.averageEffects(Promises.CONFOUNDED, 100));
    all.put("linear", () -> Coefficients.table(100));
    all.put(
        "survival",
        () -> SurvivalCurves.table(1000, 3, "log-normal-survival", "mixture-survival", "hazard"));
    all.put("selection", () -> Selection.table(50, "gaussian", "gaussian soft=true"));
    all.put("quantiles", () -> Promises.quantiles("quantile:p=0.9", 300, 2000));
    all.put("misfit", () -> Misfit.table(Misfit.RIGHT, 60) + "\n" + Misfit.table(Misfit.WRONG, 20));
    List<String> names = args.length == 0 ? List.of("mixing", "sizes") : List.of(args);
    if (!all.keySet().containsAll(names)) {
      throw new BadInputException("the benchmarks are " + String.join(", ", all.keySet()));
    }
    // Hundreds of fits are short on purpose, and their figures say how they fared.
    System.setProperty(
        "org.slf4j.simpleLogger.log.org.ctmcmc.engine.warning.not-converged", "error");
    all.forEach(
        (name, benchmark) -> {
          if (names.contains(name)) {
            System.out.println(benchmark.get());
          }
        });
  }
}
