package org.ctmcmc.cli.bridge;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.EvictingQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.RunFolder;

/**
 * The runs that were used last, as many as fit in some memory. Java drops them sooner than run out
 * of heap. One thread at a time.
 */
final class LoadedRuns {
  /** A loaded run counts as so many times the size of its files. */
  private static final int GROWTH = 8;

  private static final int KIB = 1024;

  /** Only so many are rehearsed, since a grid search leaves many that nobody will use again. */
  private static final int LATEST = 4;

  private final long mostKib;
  private final Cache<String, Loaded> runs;
  private final Queue<String> latest = EvictingQueue.create(LATEST);

  /** A run, and its latest posterior by the options with which that was opened. */
  private record Loaded(StoredRun run, int kib, Map<String, KeptPosterior> opened) {}

  /** Within a quarter of the heap, and 2 GiB. */
  LoadedRuns() {
    this(Math.min(2L << 30, Runtime.getRuntime().maxMemory() / 4));
  }

  LoadedRuns(long mostBytes) {
    mostKib = mostBytes / KIB;
    runs =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .softValues()
            .maximumWeight(mostKib)
            .weigher((String key, Loaded loaded) -> loaded.kib())
            .build();
  }

  /**
   * A run's posterior. One that is too large to keep is read from its folder.
   *
   * @param options all on which the opening depends; empty if it must be done afresh
   */
  Posterior open(SentRun sent, Optional<String> options, Function<StoredRun, Posterior> opening) {
    Loaded loaded = runs.getIfPresent(sent.key());
    if (loaded == null) {
      StoredRun stored = RunFolder.open(sent.whole());
      if (!admits(sent)) {
        return opening.apply(stored);
      }
      loaded = new Loaded(new HeldRun(stored), (int) kib(sent), new HashMap<>());
      runs.put(sent.key(), loaded);
    }
    if (options.isEmpty()) {
      return opening.apply(loaded.run());
    }
    latest.remove(sent.key());
    latest.add(sent.key());
    StoredRun run = loaded.run();
    loaded.opened().keySet().removeIf(other -> !other.equals(options.get()));
    return loaded
        .opened()
        .computeIfAbsent(options.get(), absent -> new KeptPosterior(opening.apply(run)))
        .view();
  }

  /** The latest posteriors whose rehearsal has not begun, or was cut short. */
  List<KeptPosterior> unrehearsed() {
    return runs.asMap().entrySet().stream()
        .filter(entry -> latest.contains(entry.getKey()))
        .flatMap(entry -> entry.getValue().opened().values().stream())
        .filter(kept -> !kept.isRehearsed())
        .toList();
  }

  /** Whether a whole run is small enough to keep. */
  boolean admits(SentRun sent) {
    return kib(sent) <= mostKib;
  }

  private static long kib(SentRun sent) {
    return 1 + GROWTH * sent.bytes() / KIB;
  }
}
