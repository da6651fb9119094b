package org.ctmcmc.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ctmcmc.io.Texts.contents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;

/** Any table in any form reads back as itself, and any bytes give a table or a one-line refusal. */
class TablePropertiesTest {
  private static final List<String> WORDS =
      List.of("a", "b c", "é", "x,y", "p;q", "say \"hi\"", "two\nlines", "t\tab", "=f(x)", "|");

  /** A random table, and its text in a random form. */
  private static final class Sample {
    final Random random;
    final Table table;
    final String text;
    private final String delimiter;
    private final boolean comma;
    private final boolean quoteAll;

    Sample(long seed) {
      random = new Random(seed);
      delimiter = pick(List.of(",", ";", "\t"));
      comma = random.nextBoolean();
      quoteAll = random.nextBoolean();
      int rows = 1 + random.nextInt(7);
      List<Column> columns =
          new ArrayList<>(List.of(Column.numeric("y", random.doubles(rows).toArray())));
      for (int i = random.nextInt(5); i > 0; i--) {
        columns.add(column(pick(WORDS) + i, rows));
      }
      Collections.shuffle(columns, random);
      table = Table.of(columns);
      String end = pick(List.of("\n", "\r\n", "\r"));
      StringBuilder lines =
          new StringBuilder(
              columns.size() > 1 && random.nextBoolean() ? "A title" + end + end : "");
      lines.append(line(columns.stream().map(Column::name)));
      for (int row = 0; row < rows; row++) {
        int at = row;
        lines
            .append(end.repeat(1 + random.nextInt(2)))
            .append(line(columns.stream().map(column -> cell(column, at))));
      }
      text = lines + end.repeat(random.nextInt(3));
    }

    <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private Column column(String name, int rows) {
      ColumnType type = pick(List.of(ColumnType.values()));
      if (type == ColumnType.CATEGORICAL) {
        return Column.categorical(
            name,
            IntStream.range(0, rows)
                .mapToObj(row -> isGap(row) ? null : pick(WORDS))
                .toArray(String[]::new));
      }
      double[] values = new double[rows];
      Arrays.setAll(values, row -> isGap(row) ? Double.NaN : value(type));
      return Column.of(name, type, values, List.of());
    }

    private boolean isGap(int row) {
      return row > 0 && random.nextInt(5) == 0;
    }

    private double value(ColumnType type) {
      return type == ColumnType.NUMERIC
          ? random.nextGaussian() * Math.pow(10, random.nextInt(-12, 12))
          : type == ColumnType.DATE ? random.nextInt(-30_000, 30_000) : random.nextInt(2);
    }

    private String cell(Column column, int row) {
      double value = column.value(row);
      if (Double.isNaN(value)) {
        return pick(List.of("", "NA", "NaN"));
      }
      return switch (column.type()) {
        case NUMERIC -> Double.toString(value).replace('.', comma ? ',' : '.');
        case BOOLEAN -> value == 1 ? "TRUE" : "False";
        case DATE -> LocalDate.ofEpochDay((long) value).toString();
        case CATEGORICAL -> column.levels().get((int) value);
      };
    }

    private String line(Stream<String> cells) {
      return cells
          .map(
              cell ->
                  quoteAll || Stream.of(delimiter, "\"", "\n").anyMatch(cell::contains)
                      ? '"' + cell.replace("\"", "\"\"") + '"'
                      : cell)
          .collect(Collectors.joining(delimiter));
    }

    byte[] bytes() {
      byte[] bytes =
          pick(
              List.of(
                  text.getBytes(UTF_8),
                  ("\uFEFF" + text).getBytes(UTF_8),
                  ("\uFEFF" + text).getBytes(UTF_16LE),
                  text.getBytes(ISO_8859_1)));
      return random.nextInt(4) == 0 ? Texts.gzip(bytes) : bytes;
    }
  }

  @Property(tries = 1000, seed = "1")
  void aTableReadsBackAsItself(@ForAll long seed) {
    Sample sample = new Sample(seed);
    byte[] bytes = sample.bytes();
    TableFile file = Texts.file(bytes);
    assertThat(contents(file.read())).as(sample.text).isEqualTo(contents(sample.table));
  }

  @Property(tries = 1000, seed = "2")
  void spoiltBytesGiveATableOrAClearError(@ForAll long seed) {
    Sample sample = new Sample(seed);
    byte[] whole = sample.bytes();
    byte[] bytes =
        Arrays.copyOf(
            whole,
            sample.random.nextBoolean() ? whole.length : 1 + sample.random.nextInt(whole.length));
    for (int i = sample.random.nextInt(4); i > 0; i--) {
      bytes[sample.random.nextInt(bytes.length)] =
          (byte)
              (int)
                  sample.pick(
                      List.of((int) '"', (int) ',', (int) '\n', 0, sample.random.nextInt(256)));
    }
    try {
      assertThat(Texts.file(bytes).read().rows()).isPositive();
    } catch (BadInputException e) {
      assertThat(e.getMessage())
          .contains("t.csv")
          .doesNotContain("\n", "Exception")
          .hasSizeLessThan(400);
    }
  }
}
