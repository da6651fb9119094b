package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.io.RunFolder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, stopped from outside. */
class KilledFitTest {
  private static final String[] LONG = {"--warmup=3000", "--thin=3", "--draws=1000"};
  private static final List<String> EAGER = List.of("--checkpoint-every=0", "--threads=1");

  private Workspace here;
  private Path log;
  private Process process;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    here = new Workspace(folder);
    log = folder.resolve("log");
  }

  @AfterEach
  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  private void start(String heap, Object... arguments) throws IOException {
    startUnder(List.of(), heap, arguments);
  }

  private void startUnder(List<String> shell, String heap, Object... arguments) throws IOException {
    List<String> command =
        Console.words(
                shell,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                List.of(heap, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
                List.of(arguments))
            .toList();
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  private void startUntil(int chain, Predicate<ChainState> reached, Object... arguments)
      throws Exception {
    start("-Xmx256m", List.of(arguments), EAGER);
    while (!saved(chain, reached)) {
      assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
      Thread.sleep(20);
    }
  }

  private boolean saved(int chain, Predicate<ChainState> reached) {
    try {
      return RunFolder.open(here.run()).checkpoint(chain).filter(reached).isPresent();
    } catch (BadInputException notBegun) {
      return false;
    }
  }

  @Test
  void aFitKilledAgainAndAgainResumesBitForBit() throws Exception {
    Path train = here.train("x,g", i -> Workspace.x(i) + "," + "abc".charAt(i % 3));
    startUntil(0, state -> true, here.fitting(train, LONG));
    kill();
    startUntil(0, state -> state.draws() > 0, "resume", here.run());
    kill();
    assertThat(Console.run("predict", here.run(), train).assertDone().err()).contains("resume");
    startUntil(1, state -> true, "resume", here.run());
    process.toHandle().destroy();
    process.waitFor();
    assertThat(log).content().contains("To go on: ctmcmc resume");
    assertResumesAsIfUnbroken(train);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFitThatRunsOutOfSpaceSaysSoAndResumesBitForBit() throws Exception {
    Path train = here.train();
    List<String> smallFiles = List.of("bash", "-c", "ulimit -f 40; exec \"$@\"", "bash");
    startUnder(smallFiles, "-Xmx256m", here.fitting(train, LONG), EAGER);
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(log).content().contains("cannot write", "ctmcmc resume").doesNotContain("\tat ");
    assertResumesAsIfUnbroken(train);
  }

  private void assertResumesAsIfUnbroken(Path train) throws IOException {
    Console.run("resume", here.run()).assertDone();
    Workspace unbroken = new Workspace(Files.createDirectory(here.folder().resolve("unbroken")));
    unbroken.fit(train, LONG).assertDone();
    assertThat(here.draws()).isEqualTo(unbroken.draws());
    assertThat(Console.run("predict", here.run(), train))
        .isEqualTo(Console.run("predict", unbroken.run(), train));
  }

  @Test
  void aSecondWriterIsRefused() throws Exception {
    Path train = here.train();
    startUntil(0, state -> true, here.fitting(train, "--warmup=1000000000"));
    Console.run("resume", here.run()).assertRefused("another fit or resume");
    here.fit(train, "--overwrite").assertRefused("another fit or resume");
    assertThat(process.isAlive()).isTrue();
  }

  @Test
  void aJobTooLargeForTheHeapSaysSoAtTheStart() throws Exception {
    start("-Xmx64m", here.fitting(here.train(), "--trees=500000"));
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(log).content().hasLineCount(1).contains("needs about", "JAVA_OPTS=-Xmx");
  }
}
