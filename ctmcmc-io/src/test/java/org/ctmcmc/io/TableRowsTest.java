package org.ctmcmc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ctmcmc.io.Texts.assertRefused;
import static org.ctmcmc.io.Texts.contents;
import static org.ctmcmc.io.Texts.file;
import static org.ctmcmc.io.Texts.lines;
import static org.ctmcmc.io.Texts.names;
import static org.ctmcmc.io.Texts.notes;
import static org.ctmcmc.io.Texts.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No row vanishes or shifts, and none is taken for what it is not. A slash is a line end. */
class TableRowsTest {
  private static TableFile text(String lines) {
    return file(lines.replace('/', '\n'));
  }

  private static double[] newRows(String lines) {
    List<Table> batches = new ArrayList<>();
    text(lines).read(Map.of("x", ColumnType.NUMERIC), 99, batches::add);
    return batches.get(0).column("x").values();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"x\"\t\"y\"/\"1\"\t0.5\t/\"2\"\t7\t",
        "\"x\" \"y\"/\"5\" 0.5 /\"9\" 7 ",
        "\"x\"/\"1\" 0.5/\"2\" 7",
        "\"x\",\"y\"/\"Ann\",0.5,1/\"Bob\",7,2",
        "\"id\",\"x\"/\"1\",31,0.5/\"2\",32,7",
        "\"x\",\"y\"/\"Ann\",0.5,/\"Bob\",7,",
        "id,x/1,1,0.5/2,2,7",
        "x\ty/1\t0.5\t3/2\t7\t4",
        "id,x/1,0.5,/2,7,",
        "x,y/0.5,1,/7,2,",
        "# x y/0.5 1/7 2",
        "# x,y/0.5,1/7,2",
        "# made today/# x,y/0.5,1/7,2",
        "; old, new/x,y/0.5,1/7,2",
        "#,x,y/#1,0.5,x/#2,7,y",
        "s,x/```py,0.5/# b,7",
        "x y/0,5 1,5/7 2,5"
      })
  void columnsAreUnderTheirOwnNames(String lines) {
    assertThat(values(text(lines).withRequired(List.of("x")))).containsExactly(0.5, 7);
    assertThat(newRows(lines)).containsExactly(0.5, 7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,x/1,0.5,50/2,7,51",
        "patient_no;x/1;0.5;50/2;7;51",
        "\"ID\",\"x\"/\"1\",\"0.5\",\"50\"/\"2\",\"7\",\"51\"",
        "g,x/1,0,5/2,7,0",
        "plot,x/1,0.5,50/2,7,51",
        "\"id\",\"x\"/\"a1\",0.5,50/\"a2\",7,51",
        "g,x/1,0.5,/2,7,",
        "g,x/ann,0.5,1/bob,7,2"
      })
  void aCellMoreThanTheNamesIsRefusedWithTheOptionThatSettlesIt(String lines) {
    assertRefused(text(lines)::read, "row 2: 3 cells", "withRowNames(true)");
    assertThat(text(lines).withRowNames(true).read().columns()).hasSize(2);
  }

  @Test
  void rowNamesBesideQuotedNumbersAreTakenWithAWarning() {
    assertThat(notes(text("'g','x'/'a','0.5','50'/'b','7','51'".replace('\'', '"'))::read))
        .contains("warning: ", "a row name");
  }

  @Test
  void rowNumbersWithoutQuotesAreTakenWithAWarning() {
    String lines = "x\ty/1\t0.5\t3/2\t7\t4";
    assertThat(notes(text(lines)::read)).contains("warning: ", "a row name");
    assertThat(notes(text(lines).withRowNames(true)::read)).doesNotContain("warning");
    assertThat(values(text("g,x/1,0.5,/2,7,").withRowNames(false))).containsExactly(0.5, 7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"year\" \"x\"/\"Ann\" 2001 3/\"Bob\" 2002 4",
        "\"g\" \"x\"/\"1\" \"a\" \"no\"/\"2\" \"b\" \"yes\""
      })
  void whatRWritesByDefaultGetsNoWarning(String lines) {
    assertThat(notes(() -> assertThat(names(text(lines).read())).hasSize(2).endsWith("x")))
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g,x/1,0.5,/2,7,", "\"g\",\"x\"/\"Ann\",0.5,/\"Bob\",7,"})
  void aDelimiterAtTheEndOfEachRowIsLikelierThanAnEmptyResponse(String lines) {
    TableFile file = text(lines).withRequired(List.of("x"));
    assertThat(notes(() -> assertThat(values(file)).containsExactly(0.5, 7)))
        .contains("warning: ", "withRowNames(true)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# of rooms,g,y/one,a,y/two,b,n/one,b,y",
        "%fat,g,y/NA,a,y/3,b,n/4,b,y",
        "400.5,402.5,y/1.5,2.5,a/3.5,1.5,b/2.5,0.5,a"
      })
  void namesMayLookLikeACommentOrLikeData(String lines) {
    TableFile file = text(lines).withRequired(List.of("y"));
    assertThat(
            notes(
                () ->
                    assertThat(names(file.read()))
                        .containsExactly(lines.substring(0, lines.indexOf('/')).split(","))))
        .isEmpty();
  }

  @Test
  void namesInBracketsAreNotJson() {
    assertThat(names(text("[band],x [m]/[0-5),1/[5-9),2").read()))
        .containsExactly("[band]", "x [m]");
  }

  @Test
  void anEmptyLastCellGetsAWarningIfTheFirstCouldBeARowName() {
    assertThat(notes(text("x,y/5,1,/9,2,")::read)).contains("warning: ", "withRowNames(true)");
    assertThat(notes(text("x,y/0.5,1,/9,2,")::read)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.1,1.1/0.9,8.9/0.3,3",
        "20,a/23,b/26,a",
        "20,5/23,4/26,9",
        "2024-01-31,$5/2024-02-01,$6/2024-02-02,$7",
        "red,yes/blue,yes/red,no",
        "0.1 1.1/0.9   8.9/0.3 3"
      })
  void aTableWithoutNamesLosesNoRowInSilence(String lines) {
    Table table = text("# no names, alas/" + lines).withoutHeader().read();
    assertThat(names(table)).containsExactly("V1", "V2");
    assertThat(table.rows()).isEqualTo(3);
    assertThat(contents(text(lines).withRequired(List.of("V2")).read())).isEqualTo(contents(table));
    assertRefused(text(lines).withRequired(List.of("y"))::read, "row 1", "withoutHeader");
    assertThat(notes(text(lines)::read)).contains("warning: ", "withoutHeader");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"town,2023,2024/a,1,2/b,3,4", "0,1,2/5,6,7/8,9,9", "y,1.5,2.5/3,1,2/4,3,4"})
  void numbersCanBeNames(String lines) {
    assertThat(notes(() -> assertThat(text(lines).read().rows()).isEqualTo(2))).isEmpty();
  }

  @Test
  void spacesInsideTheCellsOfOneColumnAreNoDelimiter() {
    assertThat(names(text("home town/New York/Los Angeles").read())).containsExactly("home town");
    assertThat(values(text("x/12 kg/13 kg"))).containsExactly(12, 13);
    assertThat(names(text("first day/31 Jan 2024/1 Feb 2024").read())).containsExactly("first day");
  }

  @Test
  void aNewRowOfEmptyCellsAmongTheDataIsARowOfMissingValues() {
    assertThat(Arrays.toString(newRows("x,z/,/1,1/,/2,2//"))).isEqualTo("[NaN, 1.0, NaN, 2.0]");
    assertThat(Arrays.toString(newRows("x/1//2/"))).isEqualTo("[1.0, NaN, 2.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,z/1,1//2,2           | 1 blank line
          x,z/1,1/2,2/,/,        | 2 empty rows below the data
          x,z/1,1/# later/2,2    | 1 comment from row 3
          x,z/1,"a/5,b"/2,c      | stray quotes
          """)
  void anyOtherNewRowThatIsLeftOutGetsAWarning(String lines, String warning) {
    assertThat(notes(() -> assertThat(newRows(lines)).containsExactly(1, 2)))
        .contains("warning: ", warning);
  }

  private static String shops(String foot) {
    return "shop,x,y/a,1,10/b,2,20/a,3,35/b,4,40/a,5,50/b,6,60/" + foot;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,21,215",
        "TOTAL:,,215",
        "Grand total,3.5,215",
        "Summe,21,215",
        "合計,21,215",
        "Average,3.5,35.8",
        "everything,21,215",
        ",,215"
      })
  void aRowOfTotalsGetsAWarningThatNamesIt(String foot) {
    assertThat(notes(text(shops(foot))::read)).contains("warning: ", "row 8", "total");
  }

  @Test
  void subtotalsGetTheWarningButALevelCalledTotalDoesNot() {
    assertThat(notes(text("g,x/a,1/b,2/Total,3/a,4/b,5/Total,9")::read)).contains("row 7");
    assertThat(notes(text("g,x/a,1/b,2/Total,3/a,4/b,5/Total,6")::read)).isEmpty();
    assertThat(notes(text(shops("a,21,70"))::read)).isEmpty();
    assertRefused(text("x,y/1,2/2,3/Total,5")::read, "row 4", "totals");
  }
}
