package org.ctmcmc.cli.fit;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C or a termination signal asks the work to stop, and waits for it. */
final class Interruption implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 20;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Thread hook = new Thread(this::stopAndWait);
  private volatile boolean requested;
  private volatile boolean heeded;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  boolean isRequested() {
    if (!heeded) {
      heeded = true;
    }
    return requested;
  }

  private void stopAndWait() {
    requested = true;
    // Until chains ask, the program is still reading its input and has nothing to save.
    if (heeded
        && !Uninterruptibles.awaitUninterruptibly(stopped, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      System.err.println(
          "Stopped without waiting; `ctmcmc resume` goes on from the last checkpoints.");
    }
  }

  @Override
  public void close() {
    stopped.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and has just been released.
    }
  }
}
