package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.io.Csv;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs that users have saved must always open. This one was made by {@code ctmcmc fit} in format 1,
 * with levels, dates and missing values. Never make it again: add another beside it.
 */
class StoredRunTest {
  private static final Path STORED = Path.of("src/test/resources/stored-run-1");

  @TempDir Path run;

  @BeforeEach
  void copyTheRun() throws IOException {
    try (Stream<Path> files = Files.list(STORED.resolve("run"))) {
      for (Path file : files.toList()) {
        Files.copy(file, run.resolve(file.getFileName()));
      }
    }
  }

  @Test
  void predictsAsItDid() throws IOException {
    Console then = new Console(0, Files.readString(STORED.resolve("predicted.csv")), "");
    Console now = Console.run("predict", run, STORED.resolve("new.csv")).assertDone();
    for (String column : List.of("mean", "sd", "lower", "upper")) {
      assertThat(now.column(column)).hasSize(4).containsExactly(then.column(column), within(1e-9));
    }
  }

  @Test
  void extendsAndKeepsItsDraws() throws IOException {
    Table before = Csv.read(run.resolve("draws.csv"));
    Console.run("resume", run, "--draws", 5).assertDone();
    Table after = Csv.read(run.resolve("draws.csv"));
    assertThat(after.rows()).isEqualTo(30);
    Table kept = after.select(IntStream.range(0, 30).filter(row -> row % 15 < 10).toArray());
    for (Column column : before.without(List.of(".draw")).columns()) {
      assertThat(kept.column(column.name()).values()).containsExactly(column.values());
    }
    assertThat(after.column("sigma").values()).doesNotHaveDuplicates();
  }
}
