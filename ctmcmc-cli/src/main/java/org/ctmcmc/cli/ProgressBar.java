package org.ctmcmc.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.ctmcmc.api.run.Progress;

/** Shows progress and the time left: a bar on a terminal, and elsewhere ever rarer plain lines. */
final class ProgressBar implements Progress, AutoCloseable {
  private static final int WIDTH = 30;
  private static final double REDRAW_SECONDS = 0.2;
  private static final double FIRST_LINE_SECONDS = 10;
  private static final double LONGEST_SILENCE_SECONDS = 600;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanoTime;
  private long start;
  private long doneAtStart = -1;
  private double due;

  ProgressBar(PrintWriter err, boolean terminal, LongSupplier nanoTime) {
    this.err = err;
    this.terminal = terminal;
    this.nanoTime = nanoTime;
    due = terminal ? REDRAW_SECONDS : FIRST_LINE_SECONDS;
  }

  @Override
  public void update(long done, long total) {
    if (doneAtStart < 0) {
      doneAtStart = done;
      start = nanoTime.getAsLong();
    }
    double elapsed = (nanoTime.getAsLong() - start) / 1e9;
    if (done == total) {
      close();
    } else if (elapsed >= due && done > doneAtStart) {
      String left = Text.duration(elapsed * (total - done) / (done - doneAtStart));
      show((double) done / total, left);
      due = elapsed + (terminal ? REDRAW_SECONDS : Math.min(elapsed, LONGEST_SILENCE_SECONDS));
    }
  }

  private void show(double share, String left) {
    String status = String.format(Locale.ROOT, "%d%%, about %s left", (int) (100 * share), left);
    if (terminal) {
      int full = (int) (WIDTH * share);
      err.print(ERASE_LINE + "[" + "#".repeat(full) + "-".repeat(WIDTH - full) + "] " + status);
    } else {
      err.println("sampling: " + status);
    }
    err.flush();
  }

  /** Takes the bar off the screen. */
  @Override
  public void close() {
    if (terminal) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }
}
