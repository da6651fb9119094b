package org.ctmcmc.soft;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.ProvidesIntoSet;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.jspecify.annotations.Nullable;

/**
 * Offers the sampler of soft rules and linear leaves, by the name under which the engine looks for
 * it.
 */
public final class SoftModule extends AbstractModule implements Extension {
  @ProvidesIntoSet
  Plugin<?> soft() {
    return Plugin.of(
            ForestMove.class,
            "soft",
            "Samples forests of soft rules or linear leaves.",
            options ->
                new SoftMove(
                    options.settings().find(Settings.SOFT).orElse(false)
                        ? Widths.USUAL
                        : new float[] {0}))
        .overridable();
  }

  /** All instances are equal, so that an injector installs the module once. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SoftModule;
  }

  @Override
  public int hashCode() {
    return SoftModule.class.getName().hashCode();
  }
}
