package org.ctmcmc.moves;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.ProvidesIntoSet;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.api.plugin.Plugin;
import org.jspecify.annotations.Nullable;

/** Offers the moves by the names under which the samplers look for them. */
public final class RotateModule extends AbstractModule implements Extension {
  @ProvidesIntoSet
  Plugin<?> rotate() {
    return Plugin.of(
        MoveGenerator.class,
        "rotate",
        "Lifts a child's rule above its parent's, cutting and merging the subtrees.",
        options -> new Rotate());
  }

  @ProvidesIntoSet
  Plugin<?> perturb() {
    return Plugin.of(
        MoveGenerator.class,
        "perturb",
        "Moves a cut a few steps, or a level or the missing values to the other side.",
        options -> new Perturb());
  }

  @ProvidesIntoSet
  Plugin<?> changeVariable() {
    return Plugin.of(
        MoveGenerator.class,
        "change-variable",
        "Moves a rule to another variable, most often a correlated one.",
        options -> new ChangeOfVariable());
  }

  /** All instances are equal, so that an injector installs the module once. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RotateModule;
  }

  @Override
  public int hashCode() {
    return RotateModule.class.getName().hashCode();
  }
}
