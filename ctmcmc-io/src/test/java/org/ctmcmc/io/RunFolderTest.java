package org.ctmcmc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ctmcmc.io.SampleRun.INFO;
import static org.ctmcmc.io.SampleRun.TRAINING;
import static org.ctmcmc.io.SampleRun.assertHolds;
import static org.ctmcmc.io.Texts.assertRefused;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.tree.Forest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run comes back as it went in, whatever befalls its writer. */
class RunFolderTest {
  @TempDir Path folder;

  @Test
  void aRunReadsBack() {
    assertHolds(RunFolder.open(SampleRun.write(folder.resolve("new/run"), 20)), 20);
  }

  @Test
  void drawsCsvHasALineForEachDraw() throws IOException {
    Path file = SampleRun.write(folder, 3).resolve("draws.csv");
    assertThat(Files.readAllLines(file).get(0))
        .isEqualTo(
            ".chain,.iteration,.draw,.log_weight,sigma,log_likelihood,leaves,splits[x],\"splits[=a,\"\"b\"\"]\",splits[day],splits[kind]");
    Table table = Csv.read(file);
    assertThat(table.column(".chain").values()).containsExactly(1, 1, 1, 2, 2, 2);
    assertThat(table.column(".iteration").values()).containsExactly(1, 2, 3, 1, 2, 3);
    assertThat(table.column(".draw").values()).containsExactly(1, 2, 3, 4, 5, 6);
    Forest last = SampleRun.draw(1, 2).forest();
    int[] splits = last.splits(4);
    assertThat(table.columns().stream().skip(3).mapToDouble(column -> column.value(5)).toArray())
        .containsExactly(-2, 2.5, -1e-7, last.leaves(), splits[0], splits[1], splits[2], splits[3]);
  }

  @Test
  void drawsPastTheCheckpointAreDroppedAndMadeAgain() throws IOException {
    Path broken = SampleRun.write(folder.resolve("broken"), 5);
    Path draws = broken.resolve("chain-1.draws");
    long covered = Files.size(draws);
    try (RunStore store = RunFolder.resume(broken)) {
      SampleRun.draws(0, 3000).stream().skip(5).forEach(store::accept);
      assertThat(Files.size(draws)).as("draws stream to disk").isGreaterThan(covered);
      assertHolds(RunFolder.open(broken), 5);
    }
    Files.write(draws, new byte[] {1, 2, 3}, StandardOpenOption.APPEND);
    Files.writeString(broken.resolve("chain-1.checkpoint.partial"), "half");
    try (RunStore store = RunFolder.resume(broken)) {
      SampleRun.sample(store, 9);
    }
    Path whole = SampleRun.write(folder.resolve("whole"), 9);
    assertThat(draws).hasSameBinaryContentAs(whole.resolve("chain-1.draws"));
    assertHolds(RunFolder.open(broken), 9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chain-1.checkpoint", "run.json", "draws.csv"})
  void aFullDiskLeavesTheOldFile(String name) throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    byte[] old = Files.readAllBytes(SampleRun.write(folder, 5).resolve(name));
    Files.createSymbolicLink(folder.resolve(name + ".partial"), Path.of("/dev/full"));
    try (RunStore store = RunFolder.resume(folder)) {
      assertThatThrownBy(
              () -> {
                store.update(INFO);
                SampleRun.sample(store, 9);
              })
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContainingAll(name, "ctmcmc resume");
    }
    assertThat(folder.resolve(name)).hasBinaryContent(old);
    try (RunStore store = RunFolder.resume(folder)) {
      SampleRun.sample(store, 9);
      assertHolds(store, 9);
    }
  }

  @Test
  void anInterruptDoesNotStopAWrite() {
    try (RunStore store = RunFolder.resume(SampleRun.write(folder, 1))) {
      Thread.currentThread().interrupt();
      SampleRun.sample(store, 4);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertHolds(RunFolder.open(folder), 4);
  }

  @Test
  void thereIsOneWriterAtATime() {
    RunStore first = RunFolder.resume(SampleRun.write(folder, 2));
    assertRefused(() -> RunFolder.resume(folder), "being written");
    assertRefused(() -> RunFolder.create(folder, true).begin(INFO, TRAINING), "being written");
    first.close();
    assertHolds(first, 2);
    assertThatThrownBy(first::finish).hasMessageContaining("closed");
    RunFolder.resume(folder).close();
  }

  @Test
  void onlyARunIsOverwrittenAndOnlyOnceTheNewOneBegins() throws IOException {
    Path run = SampleRun.write(folder.resolve("run"), 2);
    Files.writeString(run.resolve("notes.txt"), "mine");
    Files.writeString(run.resolve("report.html"), "of the old run");
    assertRefused(() -> RunFolder.create(run, false), "--overwrite");
    try (RunStore store = RunFolder.create(run, true)) {
      assertHolds(RunFolder.open(run), 2);
      store.begin(SampleRun.info(2), TRAINING);
    }
    assertThat(RunFolder.open(run).checkpoint(0)).isEmpty();
    assertThat(run.resolve("draws.csv")).doesNotExist();
    assertThat(run.resolve("report.html")).doesNotExist();
    assertThat(run.resolve("notes.txt")).hasContent("mine");

    Path foreign = Files.writeString(folder.resolve("run.json"), "{}");
    assertRefused(() -> RunFolder.create(folder, true), "not a run");
    assertRefused(() -> RunFolder.create(foreign, true), "is a file");
    assertRefused(() -> RunFolder.open(folder), "holds no run");
    assertRefused(() -> RunFolder.resume(folder.resolve("absent")), "there is no run");
  }

  @Test
  void aRunRemembersWhatMeantMissing() {
    try (RunStore store =
        RunFolder.create(folder, false, Texts.file("").withMissing(List.of("?")))) {
      store.begin(INFO, TRAINING);
    }
    try (RunStore store = RunFolder.resume(folder)) {
      store.update(INFO);
    }
    assertThat(RunFolder.likeTraining(folder, Texts.file("")).missing()).containsExactly("?");
  }
}
