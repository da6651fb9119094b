package org.ctmcmc.examples.extend;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.ProvidesIntoSet;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.api.plugin.Plugin;

/** The least plug-in: it offers one move by name. */
public final class SwapModule extends AbstractModule implements Extension {
  @ProvidesIntoSet
  static Plugin<?> swap() {
    return Plugin.of(
        MoveGenerator.class,
        "swap",
        "Swaps a parent's and a child's rules.",
        options -> new SwapRules());
  }
}
