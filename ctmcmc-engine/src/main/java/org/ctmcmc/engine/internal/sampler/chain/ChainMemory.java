package org.ctmcmc.engine.internal.sampler.chain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.tree.Forest;

/**
 * What {@link ChainState#memory} holds. In the pieces of {@link StateCodec}, version 2 is:
 *
 * <ol>
 *   <li>the version, an {@code int};
 *   <li>the state of the random stream, as bytes; the parameters, as values; and the forest;
 *   <li>the number of terms and, for each, the sum of its trees at each row as an array, the
 *       headings of its nodes in preorder as bytes, and its tuning as a length and pairs of a name
 *       and an array;
 *   <li>the number of jumps to replay, a {@code long};
 *   <li>the number of {@link HeldDraw}s and, for each, its iteration as a {@code long} and its
 *       bytes.
 * </ol>
 *
 * <p>Version 1 has the moves' paces, as values, before the forest; one array of sums in place of
 * the terms; and nothing after the jumps.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the arrays.
record ChainMemory(
    byte[] random,
    Map<String, Double> parameters,
    Forest forest,
    List<Term> terms,
    long jumps,
    List<HeldDraw> held) {
  private static final int VERSION = 2;

  /** What is kept of a forest beside its trees. A node beyond the headings has none. */
  record Term(double[] sums, byte[] headings, Map<String, double[]> tuning) {}

  ChainMemory followedBy(long moreJumps) {
    return new ChainMemory(random, parameters, forest, terms, moreJumps, held);
  }

  ChainMemory holding(List<HeldDraw> draws) {
    return new ChainMemory(random, parameters, forest, terms, jumps, draws);
  }

  byte[] encode() {
    StateCodec.Writer out = new StateCodec.Writer();
    out.count(VERSION).bytes(random).values(parameters).forest(forest).count(terms.size());
    for (Term term : terms) {
      out.doubles(term.sums).bytes(term.headings).count(term.tuning.size());
      new TreeMap<>(term.tuning).forEach((name, values) -> out.name(name).doubles(values));
    }
    out.number(jumps).count(held.size());
    held.forEach(draw -> out.number(draw.iteration()).bytes(draw.bytes()));
    return out.toBytes();
  }

  static ChainMemory decode(byte[] bytes) {
    StateCodec.Reader in = new StateCodec.Reader(bytes);
    int version;
    try {
      version = in.count();
      if (version == 1 || version == VERSION) {
        return version == 1 ? readVersion1(in) : read(in);
      }
    } catch (RuntimeException e) {
      throw new BadInputException("the run's checkpoint is damaged", e);
    }
    throw new BadInputException(
        "the run's checkpoint has version " + version + ", which needs a newer ctmcmc");
  }

  private static ChainMemory read(StateCodec.Reader in) {
    byte[] random = in.bytes();
    Map<String, Double> parameters = in.values();
    Forest forest = in.forest();
    List<Term> terms = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      Term term = new Term(in.doubles(), in.bytes(), new HashMap<>());
      for (int entries = in.count(); entries > 0; entries--) {
        term.tuning.put(in.name(), in.doubles());
      }
      terms.add(term);
    }
    long jumps = in.number();
    List<HeldDraw> held = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      held.add(new HeldDraw(in.number(), in.bytes()));
    }
    return new ChainMemory(random, parameters, forest, terms, jumps, held);
  }

  private static ChainMemory readVersion1(StateCodec.Reader in) {
    byte[] random = in.bytes();
    Map<String, Double> parameters = in.values();
    Map<String, double[]> paces = new HashMap<>();
    in.values().forEach((move, pace) -> paces.put(move, new double[] {pace}));
    Forest forest = in.forest();
    List<Term> terms = List.of(new Term(in.doubles(), new byte[0], paces));
    return new ChainMemory(random, parameters, forest, terms, in.number(), List.of());
  }
}
