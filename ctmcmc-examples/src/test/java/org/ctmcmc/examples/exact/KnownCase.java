package org.ctmcmc.examples.exact;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.io.Csv;

/** A small problem whose posterior was computed by enumeration, outside this project's code. */
final class KnownCase {
  final Table train;
  final Table test;
  final Settings settings;
  final List<Truth> truths = new ArrayList<>();

  KnownCase(String name) {
    Path folder = Path.of("src/test/resources/exact", name);
    train = Csv.read(folder.resolve("train.csv"));
    test = Csv.read(folder.resolve("test.csv"));
    JsonNode json = read(folder.resolve("truth.json"));
    Map<String, String> text = new HashMap<>();
    json.get("settings")
        .properties()
        .forEach(entry -> text.put(entry.getKey(), entry.getValue().asText()));
    text.remove("response");
    settings = Settings.of(text);
    json.get("posterior_mean")
        .properties()
        .forEach(entry -> truths.add(posteriorMean(entry.getKey(), entry.getValue().asDouble())));
    for (int i = 0; i < test.rows(); i++) {
      int row = i;
      double mean = json.get("prediction_mean").get(row).asDouble();
      double sd = json.get("prediction_sd").get(row).asDouble();
      truths.add(new Truth("f[" + row + "]", mean, 0.05 * sd, (draw, f) -> f[row]));
      truths.add(
          new Truth(
              "the variance of f[" + row + "]",
              sd * sd,
              0.05 * sd * sd,
              (draw, f) -> Math.pow(f[row] - mean, 2)));
    }
  }

  private Truth posteriorMean(String name, double value) {
    if (name.equals("sigma")) {
      return new Truth(name, value, 0.005 * value, (draw, f) -> draw.value(name));
    }
    List<String> splits =
        test.columns().stream().map(column -> "splits[" + column.name() + "]").toList();
    return new Truth(
        name,
        value,
        0.03 * Math.max(1, value),
        (draw, f) ->
            name.equals("leaves")
                ? draw.forest().leaves()
                : draw.forest().splits(splits.size())[splits.indexOf(name)]);
  }

  private static JsonNode read(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The posterior mean of a function of a draw and of its f at the test rows, and the largest
   * standard error that counts as converged.
   */
  record Truth(
      String name, double mean, double largestError, ToDoubleBiFunction<Draw, double[]> function) {}
}
