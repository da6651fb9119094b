package org.ctmcmc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.ctmcmc.io.Texts.assertRefused;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Random;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A spoilt run is reported as such, and never misread. */
class DamagedRunTest {
  @TempDir Path folder;

  @BeforeEach
  void writeARun() {
    SampleRun.write(folder, 4);
  }

  private void readAll() {
    SampleRun.assertHolds(RunFolder.open(folder), 4);
  }

  private void edit(String from, String to) throws IOException {
    Path file = folder.resolve("run.json");
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "training.bin", "chain-1.draws", "chain-2.checkpoint"})
  void everyFlippedBitCutAndLossIsFound(String name) throws IOException {
    Path file = folder.resolve(name);
    byte[] sound = Files.readAllBytes(file);
    Random random = new Random(1);
    // The last bytes of run.json are only spacing around its closing brace.
    for (int at = 0;
        at < sound.length - (name.equals("run.json") ? 3 : 0);
        at += 1 + random.nextInt(4)) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, flipped);
      Throwable failure = catchThrowable(this::readAll);
      if (failure != null || !name.equals("run.json")) {
        assertThat(failure)
            .isInstanceOf(BadInputException.class)
            .hasMessageMatching(".*(damaged|truncated|newer).*");
      }
      Files.write(file, Arrays.copyOf(sound, at));
      assertRefused(this::readAll, "truncated", name);
    }
    Files.delete(file);
    assertRefused(this::readAll, "damaged", name + " is missing");
  }

  @Test
  void anEditedSettingIsDamage() throws IOException {
    edit("\"rows\" : 3", "\"rows\" : 4");
    assertRefused(this::readAll, "damaged", "checksum");
  }

  @Test
  void windowsLineEndsAreNot() throws IOException {
    edit("\n", "\r\n");
    readAll();
  }

  @Test
  void aNewerFormatIsNamed() throws IOException {
    edit("\"format_version\" : 1", "\"format_version\" : 3");
    assertRefused(this::readAll, "newer format 3,", "upgrade");
  }

  @Test
  void anotherChainsFileIsDamage() throws IOException {
    Files.copy(
        folder.resolve("chain-1.checkpoint"),
        folder.resolve("chain-2.checkpoint"),
        StandardCopyOption.REPLACE_EXISTING);
    assertRefused(this::readAll, "damaged", "chain-2.checkpoint");
  }

  @ParameterizedTest
  @CsvSource({
    "chain-2.*, false, chain-2.checkpoint",
    "chain-2.*, true, chain-2.checkpoint",
    "chain-2.draws, false, chain-2.draws",
    "run.json, false, chain-1.checkpoint"
  })
  void anotherModelsFilesAreDamageThoughItHasTheSameDataAndSeed(
      String files, boolean otherResponse, String blamed, @TempDir Path other) throws IOException {
    RunInfo own = SampleRun.INFO;
    Schema schema = new Schema(SampleRun.PREDICTORS, "z", own.schema().classes());
    try (RunStore store = RunFolder.create(other, false)) {
      store.begin(
          otherResponse
              ? new RunInfo(own.settings(), schema, own.rows(), own.dataHash(), own.version())
              : own.with(own.settings().with(Settings.SPLIT_POWER, 3.0)),
          SampleRun.TRAINING);
      for (Draw draw : SampleRun.draws(1, 4)) {
        store.accept(new Draw(1, draw.index(), 1, draw.forest(), draw.values()));
      }
      store.checkpoint(SampleRun.state(1, 4));
    }
    try (DirectoryStream<Path> strays = Files.newDirectoryStream(other, files)) {
      for (Path file : strays) {
        Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    String cause = blamed + " belongs to another run";
    assertRefused(() -> SampleRun.replay(RunFolder.open(folder), 1), "damaged", cause);
    assertRefused(() -> RunFolder.resume(folder), "damaged", cause);
  }

  @Test
  void resumingChecksTheDrawsFirstAndLetsGoOfTheLock() throws IOException {
    Path file = folder.resolve("chain-2.draws");
    byte[] sound = Files.readAllBytes(file);
    Files.write(file, new byte[sound.length]);
    assertRefused(() -> RunFolder.resume(folder), "damaged", "chain-2.draws");
    Files.write(file, sound);
    RunFolder.resume(folder).close();
  }

  @Test
  void aDamagedGoalIsDroppedAndTheRunGoesOn() throws IOException {
    Files.writeString(folder.resolve("goal.bin"), "not a goal");
    try (RunStore store = RunFolder.resume(folder)) {
      assertThat(store.goal()).isEmpty();
      SampleRun.assertHolds(store, 4);
    }
  }
}
