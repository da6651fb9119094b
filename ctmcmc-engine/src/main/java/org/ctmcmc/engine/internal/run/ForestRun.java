package org.ctmcmc.engine.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.internal.prepare.Groups;

/**
 * One forest of a run, read as a run of that forest alone, with no multiplier, offset, groups or
 * weights.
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
    Map<String, String> own = new HashMap<>(whole.info().settings().forest(name).toMap());
    Stream.of(Settings.MULTIPLIER, Settings.ETA, Settings.OFFSET, Settings.WEIGHTS, Settings.GROUP)
        .forEach(setting -> own.remove(setting.name()));
    RunInfo info = whole.info();
    Schema schema = info.schema();
    List<Predictor> predictors = new ArrayList<>(schema.predictors());
    // With a single bin, the groups' column is one that new rows need not have.
    Groups.variable(info)
        .ifPresent(
            at ->
                predictors.set(
                    at,
                    new Predictor(
                        predictors.get(at).name(),
                        ColumnType.CATEGORICAL,
                        List.of(),
                        List.of(),
                        true)));
    return new RunInfo(
        Settings.of(own),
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
