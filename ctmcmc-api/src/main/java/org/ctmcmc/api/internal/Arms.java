package org.ctmcmc.api.internal;

import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.run.Settings;

/**
 * The two values of a treatment, as {@link Settings#ARMS} holds them.
 *
 * @param untreated the value of an untreated row
 * @param treated the value of a treated one
 * @param share the share of the training rows that were treated
 */
public record Arms(String untreated, String treated, double share) {
  /** Those of a causal forest; empty for any other model. */
  public static Optional<Arms> of(Settings settings) {
    return settings
        .find(Settings.ARMS)
        .map(TextList::split)
        .map(parts -> new Arms(parts.get(0), parts.get(1), Double.parseDouble(parts.get(2))));
  }

  /** Some settings, with these arms. */
  public Settings into(Settings settings) {
    return settings.with(
        Settings.ARMS, TextList.join(List.of(untreated, treated, Double.toString(share))));
  }

  /** The untreated value, and then the treated one. */
  public List<String> values() {
    return List.of(untreated, treated);
  }
}
