package org.ctmcmc.io.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;

/** Which folders hold a run, which may take one, and which files in them are ours to delete. */
public final class Folder {
  /** Made from the run's other files, and the likeliest to be open in another program. */
  private static final List<String> DERIVED = List.of(DrawsCsv.FILE, "report.html");

  private static final Pattern OURS =
      Pattern.compile(
          "(run\\.json|(training|goal|judgement)\\.bin|draws\\.csv|chain-\\d+\\.(draws|checkpoint))(\\.partial)?");

  private Folder() {}

  static void requireRun(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          (Files.exists(folder) ? folder + " is a file, not a run" : "there is no run " + folder)
              + "; give the folder that fit wrote");
    }
    if (!holdsRun(folder)) {
      throw new BadInputException(
          folder
              + (WriterLock.wasIn(folder)
                  ? " holds no run, since its fit has not begun to sample; if it has stopped, fit again"
                  : " holds no run; give the folder that fit wrote"));
    }
  }

  /** A fit writes its first checkpoints before run.json, so those alone are not a damaged run. */
  private static boolean holdsRun(Path folder) {
    return Manifest.isIn(folder)
        || Files.exists(folder.resolve("chain-1.draws"))
        || (Files.exists(folder.resolve(Manifest.FILE))
            && Files.exists(folder.resolve("chain-1.checkpoint")));
  }

  /** See {@link org.ctmcmc.io.RunFolder#isPartOfRun}. */
  public static boolean isPartOfRun(Path file) throws IOException {
    return isNamedAsPart(file.toAbsolutePath())
        || (Files.exists(file) && isNamedAsPart(file.toRealPath()));
  }

  /** Case is ignored, as some file systems ignore it. */
  private static boolean isNamedAsPart(Path file) {
    Path folder = file.getParent();
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return folder != null
        && (OURS.matcher(name).matches() || WriterLock.FILES.contains(name))
        && holdsRun(folder);
  }

  /** Refuses a place where a new run would destroy or hide something. */
  static void requireFree(Path folder, boolean overwrite) throws IOException {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          Message.of("%s is a file; give `RunFolder.create` a new or empty folder", folder));
    }
    List<String> names = names(folder);
    boolean ours = Manifest.isIn(folder) || WriterLock.wasIn(folder);
    if (!ours && !names.isEmpty()) {
      throw new BadInputException(
          Message.of(
              "%s holds files that are not a run; give `RunFolder.create` a new or empty folder",
              folder));
    }
    if (!overwrite
        && names.stream().anyMatch(name -> name.equals(Manifest.FILE) || name.endsWith(".draws"))) {
      throw new BadInputException(
          Message.of(
              "%s already holds a run; give `RunFolder.create` another folder, go on with `RunFolder.resume(%s)`, or replace it with `overwrite`",
              folder, folder));
    }
    List<String> left = DERIVED.stream().filter(names::contains).toList();
    if (!overwrite && !left.isEmpty()) {
      throw new BadInputException(
          Message.of(
              "%s holds an earlier run's %s; give `RunFolder.create` another folder, or replace what is there with `overwrite`",
              folder, String.join(" and ", left)));
    }
  }

  /**
   * Deletes a run's own files. Derived ones go first, so that the run is still whole if one cannot
   * be deleted; and then its description, so that what is left is no run.
   */
  static void clear(Path folder) throws IOException {
    for (String name : DERIVED) {
      try {
        Disk.patiently(() -> Files.deleteIfExists(folder.resolve(name)));
      } catch (Disk.Held e) {
        throw new IOException("cannot delete " + name + ": " + e.getMessage(), e);
      }
    }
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
