package org.ctmcmc.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ctmcmc.io.Texts.assertRefused;
import static org.ctmcmc.io.Texts.contents;
import static org.ctmcmc.io.Texts.file;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** However a table was saved, it reads as the clean file does, or is refused with the cause. */
class FileFormsTest {
  private static final String CLEAN =
      """
      size,town,built,lift
      1250.5,Zürich,2021-01-31,true
      -3.25,New York,2021-02-01,false
      NA,Köln,2021-03-02,true
      """;

  private static final Table EXPECTED =
      Table.of(
          Column.numeric("size", 1250.5, -3.25, Double.NaN),
          Column.categorical("town", "Zürich", "New York", "Köln"),
          Column.of("built", ColumnType.DATE, new double[] {18658, 18659, 18688}, List.of()),
          Column.of("lift", ColumnType.BOOLEAN, new double[] {1, 0, 1}, List.of()));

  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');
  private static final String QUOTED = CLEAN.replaceAll("[^,\n]+", "\"$0\"");

  private static Named<byte[]> form(String name, String text) {
    return named(name, text.getBytes(UTF_8));
  }

  private static String prefixed(String text, String... starts) {
    List<String> lines = text.lines().toList();
    return IntStream.range(0, 4)
        .mapToObj(i -> starts[i] + lines.get(i) + "\n")
        .collect(Collectors.joining());
  }

