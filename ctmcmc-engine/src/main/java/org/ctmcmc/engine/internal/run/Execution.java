package org.ctmcmc.engine.internal.run;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.Progress;

/** How a run is carried out and watched. None of it changes the draws. */
public record Execution(
    Threads threads,
    DrawSink listener,
    Progress progress,
    BooleanSupplier cancelled,
    Duration checkpointInterval) {}
