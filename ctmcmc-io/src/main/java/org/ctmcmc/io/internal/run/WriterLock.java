package org.ctmcmc.io.internal.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import org.ctmcmc.api.data.BadInputException;

/**
 * Keeps a second writer out of a folder. The operating system lets go when the process dies.
 *
 * <p>On POSIX, closing any channel to a file drops all the process's locks on it. So a second
 * writer in this process is turned away at a first file, before it can touch the one that keeps
 * other processes out.
 */
final class WriterLock implements Closeable {
  private static final String THREADS = ".ctmcmc-guard";
  private static final String PROCESSES = ".ctmcmc-lock";

  private final Deque<FileChannel> channels = new ArrayDeque<>();

  private WriterLock() {}

  static WriterLock acquire(Path folder) throws IOException {
    WriterLock lock = new WriterLock();
    boolean held = false;
    try {
      held = lock.take(folder.resolve(THREADS)) && lock.take(folder.resolve(PROCESSES));
    } finally {
      if (!held) {
        lock.close();
      }
    }
    if (!held) {
      throw new BadInputException(
          folder + " is being written by another fit or resume; wait for it, or stop it");
    }
    return lock;
  }

  /** Whether a writer has ever had this folder. */
  static boolean wasIn(Path folder) {
    return Files.exists(folder.resolve(THREADS));
  }

  private boolean take(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    channels.push(channel);
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    while (!channels.isEmpty()) {
      channels.pop().close();
    }
  }
}
