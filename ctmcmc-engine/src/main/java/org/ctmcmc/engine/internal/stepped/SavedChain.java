package org.ctmcmc.engine.internal.stepped;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.sampler.chain.HeldDraw;

/**
 * All of a stepped chain, and its bytes. Those are the mark, the version, the pieces in the order
 * in which {@link #write} gives them, and the CRC-32C of all that. Numbers are big-endian, a list
 * or array begins with its length, and text is an array of UTF-16 units.
 *
 * @param data its settings and present data
 * @param state its trees, parameters, tuning and random stream
 * @param kept the draws that it has kept
 */
public record SavedChain(ChainData data, ChainState state, List<Draw> kept) {
  private static final String MARK = "ctmcmc-chain";
  private static final int VERSION = 1;

  /** The bytes. */
  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MARK.getBytes(US_ASCII));
      out.writeInt(VERSION);
      write(out);
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads the bytes back, or refuses them. */
  public static SavedChain decode(byte[] bytes) {
    int head = MARK.length() + Integer.BYTES;
    int end = bytes.length - Integer.BYTES;
    if (end < head || !new String(bytes, 0, MARK.length(), US_ASCII).equals(MARK)) {
      throw new BadInputException("these bytes are not those of a saved chain");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.getInt(end) != checksum(bytes, end)) {
      throw new BadInputException("the saved chain is damaged or cut short");
    }
    int version = in.getInt(MARK.length());
    if (version > VERSION) {
      throw new BadInputException(
          "the saved chain has version " + version + ", which needs a newer ctmcmc");
    }
    return read(in.position(head));
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private void write(DataOutputStream out) throws IOException {
    RunInfo info = data.info();
    Map<String, String> settings = info.settings().toMap();
    texts(out, settings.keySet());
    texts(out, settings.values());
    texts(out, List.of(info.schema().response(), info.dataHash(), info.version()));
    texts(out, info.schema().classes());
    out.writeInt(info.schema().predictors().size());
    for (Predictor predictor : info.schema().predictors()) {
      texts(out, List.of(predictor.name(), predictor.type().name()));
      numbers(out, Doubles.toArray(predictor.cuts()));
      texts(out, predictor.levels());
      out.writeBoolean(predictor.hasMissing());
    }
    out.writeInt(data.table().columns().size());
    for (Column column : data.table().columns()) {
      texts(out, List.of(column.name(), column.type().name()));
      numbers(out, column.values());
      texts(out, column.levels());
    }
    Observations rows = data.observations();
    for (IntToDoubleFunction value :
        List.<IntToDoubleFunction>of(rows::response, rows::weight, rows::auxiliary)) {
      numbers(out, IntStream.range(0, rows.rows()).mapToDouble(value).toArray());
    }
    numbers(out, data.offset());
    out.writeInt(state.chain());
    out.writeLong(state.iterations());
    out.writeInt(state.draws());
    out.writeInt(state.moves().size());
    for (MoveCount move : state.moves()) {
      texts(out, List.of(move.name()));
      out.writeLong(move.proposed());
      out.writeLong(move.accepted());
      out.writeDouble(move.seconds());
    }
    bytes(out, state.memory());
    out.writeInt(kept.size());
    for (Draw draw : kept) {
      bytes(out, HeldDraw.of(0, draw).bytes());
    }
  }

  private static SavedChain read(ByteBuffer in) {
    List<String> names = texts(in);
    List<String> values = texts(in);
    Map<String, String> settings = new HashMap<>();
    IntStream.range(0, names.size()).forEach(i -> settings.put(names.get(i), values.get(i)));
    List<String> about = texts(in);
    List<String> classes = texts(in);
    Schema schema = new Schema(list(in, i -> predictor(in)), about.get(0), classes);
    Table table = Table.of(list(in, i -> column(in)));
    ChainData data =
        new ChainData(
            new RunInfo(Settings.of(settings), schema, table.rows(), about.get(1), about.get(2)),
            table,
            Observations.of(numbers(in)).withWeights(numbers(in)).withAuxiliary(numbers(in)),
            numbers(in));
    ChainState state =
        new ChainState(
            in.getInt(),
            in.getLong(),
            in.getInt(),
            list(
                in,
                i -> new MoveCount(texts(in).get(0), in.getLong(), in.getLong(), in.getDouble())),
            bytes(in));
    return new SavedChain(
        data, state, list(in, i -> new HeldDraw(0, bytes(in)).draw(state.chain(), i)));
  }

  private static Predictor predictor(ByteBuffer in) {
    List<String> head = texts(in);
    return new Predictor(
        head.get(0),
        ColumnType.valueOf(head.get(1)),
        Doubles.asList(numbers(in)),
        texts(in),
        in.get() != 0);
  }

  private static Column column(ByteBuffer in) {
    List<String> head = texts(in);
    return Column.of(head.get(0), ColumnType.valueOf(head.get(1)), numbers(in), texts(in));
  }

  private static <T> List<T> list(ByteBuffer in, IntFunction<T> element) {
    return IntStream.range(0, in.getInt()).mapToObj(element).toList();
  }

  private static void texts(DataOutputStream out, Collection<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeInt(text.length());
      out.writeChars(text);
    }
  }

  private static List<String> texts(ByteBuffer in) {
    return list(
        in,
        i -> {
          char[] units = new char[in.getInt()];
          for (int unit = 0; unit < units.length; unit++) {
            units[unit] = in.getChar();
          }
          return new String(units);
        });
  }

  private static void numbers(DataOutputStream out, double[] numbers) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  private static double[] numbers(ByteBuffer in) {
    return IntStream.range(0, in.getInt()).mapToDouble(i -> in.getDouble()).toArray();
  }

  private static void bytes(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
