package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServingCommandsTest {
  @TempDir Path folder;

  private Workspace fitted(String... options) {
    Workspace work = new Workspace(folder);
    work.fit(work.train(), options).assertDone();
    return work;
  }

  @Test
  void aThinnedRunPredictsAndReadsRowsAsTheWholeOneDoes() throws IOException {
    Workspace work = fitted("--na=gone");
    Path small = folder.resolve("small");
    Console thinned = Console.run("thin", work.run(), "--draws=50", "--out", small).assertDone();
    assertThat(thinned.out()).contains("200 draws were thinned to 50", "Monte Carlo error");
    assertThat(thinned.err()).contains("warning: this run was thinned to 50 draws");
    assertThat(Files.readAllLines(small.resolve("draws.csv"))).hasSize(51);
    Path rows = work.write("new.csv", "x", "0.1", "0.9", "gone");
    assertThat(Console.run("predict", small, rows).assertDone().column("mean"))
        .hasSize(3)
        .startsWith(new double[] {0, 10}, within(1.0));
    assertThat(Console.run("summary", small).assertDone().out())
        .contains("from only the draws kept", "f at its worst rows, in the whole run");
    Console.run("resume", small).assertRefused("was thinned");
  }

  @Test
  void thinningLosesNoRun() throws IOException {
    Workspace work = fitted();
    String draws = work.draws();
    Path small = folder.resolve("small");
    Console.run("thin", work.run(), "--draws=5", "--overwrite", "--out", work.run().resolve("."))
        .assertRefused("is the run to be thinned");
    Console.run("thin", work.run(), "--draws=0", "--out", small).assertRefused("--draws");
    assertThat(small).doesNotExist();
    Console.run("thin", work.run(), "--draws=5", "--out", small).assertDone();
    Console.run("thin", work.run(), "--draws=5", "--out", small).assertRefused("--overwrite");
    assertThat(work.draws()).isEqualTo(draws);
  }

  @Test
  void meansComeAlone() {
    Path run = fitted().run();
    Console means = Console.run("predict", run, folder.resolve("train.csv"), "--means-only");
    assertThat(means.assertDone().out()).startsWith("mean\n");
    assertThat(means.column("mean")).isEqualTo(Console.run("predict", run).column("mean"));
    Console.run("predict", run, "--means-only", "--quantiles=0.5").assertRefused("--quantiles");
  }

  @Test
  void thePackagesNamesAreAcceptedButNotListed() {
    Path run = fitted().run();
    Path rows = folder.resolve("train.csv");
    assertThat(Console.run("evaluate", run, rows).assertDone())
        .isEqualTo(Console.run("score", run, rows));
    Console.run("effects", run).assertRefused("no causal forest");
    Console.run("predict", run, "--of-class=a").assertRefused("classes to choose from");
    Console.run("report", run, "--newdata=absent.csv").assertRefused("absent.csv");
    Console.run("predict", run, "--plugins=absent.jar").assertRefused("absent.jar");
    assertThat(Console.run("--help").out()).doesNotContain("evaluate", "effects");
    assertThat(Console.run("predict", "--help").out()).doesNotContain("--of-class");
  }
}
