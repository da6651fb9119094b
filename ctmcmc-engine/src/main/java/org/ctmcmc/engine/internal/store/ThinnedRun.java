package org.ctmcmc.engine.internal.store;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/**
 * Every so many of a run's draws, numbered afresh. No chain can go on from this view's checkpoints.
 */
public final class ThinnedRun implements StoredRun {
  /** About what a tree of a draw takes. */
  private static final int BYTES_PER_TREE = 200;

  private final StoredRun whole;
  private final int stride;

  /** The draws of each chain that has been read, where they take little memory. */
  private final Map<Integer, List<Draw>> held = new ConcurrentHashMap<>();

  private ThinnedRun(StoredRun whole, int stride) {
    this.whole = whole;
    this.stride = stride;
  }

  /** At most so many draws in all, but at least one of each chain. */
  public static StoredRun of(StoredRun run, int most) {
    int each = Math.max(1, most / run.info().settings().get(Settings.CHAINS));
    int stride =
        IntMath.divide(Math.toIntExact(ChainLengths.of(run).getMax()), each, RoundingMode.CEILING);
    return stride == 1 ? run : new ThinnedRun(run, stride);
  }

  /** The run of which one is a view, or else that one. */
  public static StoredRun whole(StoredRun run) {
    return run instanceof ThinnedRun view ? whole(view.whole) : run;
  }

  private int kept(int draws) {
    return IntMath.divide(draws, stride, RoundingMode.CEILING);
  }

  @Override
  public RunInfo info() {
    Settings settings = whole.info().settings();
    return whole
        .info()
        .with(
            settings
                .with(Settings.DRAWS, kept(settings.get(Settings.DRAWS)))
                .without(Settings.DRAWS_PER_START));
  }

  @Override
  public Table training() {
    return whole.training();
  }

  @Override
  public Optional<ChainState> checkpoint(int chain) {
    return whole
        .checkpoint(chain)
        .map(
            state ->
                new ChainState(
                    chain, state.iterations(), kept(state.draws()), state.moves(), new byte[0]));
  }

  @Override
  public void replay(int chain, DrawSink sink) {
    replay(chain, 1, sink);
  }

  @Override
  public void replay(int chain, int every, DrawSink sink) {
    long trees =
        ChainLengths.of(this).getSum() * ForestSpec.trees(ForestSpec.all(whole.info().settings()));
    if (trees * BYTES_PER_TREE > Runtime.getRuntime().maxMemory() / 8) {
      read(chain, every, sink);
      return;
    }
    List<Draw> draws = held.getOrDefault(chain, List.of());
    if (draws.size() != checkpoint(chain).map(ChainState::draws).orElse(0)) {
      draws = new ArrayList<>();
      read(chain, 1, draws::add);
      held.put(chain, draws);
    }
    draws.stream().filter(draw -> draw.index() % every == 0).forEachOrdered(sink::accept);
  }

  private void read(int chain, int every, DrawSink sink) {
    whole.replay(
        chain,
        IntMath.saturatedMultiply(stride, every),
        draw ->
            sink.accept(
                new Draw(
                    chain, draw.index() / stride, draw.logWeight(), draw.forest(), draw.values())));
  }
}
