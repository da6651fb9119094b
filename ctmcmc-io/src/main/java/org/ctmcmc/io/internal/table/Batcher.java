package org.ctmcmc.io.internal.table;

import java.util.List;
import java.util.function.Consumer;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;

/** Gathers a known number of rows into tables of a given size. */
final class Batcher implements Consumer<Row> {
  private final String source;
  private final List<Field> fields;
  private final int size;
  private final Consumer<Table> batches;
  private int remaining;
  private int[] numbers = {};
  private int filled;

  Batcher(String source, List<Field> fields, int rows, int size, Consumer<Table> batches) {
    this.source = source;
    this.fields = fields;
    this.size = size;
    this.batches = batches;
    remaining = rows;
  }

  @Override
  public void accept(Row row) {
    if (remaining == 0) {
      throw changed();
    }
    if (filled == 0) {
      numbers = new int[Math.min(size, remaining)];
      fields.forEach(field -> field.beginBatch(numbers.length));
    }
    for (Field field : fields) {
      field.read(row, filled);
    }
    numbers[filled++] = row.number();
    remaining--;
    if (filled == numbers.length) {
      filled = 0;
      batches.accept(Table.of(fields.stream().map(Field::endBatch).toList(), source, numbers));
    }
  }

  void requireComplete() {
    if (remaining > 0) {
      throw changed();
    }
  }

  private BadInputException changed() {
    return new BadInputException(source + " changed while it was being read; try again");
  }
}
