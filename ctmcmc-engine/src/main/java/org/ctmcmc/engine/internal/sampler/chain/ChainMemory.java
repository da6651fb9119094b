package org.ctmcmc.engine.internal.sampler.chain;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * What {@link ChainState#memory} holds. Version 2 is, big-endian and with {@code int} lengths:
 *
 * <ol>
 *   <li>the version, an {@code int};
 *   <li>the state of the random stream, as a length and bytes;
 *   <li>the parameters, as a length and pairs of a modified UTF-8 name and a {@code double};
 *   <li>the centre, the number of trees, and each tree in preorder. A node is a tag byte: 0 for a
 *       leaf; 1 for a cut, then its variable, its cut and a byte for missing-left; 2 for
 *       is-missing, then its variable; 3 for a subset, then its variable and its bits as a length
 *       and two's-complement bytes;
 *   <li>the leaf values, as an array: a length and {@code double}s;
 *   <li>the number of terms and, for each, the sum of its trees at each row as an array, and its
 *       tuning as a length and pairs of a name and an array;
 *   <li>the number of jumps to replay, a {@code long};
 *   <li>the {@link MixingTrace}, as a length and an array for each record.
 * </ol>
 *
 * <p>Version 1 has the moves' paces after the parameters, in their form; one array of sums in place
 * of the terms; and no trace.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the arrays.
record ChainMemory(
    byte[] random,
    Map<String, Double> parameters,
    Forest forest,
    List<Term> terms,
    long jumps,
    List<double[]> trace) {
  private static final int VERSION = 2;
  private static final int LEAF = 0;
  private static final int CUT = 1;
  private static final int IS_MISSING = 2;
  private static final int SUBSET = 3;

  /** What is kept of a forest beside its trees. */
  record Term(double[] sums, Map<String, double[]> tuning) {}

  ChainMemory followedBy(long moreJumps) {
    return new ChainMemory(random, parameters, forest, terms, moreJumps, trace);
  }

  ChainMemory withTrace(List<double[]> records) {
    return new ChainMemory(random, parameters, forest, terms, jumps, records);
  }

  byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(VERSION);
      write(out, random);
      write(out, parameters);
      write(out, forest);
      out.writeInt(terms.size());
      for (Term term : terms) {
        write(out, term.sums);
        out.writeInt(term.tuning.size());
        for (Map.Entry<String, double[]> entry : new TreeMap<>(term.tuning).entrySet()) {
          out.writeUTF(entry.getKey());
          write(out, entry.getValue());
        }
      }
      out.writeLong(jumps);
      out.writeInt(trace.size());
      for (double[] record : trace) {
        write(out, record);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static ChainMemory decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readInt();
      if (version != 1 && version != VERSION) {
        throw new BadInputException(
            "the run's checkpoint has version " + version + ", which needs a newer ctmcmc");
      }
      byte[] random = in.readNBytes(in.readInt());
      Map<String, Double> parameters = readMap(in);
      if (version == 1) {
        Map<String, double[]> paces = new HashMap<>();
        readMap(in).forEach((move, pace) -> paces.put(move, new double[] {pace}));
        Forest forest = readForest(in);
        List<Term> terms = List.of(new Term(readDoubles(in), paces));
        return new ChainMemory(random, parameters, forest, terms, in.readLong(), List.of());
      }
      return new ChainMemory(
          random, parameters, readForest(in), readTerms(in), in.readLong(), readTrace(in));
    } catch (IOException e) {
      throw new BadInputException("the run's checkpoint is damaged", e);
    }
  }

  private static void write(DataOutputStream out, Forest forest) throws IOException {
    out.writeDouble(forest.centre());
    out.writeInt(forest.trees().size());
    for (Tree tree : forest.trees()) {
      write(out, tree);
    }
    out.writeInt(forest.leaves());
    for (int tree = 0; tree < forest.trees().size(); tree++) {
      for (int leaf = 0; leaf < forest.trees().get(tree).leaves(); leaf++) {
        out.writeDouble(forest.value(tree, leaf));
      }
    }
  }

  private static Forest readForest(DataInputStream in) throws IOException {
    double centre = in.readDouble();
    List<Tree> trees = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      trees.add(readTree(in));
    }
    return new Forest(centre, trees, readDoubles(in));
  }

  private static List<double[]> readTrace(DataInputStream in) throws IOException {
    List<double[]> trace = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      trace.add(readDoubles(in));
    }
    return trace;
  }

  private static List<Term> readTerms(DataInputStream in) throws IOException {
    List<Term> terms = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Term term = new Term(readDoubles(in), new HashMap<>());
      for (int entries = in.readInt(); entries > 0; entries--) {
        term.tuning.put(in.readUTF(), readDoubles(in));
      }
      terms.add(term);
    }
    return terms;
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static void write(DataOutputStream out, double[] values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
    buffer.asDoubleBuffer().put(values);
    out.writeInt(values.length);
    out.write(buffer.array());
  }

  private static void write(DataOutputStream out, Map<String, Double> values) throws IOException {
    out.writeInt(values.size());
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeDouble(entry.getValue());
    }
  }

  private static void write(DataOutputStream out, Tree tree) throws IOException {
    if (tree.isLeaf()) {
      out.writeByte(LEAF);
      return;
    }
    SplitRule rule = tree.rule();
    out.writeByte(
        rule instanceof SplitRule.Cut
            ? CUT
            : rule instanceof SplitRule.Subset ? SUBSET : IS_MISSING);
    out.writeInt(rule.variable());
    if (rule instanceof SplitRule.Cut cut) {
      out.writeInt(cut.cut());
      out.writeBoolean(cut.missingLeft());
    } else if (rule instanceof SplitRule.Subset subset) {
      write(out, subset.levels().toByteArray());
    }
    write(out, tree.left());
    write(out, tree.right());
  }

  private static double[] readDoubles(DataInputStream in) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(in.readNBytes(Double.BYTES * in.readInt()));
    double[] values = new double[buffer.remaining() / Double.BYTES];
    buffer.asDoubleBuffer().get(values);
    return values;
  }

  private static Map<String, Double> readMap(DataInputStream in) throws IOException {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      values.put(in.readUTF(), in.readDouble());
    }
    return values;
  }

  private static Tree readTree(DataInputStream in) throws IOException {
    int tag = in.readByte();
    if (tag == LEAF) {
      return Tree.LEAF;
    }
    int variable = in.readInt();
    SplitRule rule =
        switch (tag) {
          case CUT -> new SplitRule.Cut(variable, in.readInt(), in.readBoolean());
          case IS_MISSING -> new SplitRule.IsMissing(variable);
          case SUBSET ->
              new SplitRule.Subset(variable, new BigInteger(in.readNBytes(in.readInt())));
          default -> throw new IOException("unknown kind of rule " + tag);
        };
    return Tree.split(rule, readTree(in), readTree(in));
  }
}
