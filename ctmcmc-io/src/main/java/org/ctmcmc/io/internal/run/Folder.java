package org.ctmcmc.io.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;

/** Which folders hold a run, which may take one, and which files in them are ours to delete. */
final class Folder {
  private static final Pattern OURS =
      Pattern.compile(
          "(run\\.json|training\\.bin|draws\\.csv|report\\.html|chain-\\d+\\.(draws|checkpoint))(\\.partial)?");

  private Folder() {}

  static void requireRun(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          (Files.exists(folder) ? folder + " is a file, not a run" : "there is no run " + folder)
              + "; give the folder that fit wrote");
    }
    if (!Manifest.isIn(folder) && !Files.exists(folder.resolve("chain-1.checkpoint"))) {
      throw new BadInputException(
          folder
              + (WriterLock.wasIn(folder)
                  ? " holds no run, since its fit stopped before sampling began; fit again"
                  : " holds no run; give the folder that fit wrote"));
    }
  }

  /** Refuses a place where a new run would destroy or hide something. */
  static void requireFree(Path folder, boolean overwrite) throws IOException {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + " is a file; give --out a new or empty folder");
    }
    List<String> names = names(folder);
    boolean ours = Manifest.isIn(folder) || WriterLock.wasIn(folder);
    if (!ours && !names.isEmpty()) {
      throw new BadInputException(
          folder + " holds files that are not a run; give --out a new or empty folder");
    }
    if (!overwrite
        && names.stream().anyMatch(name -> name.equals(Manifest.FILE) || name.endsWith(".draws"))) {
      throw new BadInputException(
          "%s already holds a run; give --out another folder, go on with `ctmcmc resume %s`, or replace it with --overwrite"
              .formatted(folder, folder));
    }
  }

  /** Deletes a run's own files, its description first. */
  static void clear(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(Manifest.FILE));
    for (String name : names(folder)) {
      if (OURS.matcher(name).matches()) {
        Files.delete(folder.resolve(name));
      }
    }
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
