package org.ctmcmc.io.internal.run;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunInfo;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** judgement.bin. It only saves time, so a failure to write or to read it fails nothing. */
final class JudgementFile {
  private static final String FILE = "judgement.bin";
  private static final Logger LOG = LoggerFactory.getLogger(JudgementFile.class);

  private JudgementFile() {}

  static void write(Path folder, RunInfo info, byte[] judgement) {
    try {
      new Frames(folder.resolve(FILE), info).replace(Stream.of(new Bytes().blob(judgement)));
    } catch (UncheckedIOException e) {
      LOG.debug("the run in {} will be judged again", folder, e);
    }
  }

  static Optional<byte[]> read(Path folder, RunInfo info) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (Frames.Input in = new Frames(file, info).open()) {
      return Optional.of(in.next(Bytes::readBlob));
    } catch (BadInputException e) {
      LOG.debug("the run in {} is judged again", folder, e);
      return Optional.empty();
    }
  }
}
