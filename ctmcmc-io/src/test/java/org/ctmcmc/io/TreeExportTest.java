package org.ctmcmc.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The export alone is enough to predict. */
class TreeExportTest {
  private static final List<@Nullable String> LEVELS =
      Arrays.asList("p", "q", "u", "v", "é", "new", null);
  private static final double[] NUMBERS = {-1, 0.5, 1, 1.5, 2, 3, Double.NaN};

  private static JsonNode export(Path run, int every) throws IOException {
    StringWriter text = new StringWriter();
    TreeExport.write(RunFolder.open(run), every, text);
    return new ObjectMapper().readTree(text.toString());
  }

  /** The procedure of docs/reference/run-format.md. */
  private static double leaf(JsonNode node, JsonNode export, Table table, int row) {
    if (node.has("value")) {
      return node.get("value").asDouble();
    }
    Column column = table.column(node.get("column").asText());
    double value = column.value(row);
    String side;
    if (Double.isNaN(value)) {
      side = node.get("missing").asText();
    } else if (node.has("in")) {
      String level = column.levels().get((int) value);
      JsonNode known =
          export
              .get("predictors")
              .valueStream()
              .filter(p -> p.get("name").asText().equals(column.name()))
              .findFirst()
              .orElseThrow();
      side =
          !holds(known.get("levels"), level)
              ? node.get("unseen").asText()
              : holds(node.get("in"), level) ? "left" : "right";
    } else {
      side = node.has("below") && value < node.get("below").asDouble() ? "left" : "right";
    }
    return leaf(node.get(side), export, table, row);
  }

  private static boolean holds(JsonNode levels, String level) {
    return levels.valueStream().anyMatch(each -> each.asText().equals(level));
  }

  @Test
  void predictionsAreRebuiltFromTheExport(@TempDir Path run) throws IOException {
    JsonNode export = export(SampleRun.write(run, 20), 1);
    Random random = new Random(1);
    Table rows =
        Table.of(
            SampleRun.PREDICTORS.stream()
                .map(
                    p ->
                        p.isCategorical()
                            ? Column.categorical(
                                p.name(),
                                random.ints(100, 0, 7).mapToObj(LEVELS::get).toArray(String[]::new))
                            : Column.numeric(
                                p.name(),
                                random.ints(100, 0, 7).mapToDouble(i -> NUMBERS[i]).toArray()))
                .toList());
    BinnedData bins = BinnedData.of(SampleRun.PREDICTORS, rows);
    assertThat(export.get("draws")).hasSize(40);
    for (JsonNode draw : export.get("draws")) {
      Draw truth = SampleRun.draw(draw.get("chain").asInt() - 1, draw.get("iteration").asInt() - 1);
      assertThat(draw.get("log_weight").asDouble()).isEqualTo(truth.logWeight());
      assertThat(draw.at("/values/sigma").asDouble()).isEqualTo(truth.value("sigma"));
      for (int row = 0; row < rows.rows(); row++) {
        double sum = 0;
        for (JsonNode tree : draw.get("trees")) {
          sum += leaf(tree, export, rows, row);
        }
        assertThat(draw.get("centre").asDouble() + sum)
            .isEqualTo(truth.forest().evaluate(bins, row));
      }
    }
    assertThat(export.findValuesAsText("before"))
        .containsOnly("1970-01-01T12:00:00Z", "1970-01-02T12:00:00Z");
  }

  @Test
  void drawsCanBeThinned(@TempDir Path run) throws IOException {
    assertThat(export(SampleRun.write(run, 5), 3).findValuesAsText("iteration"))
        .containsExactly("1", "4", "1", "4");
  }
}
