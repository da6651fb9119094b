package org.ctmcmc.cli.bridge;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ctmcmc.engine.Posterior;

/** What the bridge keeps from one request to the next. */
final class Session {
  /** The warnings that a use of a run may bring, but that are about the run and not the rows. */
  private static final Set<String> OF_RUN = Set.of("untrusted-counts");

  private final LoadedRuns runs;
  private final List<URLClassLoader> loaders = new ArrayList<>();
  private volatile String key = "";
  private volatile boolean judging;
  private volatile Set<String> hushed = Set.of();

  Session(LoadedRuns runs) {
    this.runs = runs;
  }

  /** The posterior of a request's run, which has logged the run's own warnings. */
  Posterior open(Request request) {
    SentRun sent = request.sent();
    return judged(request, sent, () -> load(request, sent));
  }

  /** Logs the warnings of a run that a request has just written, and loads it if there is room. */
  void adopt(Request request, Path folder, Posterior written) {
    SentRun sent = SentRun.of(folder, List.of());
    judged(request, sent, () -> written);
    // The verdict has now been saved with it.
    if (runs.admits(sent) && request.texts("plugins").isEmpty()) {
      try {
        load(request, sent);
      } catch (OutOfMemoryError noRoom) {
        // The run is written, and its caller will send it when it is wanted.
      }
    }
  }

  /** Does some work, without the warnings that have these codes. */
  <T> T hushing(Set<String> codes, Supplier<T> work) {
    hushed = codes;
    try {
      return work.get();
    } finally {
      hushed = Set.of();
    }
  }

  /** Whether a message with these codes is to be left out. */
  boolean hushes(List<String> codes) {
    return codes.stream().anyMatch(hushed::contains);
  }

  /** Keeps a loader of plug-ins open until the request ends. */
  void hold(URLClassLoader loader) {
    loaders.add(loader);
  }

  /** Ends a request. No posterior that uses a plug-in outlives it. */
  void release() {
    for (URLClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException e) {
        // A jar that stays open is no reason to lose the answer.
      }
    }
    loaders.clear();
  }

  /** Whether a message with these codes is about a run, and if so the key of that run. */
  Optional<String> subject(List<String> codes) {
    return judging || codes.stream().anyMatch(OF_RUN::contains)
        ? Optional.of(key)
        : Optional.empty();
  }

  /** Rehearses the latest runs by turns. What is interrupted goes on in the next call. */
  void rehearse(BooleanSupplier interrupted) {
    Queue<KeptPosterior> waiting = new ArrayDeque<>(runs.unrehearsed());
    while (!waiting.isEmpty() && !interrupted.getAsBoolean()) {
      KeptPosterior next = waiting.remove();
      next.rehearse();
      if (!next.isRehearsed()) {
        waiting.add(next);
      }
    }
  }

  private Posterior judged(Request request, SentRun sent, Supplier<Posterior> source) {
    key = sent.key();
    judging = true;
    try {
      Posterior posterior = source.get();
      posterior.warn(request.target());
      return posterior;
    } finally {
      judging = false;
    }
  }

  /** A plug-in's files may change at any time, so its run is opened afresh. */
  private Posterior load(Request request, SentRun sent) {
    Optional<String> options =
        Optional.of(request.whole("threads") + " " + request.target())
            .filter(any -> request.texts("plugins").isEmpty());
    return runs.open(sent, options, run -> request.builder().build().open(run));
  }
}
