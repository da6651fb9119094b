package org.ctmcmc.engine.internal.predict;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out when it is first asked for. Threads may share this. */
public final class Memo<T> {
  private @Nullable T value;
  private long version = -1;

  /** The value, which is worked out afresh for another version of what it depends on. */
  synchronized T get(long current, Supplier<T> work) {
    if (value == null || version != current) {
      value = work.get();
      version = current;
    }
    return value;
  }

  /**
   * The same, but empty when this version is first asked for, as one use may not repay the work.
   */
  synchronized Optional<T> fromSecondUse(long current, Supplier<T> work) {
    if (version == current) {
      return Optional.of(get(current, work));
    }
    value = null;
    version = current;
    return Optional.empty();
  }
}
