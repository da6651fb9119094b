package org.ctmcmc.engine.internal.wire;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;

/** What predictions need of a run: its description and its draws, which stay encoded. */
public final class PackedRun implements StoredRun {
  private static final Envelope ENVELOPE = new Envelope("ctmcmc-posterior", 2, "packed posterior");

  /** An array holds twice this, and the bytes are copied as they are sealed. */
  private static final long MOST_BYTES = 1L << 30;

  private final RunInfo info;
  private final boolean unevenWeights;
  private final List<byte[]> chains;

  /** Reads what {@link #pack} wrote, or refuses it. */
  public PackedRun(byte[] bytes) {
    WireReader in = ENVELOPE.open(bytes);
    info = in.info().apply(in.count());
    unevenWeights = in.flag();
    chains = in.list(chain -> in.bytes());
  }

  /** The bytes of a run. */
  public static byte[] pack(StoredRun run) {
    List<byte[]> chains = new ArrayList<>();
    long bytes = 0;
    for (int chain = 0; chain < run.info().settings().get(Settings.CHAINS); chain++) {
      WireWriter draws =
          new WireWriter().count(run.checkpoint(chain).map(ChainState::draws).orElse(0));
      run.replay(chain, draws::draw);
      chains.add(draws.toBytes());
      bytes += chains.get(chain).length;
      if (bytes > MOST_BYTES) {
        throw new BadInputException(
            Message.of(
                "this run's draws take more than 1 GiB, too much to pack; fit with fewer `draws`"));
      }
    }
    WireWriter out =
        new WireWriter().info(run.info()).count(run.info().rows()).flag(hasUnevenWeights(run));
    return ENVELOPE.of(run.info()).seal(out.list(chains, out::bytes).toBytes());
  }

  /** Whether any training row of a run, packed or not, had a weight other than 0 and 1. */
  public static boolean hasUnevenWeights(StoredRun run) {
    return run instanceof PackedRun packed
        ? packed.unevenWeights
        : run.info().settings().find(Settings.WEIGHTS).stream()
            .flatMapToDouble(name -> Arrays.stream(run.training().column(name).values()))
            .anyMatch(weight -> weight != 0 && weight != 1);
  }

  @Override
  public RunInfo info() {
    return info;
  }

  @Override
  public Table training() {
    throw new BadInputException("a packed posterior has no training rows; use the run itself");
  }

  @Override
  public Optional<ChainState> checkpoint(int chain) {
    int draws = new WireReader(chains.get(chain)).count();
    return Optional.of(new ChainState(chain, 0, draws, List.of(), new byte[0]));
  }

  @Override
  public void replay(int chain, DrawSink sink) {
    WireReader in = new WireReader(chains.get(chain));
    for (int left = in.count(); left > 0; left--) {
      sink.accept(in.draw(chain));
    }
  }
}
