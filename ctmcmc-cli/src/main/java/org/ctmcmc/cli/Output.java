package org.ctmcmc.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ctmcmc.api.data.BadInputException;

/** Checks that results reach their place. */
final class Output {
  private Output() {}

  /**
   * Refuses, before any work, a file that cannot be written or that would replace an input.
   *
   * @param inputs files, and folders whose present files must stay
   */
  static void requireWritable(String option, Path file, Path... inputs) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)
        || folder == null
        || !Files.isDirectory(folder)
        || !Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new BadInputException(
          option
              + " "
              + file
              + " cannot be written; name a file in a folder that you can write to");
    }
    for (Path input : inputs) {
      if (Files.isRegularFile(file)
          && Files.exists(input)
          && file.toRealPath().startsWith(input.toRealPath())) {
        throw new BadInputException(
            option + " " + file + " would overwrite this command's input; name another file");
      }
    }
  }
}
