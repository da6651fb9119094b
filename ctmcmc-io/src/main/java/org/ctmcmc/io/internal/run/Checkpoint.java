package org.ctmcmc.io.internal.run;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.MoveCount;

/**
 * What is durable of a chain.
 *
 * @param length the bytes of the chain's draws file that count
 * @param names the names of each draw's values
 * @param state the chain's state; empty before its first checkpoint
 */
record Checkpoint(long length, List<String> names, Optional<ChainState> state) {
  static final Checkpoint NONE = new Checkpoint(0, List.of(), Optional.empty());

  int draws() {
    return state.map(ChainState::draws).orElse(0);
  }

  Bytes encode() {
    Bytes out = new Bytes().count(length).texts(names);
    if (state.isPresent()) {
      ChainState chain = state.get();
      out.count(chain.iterations()).count(chain.draws()).count(chain.moves().size());
      for (MoveCount move : chain.moves()) {
        out.text(move.name()).count(move.proposed()).count(move.accepted()).number(move.seconds());
      }
      out.blob(chain.memory());
    }
    return out;
  }

  static Checkpoint decode(int chain, ByteBuffer in) {
    long length = Bytes.readLong(in);
    List<String> names = Bytes.readTexts(in);
    if (!in.hasRemaining()) {
      return NONE;
    }
    long iterations = Bytes.readLong(in);
    int draws = Bytes.readCount(in);
    List<MoveCount> moves = Stream.generate(() -> move(in)).limit(Bytes.readCount(in)).toList();
    return new Checkpoint(
        length,
        names,
        Optional.of(new ChainState(chain, iterations, draws, moves, Bytes.readBlob(in))));
  }

  private static MoveCount move(ByteBuffer in) {
    return new MoveCount(
        Bytes.readText(in), Bytes.readLong(in), Bytes.readLong(in), in.getDouble());
  }
}
