package org.ctmcmc.spark.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.io.internal.table.TypedRows;

/** Adds the predictions to a partition's rows, of which it holds one batch at a time. */
public record PartitionPredictor(
    Broadcast<PackedFit> fit, List<Input> inputs, List<Output> outputs, double level)
    implements MapPartitionsFunction<Row, Row> {
  /** The share of an executor's heap for the draws at all its tasks' batches. */
  private static final double SHARE_OF_HEAP = 0.2;

  private static final int MOST_ROWS = 1 << 14;

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    Posterior posterior = fit.value().posterior();
    long numbers = posterior.draws() * posterior.info().settings().forests().size() + inputs.size();
    double room = SHARE_OF_HEAP * Runtime.getRuntime().maxMemory() / ExecutorSlots.here();
    int size = (int) Math.max(1, Math.min(MOST_ROWS, room / Double.BYTES / numbers));
    TypedRows reader = new TypedRows(fit.value().precedent(), source());
    AtomicInteger before = new AtomicInteger();
    return Iterators.concat(
        Iterators.transform(
            Iterators.partition(rows, size),
            batch -> predict(posterior, reader, batch, before.getAndAdd(size))));
  }

  private static String source() {
    return "partition " + TaskContext.getPartitionId();
  }

  private Iterator<Row> predict(
      Posterior posterior, TypedRows reader, List<Row> batch, int before) {
    RowBuffer buffer = new RowBuffer(inputs, batch.size());
    batch.forEach(buffer::add);
    Map<String, ColumnType> wanted = posterior.columns();
    Table table =
        buffer.table(
            source(),
            before,
            given -> reader.read(given, requireNonNull(wanted.get(given.name())), before));
    Predictions predictions =
        outputs.stream().allMatch(Output::isMean)
            ? posterior.predictMeans(table)
            : posterior.predict(table, level);
    Map<String, double[]> columns = predictions.columns();
    List<IntFunction<Object>> added =
        outputs.stream().map(output -> output.values(predictions, columns)).toList();
    return IntStream.range(0, batch.size())
        .mapToObj(row -> widen(batch.get(row), row, added))
        .iterator();
  }

  private static Row widen(Row given, int row, List<IntFunction<Object>> added) {
    Object[] values = new Object[given.length() + added.size()];
    Arrays.setAll(
        values, i -> i < given.length() ? given.get(i) : added.get(i - given.length()).apply(row));
    return RowFactory.create(values);
  }
}
