package org.ctmcmc.io.internal.run;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.RunInfo;

/** training.bin: a record that describes the table, and then one for each column. */
final class TrainingFile {
  static final String FILE = "training.bin";

  private TrainingFile() {}

  static void write(Path folder, RunInfo info, Table table) {
    Bytes head = new Bytes().count(table.columns().size());
    new Frames(folder.resolve(FILE), info)
        .replace(
            IntStream.rangeClosed(0, table.columns().size())
                .mapToObj(records(head, table.columns())));
  }

  private static IntFunction<Bytes> records(Bytes head, List<Column> columns) {
    return record -> record == 0 ? head : encode(columns.get(record - 1));
  }

  private static Bytes encode(Column column) {
    return new Bytes()
        .text(column.name())
        .text(column.type().name())
        .texts(column.levels())
        .numbers(column.values());
  }

  static Table read(Path folder, RunInfo info) {
    Path file = folder.resolve(FILE);
    try (Frames.Input in = new Frames(file, info).open()) {
      int count = in.next(Bytes::readCount);
      List<Column> columns =
          Stream.generate(() -> in.next(TrainingFile::decode)).limit(count).toList();
      return Table.of(columns, file.toString(), IntStream.rangeClosed(1, info.rows()).toArray());
    }
  }

  private static Column decode(ByteBuffer in) {
    String name = Bytes.readText(in);
    ColumnType type = ColumnType.valueOf(Bytes.readText(in));
    List<String> levels = Bytes.readTexts(in);
    double[] values = new double[in.remaining() / Double.BYTES];
    in.asDoubleBuffer().get(values);
    return Column.of(name, type, values, levels);
  }
}
