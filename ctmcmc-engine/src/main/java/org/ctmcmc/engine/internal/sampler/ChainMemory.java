package org.ctmcmc.engine.internal.sampler;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * What {@link ChainState#memory} holds. Version 1 is, big-endian and with {@code int} lengths:
 *
 * <ol>
 *   <li>the version, an {@code int};
 *   <li>the state of the random stream, as a length and bytes;
 *   <li>the parameters, and then the moves' tuned paces, each as a length and pairs of a modified
 *       UTF-8 name and a {@code double};
 *   <li>the centre, the number of trees, and each tree in preorder. A node is a tag byte: 0 for a
 *       leaf; 1 for a cut, then its variable, its cut and a byte for missing-left; 2 for
 *       is-missing, then its variable; 3 for a subset, then its variable and its bits as a length
 *       and two's-complement bytes;
 *   <li>the leaf values, and then the sum of the trees at each row, each as a length and {@code
 *       double}s;
 *   <li>the number of jumps to replay, a {@code long}.
 * </ol>
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing changes the arrays.
record ChainMemory(
    byte[] random,
    Map<String, Double> parameters,
    Map<String, Double> paces,
    Forest forest,
    double[] sums,
    long jumps) {
  private static final int VERSION = 1;
  private static final int LEAF = 0;
  private static final int CUT = 1;
  private static final int IS_MISSING = 2;
  private static final int SUBSET = 3;

  static ChainMemory of(Ensemble ensemble, Tallies tallies) {
    Map<String, Double> paces = new LinkedHashMap<>();
    tallies.all().forEach(tally -> paces.put(tally.name, tally.pace));
    return new ChainMemory(
        ensemble.random.save(),
        ensemble.parameters(),
        paces,
        ensemble.forest(),
        ensemble.sums().clone(),
        0);
  }

  ChainMemory followedBy(long moreJumps) {
    return new ChainMemory(random, parameters, paces, forest, sums, moreJumps);
  }

  void applyTo(Ensemble ensemble, Tallies tallies) {
    ensemble.random.restore(random);
    ensemble.setParameters(parameters);
    ensemble.plant(forest, sums);
    paces.forEach((name, pace) -> tallies.named(name).pace = pace);
  }

  byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(VERSION);
      write(out, random);
      write(out, parameters);
      write(out, paces);
      out.writeDouble(forest.centre());
      out.writeInt(forest.trees().size());
      for (Tree tree : forest.trees()) {
        write(out, tree);
      }
      write(
          out,
          IntStream.range(0, forest.trees().size())
              .boxed()
              .flatMapToDouble(
                  tree ->
                      IntStream.range(0, forest.trees().get(tree).leaves())
                          .mapToDouble(leaf -> forest.value(tree, leaf)))
              .toArray());
      write(out, sums);
      out.writeLong(jumps);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static ChainMemory decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      int version = in.readInt();
      if (version != VERSION) {
        throw new BadInputException(
            "the run's checkpoint has version " + version + ", which needs a newer ctmcmc");
      }
      byte[] random = in.readNBytes(in.readInt());
      Map<String, Double> parameters = readMap(in);
      Map<String, Double> paces = readMap(in);
      double centre = in.readDouble();
      List<Tree> trees = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        trees.add(readTree(in));
      }
      return new ChainMemory(
          random,
          parameters,
          paces,
          new Forest(centre, trees, readDoubles(in)),
          readDoubles(in),
          in.readLong());
    } catch (IOException e) {
      throw new BadInputException("the run's checkpoint is damaged", e);
    }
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
