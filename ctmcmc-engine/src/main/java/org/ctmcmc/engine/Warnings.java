package org.ctmcmc.engine;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the warnings about new rows, but not again when the same rows come straight back. */
final class Warnings {
  private static final Logger LOG = LoggerFactory.getLogger(Warnings.class);

  private List<String> last = List.of();

  synchronized void log(List<String> warnings) {
    if (!warnings.isEmpty() && !warnings.equals(last)) {
      warnings.forEach(warning -> LOG.warn("{}", warning));
      last = warnings;
    }
  }
}
