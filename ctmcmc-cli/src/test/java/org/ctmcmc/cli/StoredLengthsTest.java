package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.io.Csv;
import org.ctmcmc.io.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saved runs that resume otherwise than those of {@link StoredRunTest}, or not at all. */
class StoredLengthsTest {
  private static final Path STORED = Path.of("src/test/resources/stored-runs/ba61977");

  @TempDir Path folder;

  private Workspace predictingAsItDid(String name) throws IOException {
    Workspace work = StoredRunTest.copy(STORED.resolve(name), folder);
    StoredRunTest.assertPredicts(work, STORED.resolve("new.csv"), STORED.resolve(name + ".csv"));
    return work;
  }

  @Test
  void aThinnedRunRemembersTheWholeOne() throws IOException {
    Workspace work = predictingAsItDid("thinned");

    assertThat(Console.run("summary", work.run()).assertDone().out())
        .contains("whose 20 draws were thinned to 6");
    Console.run("resume", work.run(), "--draws=5").assertRefused("was thinned");
  }

  @Test
  void aRunOfSeveralStartsGoesOnWithAnother() throws IOException {
    Workspace work = predictingAsItDid("starts");
    List<Draw> before = new ArrayList<>();
    RunFolder.open(work.run()).replay(0, before::add);

    Console.run("resume", work.run(), "--draws=20").assertDone();

    List<Draw> after = new ArrayList<>();
    RunFolder.open(work.run()).replay(0, after::add);
    assertThat(after).hasSize(60).startsWith(before.toArray(Draw[]::new));
    assertThat(Csv.read(work.run().resolve("draws.csv")).column(".start").value(59)).isEqualTo(3);
  }
}
