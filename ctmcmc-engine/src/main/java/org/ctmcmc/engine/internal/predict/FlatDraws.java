package org.ctmcmc.engine.internal.predict;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.engine.internal.rows.FlatForests;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.store.FirstDraw;
import org.ctmcmc.engine.internal.store.Threads;

/** A run's draws, held so that one row's are quickly had, as a {@link Forecast} gives them. */
public final class FlatDraws {
  /** About what a leaf takes, and what a draw takes beside its leaves. */
  private static final int LEAF_BYTES = 20, DRAW_BYTES = 400;

  private static final int DRAWS_TO_A_THREAD = 256;

  private final Threads threads;
  private final int etas;
  private final List<FlatForests> forests;
  private final List<Likelihood> likelihoods = new ArrayList<>();
  private final double[] weights;

  private FlatDraws(OpenRun run) {
    threads = run.threads();
    etas = Etas.count(run.family());
    forests = Stream.generate(FlatForests::new).limit(run.settings().forests().size()).toList();
    TermLayout layout = new TermLayout(run.settings());
    DoubleStream.Builder logWeights = DoubleStream.builder();
    for (int chain = 0; chain < run.chains(); chain++) {
      run.stored()
          .replay(
              chain,
              draw -> {
                Streams.forEachPair(
                    forests.stream(), layout.forests(draw).stream(), FlatForests::add);
                likelihoods.add(run.family().withParameters(draw.values()));
                logWeights.add(draw.logWeight());
              });
    }
    double[] logs = logWeights.build().toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    weights = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
  }

  /** Empty for soft trees, other terms, and draws that would take an eighth of the heap. */
  static Optional<FlatDraws> of(OpenRun run) {
    long leaves = FirstDraw.of(run.stored()).orElseThrow().forest().leaves();
    boolean small =
        run.draws() * (LEAF_BYTES * leaves + DRAW_BYTES) < Runtime.getRuntime().maxMemory() / 8;
    return small && run.info().isStepwise() && run.terms().isEmpty()
        ? Optional.of(new FlatDraws(run))
        : Optional.empty();
  }

  /** The draws' weights, of which the greatest is 1. Callers must not change them. */
  double[] weights() {
    return weights;
  }

  /** Those of a row whose values training saw. */
  RowDraws at(ModelRows rows, int row) {
    Etas sums = Etas.zeros(etas, weights.length);
    for (int forest = 0; forest < forests.size(); forest++) {
      double[] multiplier = rows.multiplier(forest);
      sums.add(
          rows.eta(forest),
          0,
          evaluate(forests.get(forest), rows, row),
          multiplier == null ? null : inEachDraw(multiplier[row]));
    }
    sums.add(0, 0, inEachDraw(rows.offset()[row]), null);
    return new RowDraws(row, likelihoods, sums);
  }

  private double[] evaluate(FlatForests forest, ModelRows rows, int row) {
    double[] values = new double[weights.length];
    int parts = Math.min(threads.count(), 1 + values.length / DRAWS_TO_A_THREAD);
    int share = 1 + values.length / parts;
    threads.forEach(
        parts,
        part -> {
          int end = Math.min(values.length, (part + 1) * share);
          forest.evaluate(rows.bins(), row, part * share, end, values);
        });
    return values;
  }

  private double[] inEachDraw(double value) {
    double[] values = new double[weights.length];
    Arrays.fill(values, value);
    return values;
  }
}
