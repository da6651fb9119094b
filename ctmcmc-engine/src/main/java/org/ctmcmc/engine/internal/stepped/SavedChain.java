package org.ctmcmc.engine.internal.stepped;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.wire.Envelope;
import org.ctmcmc.engine.internal.wire.HeldDraw;
import org.ctmcmc.engine.internal.wire.WireReader;
import org.ctmcmc.engine.internal.wire.WireWriter;

/**
 * All of a stepped chain, and its bytes. Those are an {@link Envelope} of the pieces in the order
 * in which {@link #encode} gives them.
 *
 * @param data its settings and present data
 * @param state its trees, parameters, tuning and random stream
 * @param kept the draws that it has kept
 */
public record SavedChain(ChainData data, ChainState state, List<Draw> kept) {
  private static final Envelope ENVELOPE = new Envelope("ctmcmc-chain", 2, "saved chain");

  /** The bytes. */
  public byte[] encode() {
    WireWriter out = new WireWriter().info(data.info()).table(data.table());
    Observations rows = data.observations();
    for (IntToDoubleFunction value :
        List.<IntToDoubleFunction>of(rows::response, rows::weight, rows::auxiliary, rows::entry)
            .subList(0, hasEntries(data.info()) ? 4 : 3)) {
      out.numbers(IntStream.range(0, rows.rows()).mapToDouble(value).toArray());
    }
    out.numbers(data.offset()).state(state);
    return ENVELOPE
        .of(data.info())
        .seal(out.list(kept, draw -> out.bytes(HeldDraw.of(0, draw).bytes())).toBytes());
  }

  /** Reads the bytes back, or refuses them. */
  public static SavedChain decode(byte[] bytes) {
    WireReader in = ENVELOPE.open(bytes);
    IntFunction<RunInfo> described = in.info();
    Table table = in.table();
    RunInfo info = described.apply(table.rows());
    Observations rows =
        Observations.of(in.numbers()).withWeights(in.numbers()).withAuxiliary(in.numbers());
    ChainData data =
        new ChainData(
            info, table, hasEntries(info) ? rows.withEntries(in.numbers()) : rows, in.numbers());
    ChainState state = in.state();
    return new SavedChain(
        data, state, in.list(i -> new HeldDraw(0, in.bytes()).draw(state.chain(), i)));
  }

  private static boolean hasEntries(RunInfo info) {
    return info.settings().find(Settings.HAZARD_CONSTANTS).isPresent();
  }
}
