package org.ctmcmc.engine.internal.predict;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.math.LinkTable;
import org.ctmcmc.engine.internal.math.LogSum;
import org.ctmcmc.engine.internal.rows.MergedForest;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.store.FirstDraw;

/**
 * The tuned twin of {@link Means}, for hard trees at many rows whose values training saw. It keeps
 * a running mean in the place of the draws and, where the mean response is f, evaluates each
 * distinct rule only once.
 */
final class RunningMeans {
  /** The sums of so many rows stay in the processor's first cache. */
  private static final int BLOCK = 4096;

  /**
   * A block takes up to so many draws in a row, while its index is in the second cache. Each thread
   * holds them all, so it takes no more than it has blocks.
   */
  private static final int TURN = 4;

  /** A table of the link reaches so far each way, in so many pieces. */
  private static final int REACH = 6, PIECES = 12_000;

  private static final double TOLERANCE = 1e-11;

  private final OpenRun run;
  private final Function<int[], ModelRows> encoder;
  private final double[][] means;

  /**
   * Work for a table.
   *
   * @param encoder gives the rows of some numbers as the model reads them
   * @param means to be filled: by class, if there are several, and then row
   */
  RunningMeans(OpenRun run, Function<int[], ModelRows> encoder, double[][] means) {
    this.run = run;
    this.encoder = encoder;
    this.means = means;
  }

  /** Fills the means of these rows. */
  void fill(int[] rows) {
    Optional<List<MergedForest>> merged =
        run.response().isLinked() ? Optional.empty() : run.meanForests();
    Optional<LinkTable> link = merged.isEmpty() ? tabulatedLink() : Optional.empty();
    int parts = Math.min(run.threads().count(), 1 + rows.length / 512);
    List<int[]> shares = Means.parted(rows, 1 + rows.length / parts);
    run.threads()
        .forEach(
            shares.size(),
            part -> {
              List<Block> blocks =
                  Means.parted(shares.get(part), BLOCK).stream().map(Block::new).toList();
              merged.ifPresentOrElse(
                  all -> ofMeanForests(blocks, all), () -> ofDraws(blocks, link));
              blocks.forEach(Block::finish);
            });
  }

  /** The mean is linear in the forests, so only other terms are taken draw by draw. */
  private void ofMeanForests(List<Block> blocks, List<MergedForest> merged) {
    List<List<double[]>> forests = blocks.stream().map(block -> block.evaluate(merged)).toList();
    ObjDoubleConsumer<Draw> add =
        (draw, share) ->
            Streams.forEachPair(
                blocks.stream(),
                forests.stream(),
                (block, own) -> block.add(draw, own, Etas::first, share));
    if (run.terms().isEmpty()) {
      add.accept(FirstDraw.of(run.stored()).orElseThrow(), 1);
    } else {
      forEachDraw(add);
    }
  }

  private void ofDraws(List<Block> blocks, Optional<LinkTable> link) {
    TermLayout layout = new TermLayout(run.settings());
    List<Consumer<Block>> turn = new ArrayList<>();
    forEachDraw(
        (draw, share) -> {
          List<MergedForest> forests = layout.forests(draw).stream().map(MergedForest::of).toList();
          Likelihood drawn = run.family().withParameters(draw.values());
          Function<Etas, double[]> response =
              etas ->
                  link.map(table -> through(table, etas))
                      .orElseGet(() -> etas.meansOrProbabilities(drawn));
          turn.add(block -> block.add(draw, block.evaluate(forests), response, share));
          if (turn.size() == Math.min(TURN, blocks.size())) {
            take(turn, blocks);
          }
        });
    take(turn, blocks);
  }

  private static void take(List<Consumer<Block>> turn, List<Block> blocks) {
    blocks.forEach(block -> turn.forEach(draw -> draw.accept(block)));
    turn.clear();
  }

  /** The mean response, if that is one function of one eta in every draw. */
  private Optional<LinkTable> tabulatedLink() {
    Likelihood family = run.family();
    if (family instanceof VectorLikelihood
        || family instanceof Classification
        || !family.parameters().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(new LinkTable(family::mean, -REACH, REACH, PIECES, TOLERANCE));
  }

  private double[] through(LinkTable link, Etas etas) {
    double[] eta = etas.first();
    double[] values = new double[eta.length];
    for (int row = 0; row < eta.length; row++) {
      double value = link.applyAsDouble(eta[row]);
      // The plain way refuses a family that gives NaN.
      values[row] = Double.isNaN(value) ? etas.mean(run.family(), row) : value;
    }
    return values;
  }

  /** Hands over each draw, with its share of the weight so far. */
  private void forEachDraw(ObjDoubleConsumer<Draw> sink) {
    double[] logTotal = {Double.NEGATIVE_INFINITY};
    for (int chain = 0; chain < run.chains(); chain++) {
      run.stored()
          .replay(
              chain,
              draw -> {
                logTotal[0] = new LogSum(logTotal[0], draw.logWeight()).log();
                sink.accept(draw, Math.exp(draw.logWeight() - logTotal[0]));
              });
    }
  }

  /** Some rows, with their means over the draws so far. */
  private final class Block {
    private final int[] rows;
    private final ModelRows data;
    private final ModelRows.Evaluator model;
    private final MergedForest.Evaluator trees;

    /** By row, and then class. */
    private final double[] running;

    Block(int[] rows) {
      this.rows = rows;
      data = encoder.apply(rows);
      model = data.plainEvaluator();
      trees = new MergedForest.Evaluator(data.bins());
      running = new double[rows.length * means.length];
    }

    List<double[]> evaluate(List<MergedForest> forests) {
      return forests.stream().map(trees::evaluate).toList();
    }

    void add(Draw draw, List<double[]> forests, Function<Etas, double[]> response, double share) {
      double[] values = response.apply(model.etas(draw, forests, data.offset()));
      for (int at = 0; at < running.length; at++) {
        running[at] += share * (values[at] - running[at]);
      }
    }

    void finish() {
      for (int at = 0; at < running.length; at++) {
        means[at % means.length][rows[at / means.length]] = running[at];
      }
    }
  }
}
