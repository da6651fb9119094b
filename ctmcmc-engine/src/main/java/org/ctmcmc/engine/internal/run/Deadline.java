package org.ctmcmc.engine.internal.run;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * When sampling must stop for a run to end within a time limit. Writing draws.csv and judging the
 * run come after it, and take time in proportion to the draws. The chains' threads share this.
 */
public final class Deadline {
  /** The least share of the limit that sampling leaves. */
  private static final double RESERVE = 0.05;

  private final double limit;
  private final Supplier<Duration> elapsed;
  private final AtomicLong draws = new AtomicLong();
  private volatile double lastDrawAt;
  private volatile double closingPerDraw;

  /** A limit on the time that a clock tells. */
  public Deadline(Duration limit, Supplier<Duration> elapsed) {
    this.limit = seconds(limit);
    this.elapsed = elapsed;
    lastDrawAt = now();
  }

  /** Counts a draw that has just been made. */
  public void drawn() {
    draws.incrementAndGet();
    lastDrawAt = now();
  }

  /** Learns how long a run takes to close, from one of so many draws that has just been judged. */
  public void closed(long total) {
    draws.set(total);
    closingPerDraw = (now() - lastDrawAt) / total;
  }

  /** Whether sampling must stop now. */
  public boolean isDue() {
    return now() + Math.max(RESERVE * limit, closingPerDraw * draws.get()) >= limit;
  }

  private double now() {
    return seconds(elapsed.get());
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1e3;
  }
}
