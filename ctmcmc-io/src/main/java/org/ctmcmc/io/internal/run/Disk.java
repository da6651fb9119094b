package org.ctmcmc.io.internal.run;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes that survive a crash. They use streams, which an interrupt does not close. */
public final class Disk {
  /** The ending of a file that is still being written. */
  static final String PARTIAL = ".partial";

  /** The pauses between tries at a rename double up to this, and so take about 2 s in all. */
  private static final long LONGEST_PAUSE_MILLIS = 1024;

  private static final Logger LOG = LoggerFactory.getLogger(Disk.class);

  private Disk() {}

  /** What a file is to hold. */
  @FunctionalInterface
  interface Writing {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A change to a folder's entries. */
  @FunctionalInterface
  interface Change {
    void make() throws IOException;
  }

  /** A file that the system would not let be replaced or deleted. */
  static final class Held extends IOException {
    private static final long serialVersionUID = 1;

    private Held(FileSystemException cause) {
      super(reason(cause) + " (another program may have it open)", cause);
    }
  }

  /** Replaces a file, so that after any failure it is wholly old or wholly new. */
  static void replace(Path file, Writing content) {
    Path partial = file.resolveSibling(file.getFileName() + PARTIAL);
    try {
      try {
        try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
          OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
          content.writeTo(buffered);
          buffered.flush();
          out.getFD().sync();
        }
        patiently(() -> Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE));
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
    } catch (IOException e) {
      LOG.debug("cannot sync the folder of {}, as is usual on Windows", file, e);
    }
  }

  static void delete(Path file) {
    try {
      patiently(() -> Files.deleteIfExists(file));
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /**
   * Windows neither replaces nor deletes a file that is open, as one is for a moment when a reader
   * of the run or a virus scanner looks at it. So a change that is refused is tried again.
   */
  static void patiently(Change change) throws IOException {
    for (long pause = 1; ; pause *= 2) {
      try {
        change.make();
        return;
      } catch (NoSuchFileException e) {
        throw e;
      } catch (FileSystemException e) {
        if (pause > LONGEST_PAUSE_MILLIS) {
          throw new Held(e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(pause));
      }
    }
  }

  /** Writes at an offset, and drops whatever the file held from there on. */
  static void writeAt(Path file, long offset, Bytes bytes, boolean durably) {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      if (out.length() < offset) {
        throw Damage.truncated(file);
      }
      out.setLength(offset);
      out.seek(offset);
      bytes.writeTo(out);
      if (durably) {
        out.getFD().sync();
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static UncheckedIOException failure(Path file, IOException cause) {
    Path folder = file.toAbsolutePath().resolveSibling(".").normalize();
    String remedy =
        Files.exists(folder.resolve(Manifest.FILE))
            ? "; the run is safe up to its last checkpoint: mend that, then resume it"
            : "";
    return new UncheckedIOException("cannot write " + file + ": " + reason(cause) + remedy, cause);
  }

  /** Why a file operation failed, in a few words. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, failure.toString());
  }
}
