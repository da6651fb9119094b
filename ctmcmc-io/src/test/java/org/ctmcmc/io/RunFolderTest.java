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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Goal;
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
  void spacedDrawsAreThoseOfAWholeReplay() {
    List<Draw> spaced = new ArrayList<>();
    RunFolder.open(SampleRun.write(folder, 20)).replay(1, 7, spaced::add);
    assertThat(spaced)
        .containsExactly(SampleRun.draw(1, 0), SampleRun.draw(1, 7), SampleRun.draw(1, 14));
  }

  @Test
  void onlyAnOpenWriterKeepsAJudgementAndADamagedOneIsNone() throws IOException {
    Path file = SampleRun.write(folder, 3).resolve("judgement.bin");
    RunFolder.open(folder).keepJudgement(new byte[] {1});
    assertThat(file).doesNotExist();
    RunStore store = RunFolder.resume(folder);
    store.keepJudgement(new byte[] {2});
    store.close();
    store.keepJudgement(new byte[] {3});
    assertThat(RunFolder.open(folder).judgement().orElseThrow()).containsExactly(2);

    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1]++;
    Files.write(file, bytes);
    assertThat(RunFolder.open(folder).judgement()).isEmpty();
    try (RunStore next = RunFolder.create(folder, true)) {
      next.begin(SampleRun.INFO, SampleRun.TRAINING);
    }
    assertThat(file).doesNotExist();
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
          .hasMessageContainingAll(name, "resume it");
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
    assertRefused(() -> RunFolder.create(run, false), "`overwrite`");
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

  @Test
  void aGoalIsKeptFromTheStartUntilItIsForgotten() {
    Goal limited = new Goal(400, 1.01, Optional.of(Duration.ofMillis(1500)));
    Goal endless = new Goal(100, 1.05, Optional.empty());
    try (RunStore store = RunFolder.create(folder, false)) {
      store.setGoal(limited);
      assertThat(folder).isEmptyDirectory();
      store.begin(INFO, TRAINING);
    }
    try (RunStore store = RunFolder.resume(folder)) {
      assertThat(store.goal()).contains(limited);
      store.setGoal(endless);
    }
    try (RunStore store = RunFolder.resume(folder)) {
      assertThat(store.goal()).contains(endless);
      store.setGoal(null);
    }
    try (RunStore store = RunFolder.resume(folder)) {
      assertThat(store.goal()).isEmpty();
      store.setGoal(endless);
    }
    try (RunStore store = RunFolder.create(folder, true)) {
      store.begin(INFO, TRAINING);
    }
    assertThat(folder.resolve("goal.bin")).doesNotExist();
  }

  @Test
  void aReaderNeverFindsFaultWithARunThatIsBeingSaved() throws Exception {
    try (RunStore store = RunFolder.resume(SampleRun.write(folder, 1))) {
      // A checkpoint's size changes with its trees, and so must this one's.
      Future<?> writing =
          CompletableFuture.runAsync(
              () -> {
                for (int save = 0; save < 500; save++) {
                  store.checkpoint(new ChainState(0, save, 1, List.of(), new byte[save % 2 * 99]));
                }
              });
      do {
        assertThat(RunFolder.open(folder).checkpoint(0).orElseThrow().draws()).isOne();
      } while (!writing.isDone());
      writing.get();
    }
  }

  @Test
  void aRunThatIsJustBeginningIsNotCalledDamaged() throws IOException {
    try (RunStore store = RunFolder.create(folder, false)) {
      store.begin(INFO, TRAINING);
    }
    Files.delete(folder.resolve("run.json"));
    assertRefused(() -> RunFolder.open(folder), "has not begun");
    assertHolds(RunFolder.open(SampleRun.write(folder, 2)), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"draws.csv", "report.html", "draws.csv report.html"})
  void whatIsLeftOfARunIsReplacedOnlyWhenAsked(String names) throws IOException {
    Files.writeString(SampleRun.write(folder, 2).resolve("report.html"), "of the old run");
    List<String> left = List.of(names.split(" "));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString();
        if (!name.startsWith(".") && !left.contains(name)) {
          Files.delete(file);
        }
      }
    }
    assertRefused(() -> RunFolder.create(folder, false), String.join(" and ", left), "`overwrite`");
    left.forEach(name -> assertThat(folder.resolve(name)).isNotEmptyFile());
    try (RunStore store = RunFolder.create(folder, true)) {
      store.begin(INFO, TRAINING);
    }
    left.forEach(name -> assertThat(folder.resolve(name)).doesNotExist());
  }

  @Test
  void valuesAreMatchedByNameWithinAChainAndBetweenChains() throws IOException {
    Path mixed = folder.resolve("mixed");
    try (RunStore store = RunFolder.create(mixed, false)) {
      store.begin(INFO, TRAINING);
      store.accept(SampleRun.draw(0, 0));
      store.checkpoint(SampleRun.state(0, 1));
    }
    try (RunStore store = RunFolder.resume(mixed)) {
      store.accept(alphabetical(SampleRun.draw(0, 1)));
      store.accept(alphabetical(SampleRun.draw(1, 0)));
      store.accept(SampleRun.draw(1, 1));
      store.checkpoint(SampleRun.state(0, 2));
      store.checkpoint(SampleRun.state(1, 2));
      store.finish();
      Draw other = new Draw(0, 2, 0, SampleRun.draw(0, 2).forest(), Map.of("a", 1.0, "b", 2.0));
      assertThatThrownBy(() -> store.accept(other)).hasMessageContaining("expected draw 2 with");
    }
    assertHolds(RunFolder.open(mixed), 2);
    assertThat(mixed.resolve("draws.csv"))
        .hasSameTextualContentAs(SampleRun.write(folder.resolve("plain"), 2).resolve("draws.csv"));
  }

  private static Draw alphabetical(Draw draw) {
    return new Draw(
        draw.chain(), draw.index(), draw.logWeight(), draw.forest(), new TreeMap<>(draw.values()));
  }

  @Test
  void anOpenStoreGoesOnFromItsCheckpointsAfterAFailure() {
    try (RunStore store = RunFolder.resume(SampleRun.write(folder, 2))) {
      store.accept(SampleRun.draw(0, 2));
      store.accept(SampleRun.draw(1, 2));
      store.checkpoint(SampleRun.state(1, 2));
      SampleRun.sample(store, 5);
    }
    assertHolds(RunFolder.open(folder), 5);
  }

  /** A folder in its place refuses the rename everywhere, as an open file does on Windows. */
  @Test
  void aDrawsCsvThatCannotBeReplacedCostsNoRun() throws IOException {
    Path csv = SampleRun.write(folder, 2).resolve("draws.csv");
    Files.delete(csv);
    Path obstacle = Files.createFile(Files.createDirectory(csv).resolve("held"));
    try (RunStore store = RunFolder.resume(folder)) {
      SampleRun.sample(store, 3);
    }
    try (RunStore store = RunFolder.create(folder, true)) {
      assertRefused(() -> store.begin(INFO, TRAINING), "draws.csv", "another program");
    }
    assertHolds(RunFolder.open(folder), 3);
    Files.delete(obstacle);
    Files.delete(csv);
    try (RunStore store = RunFolder.resume(folder)) {
      store.finish();
    }
    assertThat(Csv.read(csv).rows()).isEqualTo(6);
  }
}
