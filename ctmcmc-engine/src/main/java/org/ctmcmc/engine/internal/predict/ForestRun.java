package org.ctmcmc.engine.internal.predict;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.Propensities;

/**
 * One forest of a run, read as a run of that forest alone, with no multiplier, offset, weights or
 * other term.
 */
public final class ForestRun implements StoredRun {
  private final StoredRun whole;
  private final String name;
  private final int place;

  /** The forest of this name. */
  public ForestRun(StoredRun whole, String name) {
    this.whole = whole;
    this.name = name;
    place = whole.info().settings().forests().indexOf(name);
    if (place < 0) {
      throw new BadInputException(
          "this run has no forest '%s'; its forests are %s"
              .formatted(name, String.join(", ", whole.info().settings().forests())));
    }
  }

  @Override
  public RunInfo info() {
    RunInfo info = whole.info();
    Settings own = info.settings().forest(name);
    for (Setting<?> setting :
        List.of(
            Settings.MULTIPLIER,
            Settings.ETA,
            Settings.OFFSET,
            Settings.WEIGHTS,
            Settings.GROUP,
            Settings.TERM_COLUMNS)) {
      own = own.without(setting);
    }
    Schema schema = info.schema();
    Set<String> unused = new HashSet<>(Forests.ofTermsAlone(info));
    if (Propensities.isEstimated(Propensities.ESTIMATED, own)
        && !Forests.maySplitOn(info, name, Propensities.ESTIMATED)) {
      unused.add(Propensities.ESTIMATED);
    }
    // With a single bin, a column is one that new rows need not have.
    List<Predictor> predictors =
        schema.predictors().stream()
            .map(
                p ->
                    unused.contains(p.name())
                        ? new Predictor(p.name(), p.type(), List.of(), List.of(), p.isCategorical())
                        : p)
            .toList();
    return new RunInfo(
        own,
        new Schema(predictors, schema.response(), schema.classes()),
        info.rows(),
        info.dataHash(),
        info.version());
  }

  @Override
  public Table training() {
    return whole.training();
  }

  @Override
  public Optional<ChainState> checkpoint(int chain) {
    return whole.checkpoint(chain);
  }

  @Override
  public void replay(int chain, DrawSink sink) {
    replay(chain, 1, sink);
  }

  @Override
  public void replay(int chain, int every, DrawSink sink) {
    RunInfo info = whole.info();
    whole.replay(
        chain,
        every,
        draw ->
            sink.accept(
                new Draw(
                    draw.chain(),
                    draw.index(),
                    draw.logWeight(),
                    info.forests(draw).get(place),
                    draw.values())));
  }
}
