package org.ctmcmc.engine.internal.sampler.chain;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Doubles;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ctmcmc.api.internal.FlatForest;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * The pieces of a {@link ChainMemory}, big-endian and with {@code int} lengths.
 *
 * <ul>
 *   <li>An array is a length and its elements. A name is in modified UTF-8, after its length as a
 *       {@code short}. Values are a length, and pairs of a name and a {@code double}.
 *   <li>A forest is its centre, the number of trees, each tree in preorder, and the array of leaf
 *       values with any random intercepts after them. A node is a tag byte: 0 for a leaf; 1 for a
 *       cut, then its variable, its cut and a byte for missing-left; 2 for is-missing, then its
 *       variable; 3 for a subset, then its variable and its bits as an array of two's-complement
 *       bytes.
 * </ul>
 */
final class StateCodec {
  private static final byte LEAF = 0, CUT = 1, IS_MISSING = 2, SUBSET = 3;

  private StateCodec() {}

  /** Writes pieces one after another. */
  static final class Writer {
    private ByteBuffer out = ByteBuffer.allocate(1 << 13);

    private ByteBuffer room(int bytes) {
      if (out.remaining() < bytes) {
        out =
            ByteBuffer.allocate(Math.max(2 * out.capacity(), out.position() + bytes))
                .put(out.flip());
      }
      return out;
    }

    Writer count(int count) {
      room(Integer.BYTES).putInt(count);
      return this;
    }

    Writer number(long number) {
      room(Long.BYTES).putLong(number);
      return this;
    }

    Writer bytes(byte[] bytes) {
      room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
      return this;
    }

    Writer doubles(double[] values) {
      room(Integer.BYTES + Double.BYTES * values.length)
          .putInt(values.length)
          .asDoubleBuffer()
          .put(values);
      out.position(out.position() + Double.BYTES * values.length);
      return this;
    }

    Writer name(String name) {
      ByteArrayDataOutput text = ByteStreams.newDataOutput();
      text.writeUTF(name);
      byte[] bytes = text.toByteArray();
      room(bytes.length).put(bytes);
      return this;
    }

    Writer values(Map<String, Double> values) {
      count(values.size());
      values.forEach((name, value) -> name(name).room(Double.BYTES).putDouble(value));
      return this;
    }

    Writer forest(Forest forest) {
      room(Double.BYTES).putDouble(forest.centre());
      count(forest.trees().size());
      double[] values = new double[forest.leaves()];
      int next = 0;
      for (int tree = 0; tree < forest.trees().size(); tree++) {
        tree(forest.trees().get(tree));
        for (int leaf = 0; leaf < forest.trees().get(tree).leaves(); leaf++) {
          values[next++] = forest.value(tree, leaf);
        }
      }
      return doubles(Doubles.concat(values, forest.groupEffects()));
    }

    private void tree(Tree tree) {
      room(2 + 2 * Integer.BYTES);
      if (tree.isLeaf()) {
        out.put(LEAF);
        return;
      }
      SplitRule rule = tree.rule();
      if (rule instanceof SplitRule.Cut cut) {
        out.put(CUT)
            .putInt(rule.variable())
            .putInt(cut.cut())
            .put((byte) (cut.missingLeft() ? 1 : 0));
      } else if (rule instanceof SplitRule.Subset subset) {
        out.put(SUBSET).putInt(rule.variable());
        bytes(subset.levels().toByteArray());
      } else {
        out.put(IS_MISSING).putInt(rule.variable());
      }
      tree(tree.left());
      tree(tree.right());
    }

    byte[] toBytes() {
      return Arrays.copyOf(out.array(), out.position());
    }
  }

  /** Reads them back. Bytes that are not such pieces get a {@link RuntimeException}. */
  static final class Reader {
    private final ByteBuffer in;

    Reader(byte[] bytes) {
      in = ByteBuffer.wrap(bytes);
    }

    int count() {
      return in.getInt();
    }

    long number() {
      return in.getLong();
    }

    /** A length, which cannot exceed what is left. */
    private int length() {
      int length = in.getInt();
      return Objects.checkIndex(length, in.remaining() + 1);
    }

    byte[] bytes() {
      byte[] bytes = new byte[length()];
      in.get(bytes);
      return bytes;
    }

    double[] doubles() {
      double[] values = new double[length()];
      in.asDoubleBuffer().get(values);
      in.position(in.position() + Double.BYTES * values.length);
      return values;
    }

    String name() {
      byte[] bytes = new byte[Short.BYTES + in.getChar(in.position())];
      in.get(bytes);
      return ByteStreams.newDataInput(bytes).readUTF();
    }

    Map<String, Double> values() {
      Map<String, Double> values = new LinkedHashMap<>();
      for (int left = length(); left > 0; left--) {
        values.put(name(), in.getDouble());
      }
      return values;
    }

    Forest forest() {
      double centre = in.getDouble();
      Tree[] trees = new Tree[length()];
      for (int tree = 0; tree < trees.length; tree++) {
        trees[tree] = tree();
      }
      return FlatForest.of(centre, List.of(trees), doubles());
    }

    private Tree tree() {
      byte tag = in.get();
      if (tag == LEAF) {
        return Tree.LEAF;
      }
      int variable = in.getInt();
      SplitRule rule =
          switch (tag) {
            case CUT -> new SplitRule.Cut(variable, in.getInt(), in.get() != 0);
            case IS_MISSING -> new SplitRule.IsMissing(variable);
            case SUBSET -> new SplitRule.Subset(variable, new BigInteger(bytes()));
            default -> throw new IllegalArgumentException("unknown kind of rule " + tag);
          };
      return Tree.split(rule, tree(), tree());
    }
  }
}
