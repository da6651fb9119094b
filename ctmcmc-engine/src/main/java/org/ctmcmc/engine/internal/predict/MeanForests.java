package org.ctmcmc.engine.internal.predict;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.engine.internal.rows.MergedForest;

/** Merges each of a run's forests over all its draws. */
final class MeanForests implements DrawSink {
  /** As many rules, at about 160 bytes each, as take an eighth of the heap. */
  private static final long MOST_RULES = Runtime.getRuntime().maxMemory() / 8 / 160;

  private final TermLayout layout;
  private final List<MergedForest.Builder> merged;
  private boolean whole = true;

  private MeanForests(OpenRun run) {
    layout = new TermLayout(run.settings());
    merged =
        Stream.generate(MergedForest.Builder::new).limit(run.settings().forests().size()).toList();
  }

  /** Empty if the draws are weighted, or their rules too many. */
  static Optional<List<MergedForest>> of(OpenRun run) {
    MeanForests forests = new MeanForests(run);
    for (int chain = 0; chain < run.chains() && forests.whole; chain++) {
      run.stored().replay(chain, forests);
    }
    return forests.whole
        ? Optional.of(forests.merged.stream().map(MergedForest.Builder::build).toList())
        : Optional.empty();
  }

  @Override
  public void accept(Draw draw) {
    whole &=
        draw.logWeight() == 0
            && merged.stream().mapToLong(MergedForest.Builder::rules).sum() <= MOST_RULES;
    if (whole) {
      Streams.forEachPair(
          merged.stream(), layout.forests(draw).stream(), MergedForest.Builder::add);
    }
  }
}
