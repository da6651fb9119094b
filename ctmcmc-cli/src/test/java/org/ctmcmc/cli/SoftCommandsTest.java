package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Soft rules and linear leaves through a run's folder, and every command. */
class SoftCommandsTest {
  @TempDir Path folder;
  private Workspace space;
  private Path train;

  @BeforeEach
  void write() {
    space = new Workspace(folder);
    train =
        space.train(
            "x,z", row -> Math.pow(Workspace.x(row), 3) + "," + (row % 9 == 0 ? "NA" : row % 7));
  }

  @Test
  void onlyARunThatNeedsItHasTheSecondFormat() throws IOException {
    for (String option : List.of("--soft", "--linear-leaves=z", "--tree-prior=hierarchical")) {
      space.fit(train, option, "--overwrite").assertDone();
      assertThat(
              new ObjectMapper()
                  .readTree(space.run().resolve("run.json").toFile())
                  .get("format_version")
                  .asInt())
          .isEqualTo(option.contains("prior") ? 1 : 2);
    }
  }

  @Test
  void aResumedRunIsAnUnbrokenOneAndEveryCommandReadsIt() throws IOException {
    space.fit(train, "--soft", "--linear-leaves=z").assertDone();
    String whole = space.draws();
    assertThat(
            space
                .fit(train, "--soft", "--linear-leaves=z", "--draws=40", "--overwrite")
                .assertDone()
                .out())
        .contains("10 soft trees", "linear in z");
    Console.run("resume", space.run(), "--draws", 60).assertDone();
    assertThat(space.draws()).isEqualTo(whole).contains("split_power");
    assertThat(
            new ObjectMapper()
                .readTree(Console.run("score", space.run(), train, "--json").assertDone().out())
                .get("rmse")
                .asDouble())
        .isLessThan(1);
    assertThat(Console.run("loo", space.run()).assertDone().out()).contains("elpd");
    assertThat(Console.run("findings", space.run()).assertDone().out()).contains("leaf_sd");
    assertThat(Console.run("summary", space.run()).assertDone().out()).contains("change width");
    Console.run("report", space.run()).assertDone();
    assertThat(space.run().resolve("report.html")).content().contains("soft trees");
    assertThat(space.predict("x,z", "0.5,1000", "1000,1").err())
        .contains("is extrapolated", "levels off");
  }

  @Test
  void predictionsAreRebuiltFromTheExportAsTheManualSays() throws IOException {
    space.fit(train, "--soft", "--linear-leaves=z").assertDone();
    JsonNode export =
        new ObjectMapper().readTree(Console.run("export", space.run()).assertDone().out());
    assertThat(export.findValues("width")).isNotEmpty();
    for (double[] row : new double[][] {{0.12, 2.5}, {-1, Double.NaN}, {0.99, 6.3}}) {
      Map<String, Double> values = Map.of("x", row[0], "z", row[1]);
      double mean =
          export
              .get("draws")
              .valueStream()
              .mapToDouble(
                  draw ->
                      draw.get("centre").asDouble()
                          + draw.get("trees")
                              .valueStream()
                              .mapToDouble(tree -> value(tree, draw, export, values))
                              .sum())
              .average()
              .orElseThrow();
      assertThat(
              space.predict("x,z", row[0] + "," + (Double.isNaN(row[1]) ? "NA" : row[1]))
                  .column("mean")[0])
          .isCloseTo(mean, within(1e-9));
    }
  }

  private static double value(
      JsonNode node, JsonNode draw, JsonNode export, Map<String, Double> row) {
    if (node.has("value")) {
      JsonNode regressor = draw.at("/regressors/0");
      double z =
          (row.get(regressor.get("column").asText()) - regressor.get("mean").asDouble())
              / regressor.get("sd").asDouble();
      return node.get("value").asDouble()
          + (Double.isNaN(z) ? 0 : z * node.at("/slopes/0").asDouble());
    }
    double x = row.get(node.get("column").asText());
    double share;
    if (Double.isNaN(x)) {
      share = node.get("missing").asText().equals("left") ? 0 : 1;
    } else if (node.has("width")) {
      JsonNode line = export.get("positions").get(node.get("column").asText());
      double t =
          Math.max(
              0,
              Math.min(
                  1,
                  (position(line, x) - position(line, node.get("below").asDouble()))
                          / node.get("width").asDouble()
                      + 0.5));
      share = 3 * t * t - 2 * t * t * t;
    } else {
      share = node.has("below") && x < node.get("below").asDouble() ? 0 : 1;
    }
    return (1 - share) * value(node.get("left"), draw, export, row)
        + share * value(node.get("right"), draw, export, row);
  }

  private static double position(JsonNode line, double value) {
    double[] x = line.get("x").valueStream().mapToDouble(JsonNode::asDouble).toArray();
    double[] u = line.get("u").valueStream().mapToDouble(JsonNode::asDouble).toArray();
    int end =
        IntStream.range(1, x.length)
            .filter(knot -> value <= x[knot])
            .findFirst()
            .orElse(x.length - 1);
    return Math.max(
        0,
        Math.min(
            1, u[end - 1] + (u[end] - u[end - 1]) * (value - x[end - 1]) / (x[end] - x[end - 1])));
  }
}
