package org.ctmcmc.report;

import java.util.List;
import java.util.Optional;

/** One subject of the report, which may also have a say in its opening. */
interface Section {
  /** Adds what must stand at the top of the page. */
  default void addWarnings(Page page) {}

  /** What was found, in sentences for someone who reads no further. */
  default List<String> headlines() {
    return List.of();
  }

  /** The chart that goes with those. */
  default Optional<Chart.Lead> lead() {
    return Optional.empty();
  }

  /** Adds the rest. */
  void addTo(Page page);
}
