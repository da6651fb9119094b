package org.ctmcmc.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.io.internal.run.Folder;
import org.ctmcmc.io.internal.run.FolderStore;
import org.ctmcmc.io.internal.run.SavedRun;
import org.ctmcmc.io.internal.table.Reading;
import org.ctmcmc.io.internal.table.TableForm;

/**
 * Runs kept in folders, in the format of docs/reference/run-format.md.
 *
 * <pre>{@code
 * try (RunStore store = RunFolder.create(Path.of("run"), false)) {
 *   sampler.fit(data, "price", store);
 * }
 * Posterior later = sampler.open(RunFolder.open(Path.of("run")));
 * }</pre>
 *
 * <p>A folder that cannot be used gets a {@link BadInputException}, and a write that fails midway
 * an {@link UncheckedIOException}. A folder has one writer at a time, and any number of readers.
 */
public final class RunFolder {
  private RunFolder() {}

  /**
   * A store for a new run, in a folder that is new or empty. Nothing is written or deleted until
   * the run begins, so a fit that is refused costs no earlier run.
   *
   * @param overwrite whether to replace a run that the folder holds; other files are never deleted
   */
  public static RunStore create(Path folder, boolean overwrite) {
    return FolderStore.create(folder, overwrite, () -> TableForm.of(Reading.USUAL_MISSING));
  }

  /**
   * A store as {@link #create(Path, boolean)} makes it, for a run that is to remember the form of
   * its table: the decimal marks, date orders, missing cells, header and units. They are those of
   * the latest {@link TableFile#read()}, before the run begins, of {@code training} or of a table
   * made from it.
   */
  public static RunStore create(Path folder, boolean overwrite, TableFile training) {
    return FolderStore.create(folder, overwrite, training::form);
  }

  /**
   * A store as {@link #create(Path, boolean)} makes it, for a run that is made from the one in
   * another folder, and is to read new rows as that does.
   */
  public static RunStore createLike(Path original, Path folder, boolean overwrite) {
    TableForm form = SavedRun.precedent(original).form();
    return FolderStore.create(folder, overwrite, () -> form);
  }

  /**
   * A table of new rows, which is read in the form of a run's training table wherever it is
   * ambiguous. The table's own options go first.
   */
  public static TableFile likeTraining(Path folder, TableFile rows) {
    return rows.like(SavedRun.precedent(folder));
  }

  /** A store that adds to a run, from its last checkpoints. */
  public static RunStore resume(Path folder) {
    return FolderStore.resume(folder);
  }

  /** A run for reading, as far as its checkpoints go now. It may still be sampling. */
  public static StoredRun open(Path folder) {
    return SavedRun.open(folder);
  }

  /**
   * Whether a file is one that a run keeps in its folder, or will keep there, so that nothing else
   * should be written to it. Links are followed. A report is not, since it can be made again.
   */
  public static boolean isPartOfRun(Path file) throws IOException {
    return Folder.isPartOfRun(file);
  }
}
