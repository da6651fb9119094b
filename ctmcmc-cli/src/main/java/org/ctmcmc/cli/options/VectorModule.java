package org.ctmcmc.cli.options;

/**
 * Loads the Vector API, which the engine uses when it is there. The official way, {@code
 * --add-modules}, prints a warning on every run. The jar's manifest exports the package used here.
 */
public final class VectorModule {
  static {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      // The engine's scalar code gives the same draws, more slowly.
    }
  }

  private VectorModule() {}

  /** Returns once the class is initialised, by this thread or another, and so the module loaded. */
  public static void load() {}
}
