package org.ctmcmc.cli.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The folder of a request's run, from which the caller may have withheld the large files.
 *
 * @param key stands for the run's contents: its description has the hash of the training rows, and
 *     each checkpoint has its chain's state and the checksum of its draws
 * @param bytes the size of the files that are there
 */
record SentRun(Path folder, boolean isWhole, String key, long bytes) {
  /** The request cannot be answered without the files that were withheld. */
  static final class Wanted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  static SentRun of(Path folder, List<String> withheld) {
    SortedSet<String> names = new TreeSet<>(withheld);
    Hasher key = Hashing.sha256().newHasher();
    long bytes = 0;
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> names.add(file.getFileName().toString()));
      for (String name : names) {
        if (name.equals("run.json") || name.endsWith(".checkpoint")) {
          key.putString(name, UTF_8).putBytes(Files.readAllBytes(folder.resolve(name)));
        }
        bytes += withheld.contains(name) ? 0 : Files.size(folder.resolve(name));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    key.putBoolean(names.contains("training.bin"));
    return new SentRun(folder, withheld.isEmpty(), key.hash().toString(), bytes);
  }

  /** The folder, if it has all the run's files. */
  Path whole() {
    if (!isWhole) {
      throw new Wanted();
    }
    return folder;
  }
}
