package org.ctmcmc.engine.internal.run;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
  /** This execution for one of several equal runs, whose progress is reported as one. */
  public Execution asPart(int part, int parts) {
    return new Execution(
        threads,
        listener,
        (done, total) -> progress.update(part * total + done, parts * total),
        cancelled,
        finished,
        checkpointInterval);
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
        Optional.of(
            () -> deadline.isDue() || finished.filter(BooleanSupplier::getAsBoolean).isPresent()),
        checkpointInterval);
  }
}
