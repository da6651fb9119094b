package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.findings.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The one layout of a result: a row for each item, and its fields. It is rendered as lines of
 * rounded text, as records for JSON, or as a table of full numbers.
 */
public final class Layout<T> {
  private final List<T> items;
  private final List<Field<T>> fields = new ArrayList<>();
  private final List<Function<T, String>> cells = new ArrayList<>();
  private final List<String> headings = new ArrayList<>();

  /** Its key in a record, its value, and its columns in a table. */
  private record Field<T>(
      String key, Function<T, ? extends @Nullable Object> value, List<Column> columns) {}

  /** No fields yet, of these items. */
  public Layout(Collection<T> items) {
    this.items = List.copyOf(items);
  }

  /** Adds a text, whose column in a table may have another name than its key. */
  public Layout<T> text(String key, String column, Function<T, ? extends @Nullable String> value) {
    return add(
        key, value, Column.categorical(column, items.stream().map(value).toArray(String[]::new)));
  }

  /** Adds a number. */
  public Layout<T> number(String key, Function<T, Number> value) {
    return add(key, value, numbers(key, value));
  }

  /** Adds a number, and shows it under a heading. */
  public Layout<T> number(
      String key, Function<T, Number> value, String heading, DoubleFunction<String> format) {
    return number(key, value).shown(heading, item -> format.apply(value.apply(item).doubleValue()));
  }

  /** Adds a truth value. */
  public Layout<T> truth(String key, Predicate<T> value) {
    return add(
        key,
        value::test,
        Column.of(
            key,
            ColumnType.BOOLEAN,
            numbers(key, item -> value.test(item) ? 1 : 0).values(),
            List.of()));
  }

  /**
   * Adds an estimate. A table has its mean in a column, and then {@code lower} and {@code upper}.
   */
  Layout<T> interval(String key, String column, Function<T, Interval> value) {
    return add(
        key,
        value,
        numbers(column, value.andThen(Interval::mean)),
        numbers("lower", value.andThen(Interval::lower)),
        numbers("upper", value.andThen(Interval::upper)));
  }

  /** Adds an estimate likewise, and shows it. */
  Layout<T> interval(
      String key,
      String column,
      Function<T, Interval> value,
      String heading,
      Function<Interval, DoubleFunction<String>> format) {
    return interval(key, column, value).shown(heading, value, format);
  }

  /** Adds an estimate and its interval to the text alone. */
  Layout<T> shown(
      String heading,
      Function<T, Interval> value,
      Function<Interval, DoubleFunction<String>> format) {
    return shown(heading, value.andThen(estimate -> format.apply(estimate).apply(estimate.mean())))
        .shown(
            "interval", value.andThen(estimate -> Digits.range(estimate, format.apply(estimate))));
  }

  /**
   * Adds an estimate. A table has its mean in a column of this name, and then its ends in two that
   * begin so.
   */
  Layout<T> estimate(String key, Function<T, Interval> value) {
    return add(
        key,
        value,
        numbers(key, value.andThen(Interval::mean)),
        numbers(key + "_lower", value.andThen(Interval::lower)),
        numbers(key + "_upper", value.andThen(Interval::upper)));
  }

  /** Adds a column to the text alone. */
  public Layout<T> shown(String heading, Function<T, String> cell) {
    headings.add(heading);
    cells.add(cell);
    return this;
  }

  private Column numbers(String name, Function<T, Number> value) {
    return Column.numeric(
        name, items.stream().map(value).mapToDouble(Number::doubleValue).toArray());
  }

  private Layout<T> add(
      String key, Function<T, ? extends @Nullable Object> value, Column... columns) {
    fields.add(new Field<>(key, value, List.of(columns)));
    return this;
  }

  /** The headings, and then each row as text. */
  public List<List<String>> lines() {
    Stream<List<String>> rows =
        items.stream().map(item -> cells.stream().map(cell -> cell.apply(item)).toList());
    return Stream.concat(Stream.of(List.copyOf(headings)), rows).toList();
  }

  /** Each row's fields by their keys. */
  public List<Map<String, @Nullable Object>> records() {
    List<Map<String, @Nullable Object>> records = new ArrayList<>();
    for (T item : items) {
      Map<String, @Nullable Object> record = new LinkedHashMap<>();
      fields.forEach(field -> record.put(field.key, field.value.apply(item)));
      records.add(record);
    }
    return records;
  }

  /** The fields as columns. */
  public Table table() {
    return Table.of(fields.stream().flatMap(field -> field.columns.stream()).toList());
  }
}
