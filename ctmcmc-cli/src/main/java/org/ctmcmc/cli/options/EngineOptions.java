package org.ctmcmc.cli.options;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Ctmcmc;
import picocli.CommandLine.Option;

/** The options of every command that needs the engine. */
public final class EngineOptions {
  private static final String SERVICES = "META-INF/services/" + Extension.class.getName();

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with moves, priors, likelihoods or estimators. May be repeated.")
  private List<Path> plugins = new ArrayList<>();

  /** The packages' name for it. */
  @Option(names = "--plugins", paramLabel = "JAR", hidden = true)
  private List<Path> morePlugins = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use; results do not depend on it. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** A builder with these plug-ins and threads. */
  public Ctmcmc.Builder builder() {
    // The loader stays open until the program ends.
    return withPlugins(jars(), loader -> {}).threads(threads);
  }

  /**
   * A builder that knows the parts in some jars.
   *
   * @param opened takes their loader, which must stay open while the parts are in use
   */
  public static Ctmcmc.Builder withPlugins(List<Path> plugins, Consumer<URLClassLoader> opened) {
    URL[] jars = plugins.stream().map(EngineOptions::locate).toArray(URL[]::new);
    URLClassLoader loader = new URLClassLoader(jars, EngineOptions.class.getClassLoader());
    opened.accept(loader);
    if (jars.length > 0 && loader.findResource(SERVICES) == null) {
      throw new BadInputException(
          Message.of(
              "`Ctmcmc.Builder.classLoader` %s adds nothing: it is not a jar that names its module in %s",
              plugins.get(0), SERVICES));
    }
    VectorModule.load();
    return Ctmcmc.builder().classLoader(loader);
  }

  /** The plug-ins as arguments for a later command, each after a space. */
  public String pluginArguments() {
    return String.join("", jars().stream().map(p -> " --plugin " + Text.argument(p)).toList());
  }

  private static URL locate(Path jar) {
    if (!Files.exists(jar)) {
      throw new BadInputException(
          Message.of("`Ctmcmc.Builder.classLoader` %s: there is no such file", jar));
    }
    try {
      return jar.toUri().toURL();
    } catch (IOException e) {
      throw new BadInputException("the plug-in " + jar + " cannot be read", e);
    }
  }

  private List<Path> jars() {
    return Stream.concat(plugins.stream(), morePlugins.stream()).toList();
  }
}
