package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.io.Csv;
import org.ctmcmc.io.RunFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs that users have saved must always open. The README beside these says how they were made. */
@ParameterizedClass
@MethodSource("runs")
class StoredRunTest {
  private static final Path RELEASES = Path.of("src/test/resources/stored-runs");

  /** The release whose sampler is not today's, so that its runs go on to other draws. */
  private static final String OTHER_SAMPLER = "fcb164f";

  /** Other processors round exp and log otherwise, and a chain magnifies that. */
  private static final boolean SAME_ROUNDING =
      System.getProperty("os.arch").matches("amd64|x86_64");

  private final Path stored;
  private Workspace work;

  StoredRunTest(Path name) {
    stored = RELEASES.resolve(name);
  }

  static List<Path> runs() throws IOException {
    try (Stream<Path> paths = Files.walk(RELEASES, 2)) {
      return paths
          .filter(path -> Files.isDirectory(path.resolve("run")))
          .map(RELEASES::relativize)
          .sorted()
          .toList();
    }
  }

  @BeforeEach
  void copyTheRun(@TempDir Path folder) throws IOException {
    work = copy(stored.resolve("run"), folder);
  }

  static Workspace copy(Path run, Path folder) throws IOException {
    Workspace work = new Workspace(folder);
    Files.createDirectory(work.run());
    try (Stream<Path> files = Files.list(run)) {
      for (Path file : files.toList()) {
        Files.copy(file, work.run().resolve(file.getFileName()));
      }
    }
    return work;
  }

  @Test
  void everyCommandThatReadsARunOpensIt() {
    for (String command : List.of("summary", "findings", "export", "report")) {
      assertThat(Console.run(command, work.run()).assertDone().out()).as(command).isNotBlank();
    }
    assertThat(
            Console.run("score", work.run(), stored.resolveSibling("train.csv")).assertDone().out())
        .contains(" 40 ");
  }

  @Test
  void predictsAsItDid() throws IOException {
    assertPredicts(work, stored.resolveSibling("new.csv"), stored.resolve("predicted.csv"));
  }

  @Test
  void resumesWithItsOldDrawsAndNewOnesInTheSameForm() throws IOException {
    List<Draw> before = draws();
    resume();
    assertThat(draws()).containsSubsequence(before).hasSize(30).doesNotHaveDuplicates();

    Table now = Csv.read(work.run().resolve("draws.csv"));
    // d52f892 tunes a warm-up otherwise, and lacks a move of a sampled leaf sd.
    boolean sameSampler =
        SAME_ROUNDING
            && !stored.getParent().endsWith(OTHER_SAMPLER)
            && !(stored.getParent().endsWith("d52f892")
                && (stored.endsWith("interrupted") || now.has("leaf_sd")));
    Table then = Csv.read(stored.resolve("resumed.csv"));
    for (int row = 0; row < then.rows(); row++) {
      int chain = (int) then.column(".chain").value(row) - 1;
      int index = (int) then.column(".iteration").value(row) - 1;
      boolean old =
          before.stream().anyMatch(draw -> draw.chain() == chain && draw.index() == index);
      for (Column column : then.columns()) {
        double value = now.column(column.name()).value(row);
        if (old || sameSampler || column.name().matches("[.](chain|iteration|draw)")) {
          // It adds up the classes in another order, which can round a float otherwise.
          double rounding = !old && stored.endsWith("multinomial") ? 1e-6 : 1e-9;
          assertThat(value).as(column.name()).isCloseTo(column.value(row), within(rounding));
        }
        assertThat(value).as(column.name()).isFinite();
      }
    }
  }

  private List<Draw> draws() {
    StoredRun run = RunFolder.open(work.run());
    List<Draw> draws = new ArrayList<>();
    run.replay(0, draws::add);
    run.replay(1, draws::add);
    return draws;
  }

  @Test
  void keepsItsPriorAndOtherSettings() throws IOException {
    JsonNode before = settings();
    assertThat(before.fieldNames()).toIterable().contains("centre", "leaf-sd");
    resume();
    JsonNode after = settings();
    for (var setting : before.properties()) {
      String name = setting.getKey();
      assertThat(after.path(name).asText())
          .as(name)
          .isEqualTo(name.equals("draws") ? "15" : setting.getValue().asText());
    }
  }

  private void resume() {
    Console.run("resume", work.run()).assertDone();
    Console.run("resume", work.run(), "--draws", 5).assertDone();
  }

  private JsonNode settings() throws IOException {
    return new ObjectMapper().readTree(work.run().resolve("run.json").toFile()).get("settings");
  }

  /** Later programs may add columns. */
  static void assertPredicts(Workspace work, Path rows, Path expected) throws IOException {
    String out = Console.run("predict", work.run(), rows).assertDone().out();
    Table now = Csv.read(work.write("predicted.csv", out.strip()));
    for (Column then : Csv.read(expected).columns()) {
      assertThat(now.column(then.name()).values())
          .as(then.name())
          .isNotEmpty()
          .containsExactly(then.values(), within(1e-9));
      assertThat(now.column(then.name()).levels()).as(then.name()).isEqualTo(then.levels());
    }
  }
}