  static Stream<Named<byte[]>> forms() {
    return Stream.of(
        form("clean", CLEAN),
        form("semicolons", CLEAN.replace(',', ';')),
        form("tabs", CLEAN.replace(',', '\t')),
        form("bars", CLEAN.replace(',', '|')),
        form("declared delimiter", "sep=:\n" + CLEAN.replace(',', ':')),
        form("declared comma", "sep=,\r\n" + CLEAN),
        form("decimal commas", GERMAN),
        form("thousands points", GERMAN.replace("1250", "1.250")),
        form("thousands spaces", GERMAN.replace("1250", "1\u00A0250")),
        form("thousands commas", CLEAN.replace("1250.5", "\"1,250.5\"")),
        form(
            "exponents and a typographic minus",
            CLEAN.replace("1250.5", "1.2505E+03").replace("-3.", "\u22123.")),
        form("byte-order mark", "\uFEFF" + QUOTED),
        named("UTF-16LE", ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE)),
        named("UTF-16BE", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
        named("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
        named("windows-1252", GERMAN.getBytes(Charset.forName("windows-1252"))),
        form("separate accents", CLEAN.replace("ü", "u\u0308")),
        form("CRLF", CLEAN.replace("\n", "\r\n")),
        form("CR", CLEAN.replace('\n', '\r')),
        form("no last line end", CLEAN.strip()),
        form("quotes", QUOTED),
        form("spaces", CLEAN.replace(",", " ,\u00A0 ")),
        form("spaces around quotes", QUOTED.replace(",", " , ")),
        form("title", "Houses, by town\n\n" + CLEAN),
        form("padded titles", "Houses,,,\nSaved:,2024-01-01,,\n,,,\n" + CLEAN),
        form("a comment as wide as the table", "# a, b, c, d\n" + CLEAN),
        form("a comment with no space", "//a,b,c,d\n" + CLEAN),
        form("many comments", "% one; two\n".repeat(300) + CLEAN),
        form("comments among the rows", CLEAN.replace("true\n", "true\n# checked\n")),
        form("a fenced block", "```csv\n" + CLEAN + "```\n"),
        form("single spaces", QUOTED.replace(',', ' ')),
        form("aligned", QUOTED.replace(",", "  \t ").replace("\n", " \n   ")),
        form("R's spaces", prefixed(QUOTED.replace(',', ' '), "", "\"1\" ", "\"2\" ", "\"3\" ")),
        form("empty rows", "\n" + CLEAN.replace("true\n", "true\n \n,,,\n")),
        form("empty last column", CLEAN.replace("\n", ",\n")),
        form("empty for missing", CLEAN.replace("NA", "")),
        form("NaN", CLEAN.replace("NA", "NaN")),
        form("#N/A", CLEAN.replace("NA", "#N/A")),
        form(
            "R's write.csv",
            prefixed(CLEAN.replace("true", "TRUE"), "\"\",", "\"1\",", "\"2\",", "\"3\",")),
        form("R's write.table", prefixed(QUOTED, "", "\"a\",", "\"b\",", "\"c\",")),
        form("pandas, twice over", prefixed(CLEAN, ",Unnamed: 0,", "0,0,", "1,1,", "2,2,")),
        form("day first", CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1")),
        form("month first", CLEAN.replaceAll("(\\d{4})-0(\\d)-(\\d\\d)", "$2/$3/$1")),
        named("gzip", Texts.gzip(CLEAN.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void readsAsTheCleanFile(byte[] bytes, @TempDir Path folder) throws IOException {
    assertThat(contents(Csv.read(Files.write(folder.resolve("t"), bytes))))
        .isEqualTo(contents(EXPECTED));
    assertThat(contents(file(bytes).read())).isEqualTo(contents(EXPECTED));
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("houses");
      sheet.value(0, 1, "Houses");
      for (int column = 0; column < 4; column++) {
        sheet.value(2, column + 1, Texts.names(EXPECTED).get(column));
      }
      for (int row = 0; row < 3; row++) {
        if (row < 2) {
          sheet.value(row + 3, 1, EXPECTED.column("size").value(row));
          sheet.style(row + 3, 1).format("[Red]0.00 \"yards\"").set();
        }
        sheet.value(row + 3, 2, List.of("Zürich", "New York ", "Köln").get(row));
        sheet.value(row + 3, 3, LocalDate.ofEpochDay((long) EXPECTED.column("built").value(row)));
        sheet.style(row + 3, 3).format("dd/mm/yyyy").set();
        sheet.value(row + 3, 4, row != 1);
      }
      Worksheet other = book.newWorksheet("other");
      other.value(0, 0, "z");
      other.value(1, 0, 1.234);
      Worksheet uncalculated = book.newWorksheet("uncalculated");
      uncalculated.value(0, 0, "z");
      uncalculated.value(1, 0, 1);
      uncalculated.formula(2, 0, "A2+1");
    }
    return bytes.toByteArray();
  }

  @Test
  void readsAWorkbook() throws IOException {
    byte[] book = workbook();
    assertThat(contents(file(book).read())).isEqualTo(contents(EXPECTED));
    assertThat(file(book).withSheet("other").read().column("z").values()).containsExactly(1.234);
    assertRefused(
        file(book).withSheet("uncalculated")::read, "row 3", "'=A2+1' has no saved value");
    assertRefused(file(book).withSheet("otter")::read, "withSheet", "nearest is 'other'");
    assertRefused(file(Arrays.copyOf(book, book.length / 2))::read, "damaged .xlsx");
    assertRefused(file(CLEAN).withSheet("other")::read, "not an .xlsx");
  }

  @Test
  void quotedCellsHoldDelimitersQuotesAndLineBreaks() {
    Table table = file("a,y\n\"x, \"\"z\"\";\r\nw\",1\n5\" nail,2\n").read();
    assertThat(table.column("a").levels()).containsExactly("5\" nail", "x, \"z\";\nw");
    assertThat(table.locate(1, "y")).isEqualTo("t.csv, row 4, column 'y'");
  }

  @Test
  void aSingleColumnKeepsItsDecimalCommasAndItsMissingValues() {
    assertThat(file("x\n1,5\n2,25\n").read().column("x").values()).containsExactly(1.5, 2.25);
    assertThat(contents(file("x\n1\n\"\"\n2\n\n").read()))
        .isEqualTo(contents(Table.of(Column.numeric("x", 1, Double.NaN, 2))));
  }

  @Test
  void optionsSettleTheForm() {
    byte[] russian = "x,y\nдом,1\n".getBytes(Charset.forName("windows-1251"));
    assertThat(
            file(russian).withEncoding(Charset.forName("windows-1251")).read().column("x").levels())
        .containsExactly("дом");
    assertThat(Texts.names(file("x y\n1 2\n").withDelimiter(' ').read())).containsExactly("x", "y");
    assertThat(Texts.names(file("a,b\nx,y\n1,2\n").withHeaderRow(2).read()))
        .containsExactly("x", "y");
    assertRefused(file(CLEAN).withHeaderRow(9)::read, "withHeaderRow", "row 9");
  }

  @Test
  void aColumnWithNoNameDoesNotHideTheHeader() {
    Table table = file("a,,c\n1,2,3\n4,5,6\n").read();
    assertThat(Texts.names(table)).containsExactly("a", "c");
    assertThat(table.rows()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                      | t.csv is empty
          a,b/                    | column names but no rows
          a,b,a/1,2,3             | columns 1 and 3 are both named 'a'
          a,b/1,2/a,b/3,4         | row 3 repeats the column names
          a,b/1,2/3/4,5           | row 3: 1 cell, but row 1 names 2 columns
          a,b/1,2/3,4,5/6,7       | row 3: 3 cells, but row 1 names 2 columns
          a,b/7,2,5/8,3,5         | row 2: 3 cells, but row 1 names 2 columns
          a,b/1,x/2,"y/3,z        | row 3: a quote (") opens and never closes
          a,b/1,x/2,"y"z/3,z      | row 3: text follows a closing quote
          a,b/m,kg/1,2/3,4        | remove the row if it holds units
          """)
  void refusesWhatIsNoTable(String lines, String message) {
    assertRefused(file(lines.replace('/', '\n'))::read, "t.csv", message);
  }

  @Test
  void refusesWhatIsNotText(@TempDir Path folder) {
    byte[] mixed = CLEAN.getBytes(UTF_8);
    mixed[mixed.length - 3] = (byte) 0xE9;
    assertRefused(file(mixed)::read, "line 4", "withEncoding");
    assertRefused(file(new byte[500])::read, "is not text");
    assertRefused(file(new byte[] {-48, -49, 17, -32})::read, "old .xls");
    assertRefused(file(Arrays.copyOf(Texts.gzip(mixed), 40))::read, "truncated gzip");
    assertRefused(() -> Csv.read(folder), "a folder");
    assertRefused(() -> Csv.read(folder.resolve("absent.csv")), "absent.csv", "no such file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          % made~@RELATION t~@attribute x numeric~@data~1 > an ARFF file
          {"x":1,"y":2}~{"x":2,"y":3}                     > a JSON Lines file
          [~ {"x":1,"y":2},~ {"x":2,"y":3}~]              > a JSON file
          <?xml version="1.0"?                            > an XML file
          | x | y |~|---|---|~| 1 | 2 |                   > a Markdown table
          1 1:0.5 2:3~-1 1:0.25 2:4~                      > a LIBSVM file
          RDX3~X~                                         > an R data file
          $FL2@(#) SPSS DATA FILE                         > an SPSS file
          BZh91AY&SY                                      > a bzip2 file
          """)
  void refusesAnotherFormatByItsName(String lines, String name) {
    assertRefused(file(lines.replace('~', '\n'))::read, "t.csv is " + name);
  }

  @Test
  void readsEveryGzipMemberOrRefuses() {
    byte[] first = Texts.gzip("x\n1\n2\n".getBytes(UTF_8));
    byte[] second = Texts.gzip("3\n4\n".getBytes(UTF_8));
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    assertThat(Texts.values(file(both))).containsExactly(1, 2, 3, 4);
    for (int length = first.length + 1; length < both.length; length++) {
      assertRefused(file(Arrays.copyOf(both, length))::read, "gzip");
    }
    for (int at : new int[] {0, 1, 2, 11, second.length - 6, second.length - 2}) {
      byte[] damaged = both.clone();
      damaged[first.length + at] ^= 0x55;
      assertRefused(file(damaged)::read, "gzip");
    }
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertRefused(file("a,".repeat(250_000) + "b\n")::read, "row 1", "more than 250000 columns");
    assertRefused(file("a,b\n1," + "x".repeat(1_000_001))::read, "row 2", "1000000 characters");
    assertRefused(file("a,b\n1,\"" + "x".repeat(5_000_000))::read, "row 2", "1000000 characters");
    assertRefused(
        file(Texts.lines("a", 120_002, row -> "k" + (row + 1) / 2))::read,
        "column 'a'",
        "more than 60000 levels");
  }

  @Test
  void readsMoreColumnsThanRows() {
    String names =
        IntStream.range(0, 20_000).mapToObj(i -> "x" + i).collect(Collectors.joining(","));
    Table table = file(Texts.lines(names, 2, row -> (row + ",").repeat(19_999) + 7)).read();
    assertThat(table.columns()).hasSize(20_000);
    assertThat(table.column("x19998").values()).containsExactly(1, 2);
  }
}
