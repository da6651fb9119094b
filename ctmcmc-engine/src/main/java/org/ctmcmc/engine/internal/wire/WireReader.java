package org.ctmcmc.engine.internal.wire;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Doubles;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.FlatForest;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Reads back what the methods of the same names in {@link WireWriter} wrote. Other bytes get a
 * {@link RuntimeException}.
 */
public final class WireReader {
  private final ByteBuffer in;

  /** Reads from the start of some bytes. */
  public WireReader(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  public int count() {
    return in.getInt();
  }

  public long whole() {
    return in.getLong();
  }

  public boolean flag() {
    return in.get() != 0;
  }

  /** A length, which cannot exceed what is left. */
  private int length() {
    int length = count();
    return Objects.checkIndex(length, in.remaining() + 1);
  }

  public byte[] bytes() {
    byte[] bytes = new byte[length()];
    in.get(bytes);
    return bytes;
  }

  public double number() {
    return in.getDouble();
  }

  public double[] numbers() {
    double[] numbers = new double[length()];
    in.asDoubleBuffer().get(numbers);
    in.position(in.position() + Double.BYTES * numbers.length);
    return numbers;
  }

  public <T> List<T> list(IntFunction<T> element) {
    return IntStream.range(0, length()).mapToObj(element).toList();
  }

  /** A list of pairs. */
  public <K, V> Map<K, V> map(Supplier<K> key, Supplier<V> value) {
    Map<K, V> map = new LinkedHashMap<>();
    for (int left = length(); left > 0; left--) {
      map.put(key.get(), value.get());
    }
    return map;
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    for (int left = length(); left > 0; left--) {
      text.append(in.getChar());
    }
    return text.toString();
  }

  public List<String> texts() {
    return list(i -> text());
  }

  public String name() {
    byte[] bytes = new byte[Short.BYTES + in.getChar(in.position())];
    in.get(bytes);
    return ByteStreams.newDataInput(bytes).readUTF();
  }

  public Map<String, Double> values() {
    return map(this::name, this::number);
  }

  public Forest forest() {
    return FlatForest.of(number(), list(i -> tree()), numbers());
  }

  private Tree tree() {
    byte tag = in.get();
    float width = 0;
    if (tag == WireWriter.SOFT) {
      width = in.getFloat();
      tag = in.get();
    }
    if (tag == WireWriter.LEAF) {
      return Tree.LEAF;
    }
    SplitRule rule =
        switch (tag) {
          case WireWriter.CUT -> new SplitRule.Cut(count(), count(), flag());
          case WireWriter.IS_MISSING -> new SplitRule.IsMissing(count());
          case WireWriter.SUBSET -> new SplitRule.Subset(count(), new BigInteger(bytes()));
          default -> throw new IllegalArgumentException("unknown kind of rule " + tag);
        };
    return Tree.split(rule, width, tree(), tree());
  }

  public Settings settings() {
    List<String> names = texts();
    List<String> values = texts();
    Map<String, String> settings = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> settings.put(names.get(i), values.get(i)));
    return Settings.of(settings);
  }

  /** The description, once it is given the number of rows. */
  public IntFunction<RunInfo> info() {
    Settings settings = settings();
    List<String> about = texts();
    List<String> classes = texts();
    Schema schema = new Schema(list(i -> predictor()), about.get(0), classes);
    return rows -> new RunInfo(settings, schema, rows, about.get(1), about.get(2));
  }

  private Predictor predictor() {
    List<String> head = texts();
    return new Predictor(
        head.get(0), ColumnType.valueOf(head.get(1)), Doubles.asList(numbers()), texts(), flag());
  }

  public Table table() {
    return Table.of(list(i -> column()));
  }

  private Column column() {
    List<String> head = texts();
    return Column.of(head.get(0), ColumnType.valueOf(head.get(1)), numbers(), texts());
  }

  public ChainState state() {
    return new ChainState(
        count(),
        whole(),
        count(),
        list(i -> new MoveCount(texts().get(0), whole(), whole(), in.getDouble())),
        bytes());
  }

  public Draw draw(int chain) {
    int index = count();
    double logWeight = in.getDouble();
    Draw draw = new HeldDraw(0, bytes()).draw(chain, index);
    return new Draw(chain, index, logWeight, draw.forest(), draw.values());
  }
}
