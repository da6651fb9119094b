package org.ctmcmc.examples.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.examples.data.PaperExample;

/**
 * Every sampler's chains on the same replications of the paper's example, at one level of noise.
 */
final class Scenario {
  /** The paper's samplers, in its order. */
  static final List<SamplerKind> SAMPLERS =
      List.of(
          SamplerKind.RJ_A,
          SamplerKind.RJ_B,
          SamplerKind.RJ_C,
          SamplerKind.CT_A,
          SamplerKind.CT_B,
          SamplerKind.CT_C);

  private static final int WARMUP = 1000;

  final double noiseSd;
  private final Map<SamplerKind, List<ChainFigures>> chains = new LinkedHashMap<>();

  /** Runs the paper's samplers and the default one, which serves as the reference. */
  Scenario(double noiseSd, int replications, int iterations) {
    this.noiseSd = noiseSd;
    for (SamplerKind sampler : SamplerKind.values()) {
      chains.put(
          sampler,
          IntStream.range(0, replications)
              .parallel()
              .mapToObj(replication -> replicate(sampler, replication, iterations))
              .toList());
    }
  }

  private ChainFigures replicate(SamplerKind kind, int replication, int iterations) {
    Ctmcmc sampler =
        Ctmcmc.builder()
            .trees(1)
            .chains(1)
            .threads(1)
            .seed(replication)
            .warmup(WARMUP)
            .draws(iterations)
            .set(Settings.THIN, 1)
            .set(Settings.CUTS, 100)
            .set(Settings.SAMPLER, kind)
            .build();
    return new ChainFigures(
        sampler,
        PaperExample.generate(noiseSd, 2L * replication),
        PaperExample.generate(noiseSd, 2L * replication + 1));
  }

  List<ChainFigures> chains(SamplerKind sampler) {
    return Objects.requireNonNull(chains.get(sampler));
  }

  double mean(SamplerKind sampler, ToDoubleFunction<ChainFigures> figure) {
    return chains(sampler).stream().mapToDouble(figure).average().orElseThrow();
  }

  /** The mean over replications of a chain's largest error in activity. */
  double activityError(SamplerKind sampler) {
    List<ChainFigures> reference = chains(SamplerKind.AUTO);
    return IntStream.range(0, reference.size())
        .mapToDouble(i -> chains(sampler).get(i).activityError(reference.get(i)))
        .average()
        .orElseThrow();
  }

  /** The results as a Markdown table. */
  String table() {
    StringBuilder table =
        new StringBuilder(
            "| sampler | MSE | ESS σ², x1, x2, x3 | ESS/s σ², x1, x2, x3 | activity x1, x2, x3 | unique trees | both roots | activity error |\n|---|---|---|---|---|---|---|---|\n");
    for (SamplerKind sampler : SAMPLERS) {
      table.append(row(sampler, String.format(Locale.ROOT, "%.3f", activityError(sampler))));
    }
    return table.append(row(SamplerKind.AUTO, "reference")).toString();
  }

  private String row(SamplerKind sampler, String error) {
    int series = 1 + ChainFigures.VARIABLES;
    return String.format(
        Locale.ROOT,
        "| %s | %.3g | %s | %s | %s | %.1f | %.0f%% | %s |%n",
        sampler,
        mean(sampler, chain -> chain.meanSquaredError),
        joined(series, "%.0f", i -> mean(sampler, chain -> chain.ess[i])),
        joined(
            series,
            "%.0f",
            i -> mean(sampler, chain -> chain.ess[i]) / mean(sampler, chain -> chain.seconds)),
        joined(ChainFigures.VARIABLES, "%.2f", i -> mean(sampler, chain -> chain.activity[i])),
        mean(sampler, chain -> chain.uniqueTrees),
        mean(sampler, chain -> chain.visitedBothRoots ? 100 : 0),
        error);
  }

  private static String joined(int count, String format, IntToDoubleFunction figure) {
    return IntStream.range(0, count)
        .mapToObj(i -> String.format(Locale.ROOT, format, figure.applyAsDouble(i)))
        .collect(Collectors.joining(", "));
  }
}
