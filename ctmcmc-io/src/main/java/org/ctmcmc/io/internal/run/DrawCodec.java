package org.ctmcmc.io.internal.run;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ctmcmc.api.internal.FlatForest;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** The bytes of a draw. An instance decodes one chain's draws, in order. */
final class DrawCodec {
  private static final int LEAF = 0;
  private static final int CUT = 1;
  private static final int CUT_MISSING_LEFT = 2;
  private static final int IS_MISSING = 3;
  private static final int SUBSET = 4;
  private static final int KINDS = 4;

  /** Added to the cut of a soft rule, which its width follows. No grid is as large. */
  private static final int SOFT = 1 << 16;

  private final int chain;
  private final List<String> names;
  private final List<String> order;

  // The previous draw. A tree that has not changed since is shared, and not built again.
  private Tree[] trees = {};
  private int[] starts = {};
  private byte[] previous = {};

  // The record in hand. Its trees are read from the bare array, which is fast before it is
  // compiled.
  private byte[] bytes = {};
  private int at;

  /** Decodes values that are stored under these names, and gives them in that order. */
  DrawCodec(int chain, List<String> names, List<String> order) {
    this.chain = chain;
    this.names = names;
    this.order = order;
  }

  static void encode(Draw draw, List<String> names, Bytes out) {
    Forest forest = draw.forest();
    out.number(draw.logWeight());
    names.forEach(name -> out.number(draw.value(name)));
    out.number(forest.centre()).count(forest.trees().size());
    forest.trees().forEach(tree -> encode(tree, out));
    out.numbers(forest.values()).numbers(forest.groupEffects());
  }

  private static void encode(Tree tree, Bytes out) {
    if (tree.isLeaf()) {
      out.count(LEAF);
      return;
    }
    long base = (long) KINDS * tree.rule().variable();
    if (tree.rule() instanceof SplitRule.Cut cut) {
      out.count(base + (cut.missingLeft() ? CUT_MISSING_LEFT : CUT))
          .count(cut.cut() + (tree.width() > 0 ? SOFT : 0));
      if (tree.width() > 0) {
        // Reversed, the bytes of a power of 2 make a small count.
        out.count(Integer.toUnsignedLong(Integer.reverseBytes(Float.floatToIntBits(tree.width()))));
      }
    } else if (tree.rule() instanceof SplitRule.Subset subset) {
      out.count(base + SUBSET).blob(subset.levels().toByteArray());
    } else {
      out.count(base + IS_MISSING);
    }
    encode(tree.left(), out);
    encode(tree.right(), out);
  }

  /** Decodes a record whose buffer has an array of its own. */
  Draw decode(int index, ByteBuffer in) {
    double logWeight = in.getDouble();
    Map<String, Double> values = new LinkedHashMap<>();
    order.forEach(name -> values.put(name, Double.NaN));
    names.forEach(name -> values.put(name, in.getDouble()));
    double centre = in.getDouble();
    decodeTrees(in);
    double[] leaves = new double[in.remaining() / Double.BYTES];
    in.asDoubleBuffer().get(leaves);
    return new Draw(chain, index, logWeight, FlatForest.of(centre, List.of(trees), leaves), values);
  }

  private void decodeTrees(ByteBuffer in) {
    Tree[] next = new Tree[Objects.checkIndex(Bytes.readCount(in), in.remaining())];
    int[] nextStarts = new int[next.length + 1];
    int origin = in.arrayOffset();
    bytes = in.array();
    at = origin + in.position();
    nextStarts[0] = at;
    for (int tree = 0; tree < next.length; tree++) {
      next[tree] = skipUnchanged(tree) ? trees[tree] : decodeTree();
      nextStarts[tree + 1] = at;
    }
    in.position(at - origin);
    trees = next;
    starts = nextStarts;
    previous = bytes;
  }

  /** No tree's code begins with another's, so equal bytes are an equal tree. */
  private boolean skipUnchanged(int tree) {
    if (tree >= trees.length) {
      return false;
    }
    int here = at;
    for (int old = starts[tree]; old < starts[tree + 1]; old++) {
      if (previous[old] != bytes[here++]) {
        return false;
      }
    }
    at = here;
    return true;
  }

  private Tree decodeTree() {
    int code = count();
    if (code == LEAF) {
      return Tree.LEAF;
    }
    int variable = (code - 1) / KINDS;
    int kind = code - KINDS * variable;
    float width = 0;
    SplitRule rule;
    if (kind == IS_MISSING) {
      rule = new SplitRule.IsMissing(variable);
    } else if (kind == SUBSET) {
      int length = count();
      at += length;
      rule = new SplitRule.Subset(variable, new BigInteger(bytes, at - length, length));
    } else {
      int cut = count();
      rule = new SplitRule.Cut(variable, cut % SOFT, kind == CUT_MISSING_LEFT);
      width = cut < SOFT ? 0 : Float.intBitsToFloat(Integer.reverseBytes((int) longCount()));
    }
    return Tree.split(rule, width, decodeTree(), decodeTree());
  }

  private int count() {
    return Math.toIntExact(longCount());
  }

  private long longCount() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
