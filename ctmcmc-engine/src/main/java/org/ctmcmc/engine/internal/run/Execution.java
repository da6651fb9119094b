package org.ctmcmc.engine.internal.run;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.Progress;

/** How a run is carried out and watched. None of it changes a draw. */
public record Execution(
    Threads threads,
    DrawSink listener,
    Progress progress,
    BooleanSupplier cancelled,
    Optional<BooleanSupplier> finished,
    Duration checkpointInterval) {
  /**
   * The executions of so many runs in turn, whose progress is reported as one. Those to come are
   * taken to be as long as the longest so far.
   */
  public IntFunction<Execution> inParts(int parts) {
    long[] reached = new long[parts];
    long[] longest = new long[1];
    return part -> {
      long before = Arrays.stream(reached, 0, part).sum();
      Progress ofPart =
          (done, total) -> {
            reached[part] = total;
            longest[0] = Math.max(longest[0], total);
            progress.update(before + done, before + total + (parts - part - 1) * longest[0]);
          };
      return new Execution(threads, listener, ofPart, cancelled, finished, checkpointInterval);
    };
  }

  /** Whether the run is to be finished at its present length. */
  public boolean isAskedToFinish() {
    return finished.filter(BooleanSupplier::getAsBoolean).isPresent();
  }

  /** This execution, finished early at a deadline too. */
  public Execution finishingBy(Deadline deadline) {
    return new Execution(
        threads,
        draw -> {
          deadline.drawn();
          listener.accept(draw);
        },
        progress,
        cancelled,
        Optional.of(() -> deadline.isDue() || isAskedToFinish()),
        checkpointInterval);
  }
}
