package org.ctmcmc.engine.internal.wire;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Doubles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Writes values one after another, for a {@link WireReader}. Numbers are big-endian, and a list or
 * array begins with its length as an {@code int}. Checkpoints, saved chains, packed posteriors and
 * a cluster's messages are in this form.
 */
public final class WireWriter {
  static final byte LEAF = 0, CUT = 1, IS_MISSING = 2, SUBSET = 3, SOFT = 4;

  private ByteBuffer out = ByteBuffer.allocate(1 << 13);

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out =
          ByteBuffer.allocate(Math.max(2 * out.capacity(), out.position() + bytes)).put(out.flip());
    }
    return out;
  }

  /** Four bytes. */
  public WireWriter count(int count) {
    room(Integer.BYTES).putInt(count);
    return this;
  }

  /** Eight bytes. */
  public WireWriter whole(long number) {
    room(Long.BYTES).putLong(number);
    return this;
  }

  /** One byte. */
  public WireWriter flag(boolean flag) {
    room(1).put((byte) (flag ? 1 : 0));
    return this;
  }

  /** An array. */
  public WireWriter bytes(byte[] bytes) {
    count(bytes.length).room(bytes.length).put(bytes);
    return this;
  }

  /** Eight bytes each, and no length. */
  public WireWriter each(double... numbers) {
    room(Double.BYTES * numbers.length).asDoubleBuffer().put(numbers);
    out.position(out.position() + Double.BYTES * numbers.length);
    return this;
  }

  /** An array. */
  public WireWriter numbers(double[] numbers) {
    return count(numbers.length).each(numbers);
  }

  /** A list, whose elements an action writes here. */
  public <T> WireWriter list(Collection<T> elements, Consumer<T> element) {
    count(elements.size());
    elements.forEach(element);
    return this;
  }

  /** An array of UTF-16 units. */
  public WireWriter text(String text) {
    count(text.length());
    text.chars().forEach(unit -> room(Character.BYTES).putChar((char) unit));
    return this;
  }

  /** A list. */
  public WireWriter texts(Collection<String> texts) {
    return list(texts, this::text);
  }

  /** Modified UTF-8, after its length as a {@code short}. */
  public WireWriter name(String name) {
    ByteArrayDataOutput text = ByteStreams.newDataOutput();
    text.writeUTF(name);
    byte[] bytes = text.toByteArray();
    room(bytes.length).put(bytes);
    return this;
  }

  /** A list of pairs of a name and a number. */
  public WireWriter values(Map<String, Double> values) {
    return list(values.entrySet(), value -> name(value.getKey()).each(value.getValue()));
  }

  /**
   * Its centre, its trees in preorder, and one array of its leaf values and other numbers. A node
   * is a tag byte: 0 for a leaf; 1 for a cut, then its variable, its cut and a flag for
   * missing-left; 2 for is-missing, then its variable; 3 for a subset, then its variable and its
   * bits as an array of two's-complement bytes. Before a soft cut come a 4 and its width as a
   * {@code float}.
   */
  public WireWriter forest(Forest forest) {
    return each(forest.centre())
        .list(forest.trees(), this::tree)
        .numbers(Doubles.concat(forest.values(), forest.groupEffects()));
  }

  private void tree(Tree tree) {
    if (tree.isLeaf()) {
      room(1).put(LEAF);
      return;
    }
    SplitRule rule = tree.rule();
    if (tree.width() > 0) {
      room(1 + Float.BYTES).put(SOFT).putFloat(tree.width());
    }
    room(1)
        .put(
            rule instanceof SplitRule.Cut
                ? CUT
                : rule instanceof SplitRule.Subset ? SUBSET : IS_MISSING);
    count(rule.variable());
    if (rule instanceof SplitRule.Cut cut) {
      count(cut.cut()).flag(cut.missingLeft());
    } else if (rule instanceof SplitRule.Subset subset) {
      bytes(subset.levels().toByteArray());
    }
    tree(tree.left());
    tree(tree.right());
  }

  /** The names, and then the values. */
  public WireWriter settings(Settings settings) {
    Map<String, String> all = settings.toMap();
    return texts(all.keySet()).texts(all.values());
  }

  /** All but its number of rows. */
  public WireWriter info(RunInfo info) {
    Schema schema = info.schema();
    settings(info.settings()).texts(List.of(schema.response(), info.dataHash(), info.version()));
    return texts(schema.classes())
        .list(
            schema.predictors(),
            predictor ->
                texts(List.of(predictor.name(), predictor.type().name()))
                    .numbers(Doubles.toArray(predictor.cuts()))
                    .texts(predictor.levels())
                    .flag(predictor.hasMissing()));
  }

  /** Its columns. */
  public WireWriter table(Table table) {
    return list(
        table.columns(),
        column ->
            texts(List.of(column.name(), column.type().name()))
                .numbers(column.values())
                .texts(column.levels()));
  }

  /** A checkpoint. */
  public WireWriter state(ChainState state) {
    count(state.chain()).whole(state.iterations()).count(state.draws());
    list(
        state.moves(),
        move ->
            texts(List.of(move.name()))
                .whole(move.proposed())
                .whole(move.accepted())
                .each(move.seconds()));
    return bytes(state.memory());
  }

  /** All but its chain. */
  public WireWriter draw(Draw draw) {
    return count(draw.index()).each(draw.logWeight()).bytes(HeldDraw.of(0, draw).bytes());
  }

  /** What has been written. */
  public byte[] toBytes() {
    return Arrays.copyOf(out.array(), out.position());
  }
}
