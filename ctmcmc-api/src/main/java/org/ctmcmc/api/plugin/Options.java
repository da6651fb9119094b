package org.ctmcmc.api.plugin;

import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.Settings;

/**
 * What a {@link Plugin} is built from. A value that cannot be read is a {@link BadInputException}
 * that names it.
 */
public interface Options {
  /** The value of one of the plug-in's own options, or its default. */
  String text(String name);

  /** {@link #text} as a finite number. */
  double number(String name);

  /** The fit's settings. For all but a likelihood, the data-driven defaults are filled in. */
  Settings settings();
}
