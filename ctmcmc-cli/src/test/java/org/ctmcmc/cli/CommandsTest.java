package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.inject.AbstractModule;
import com.google.inject.multibindings.ProvidesIntoSet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.io.RunFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  private Workspace here;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    here = new Workspace(folder);
  }

  @Test
  void theHelpAndTheManualCoverEverySetting() throws IOException {
    List<String> options = Settings.ALL.stream().map(setting -> "--" + setting.name()).toList();
    assertThat(Console.run("fit", "--help").assertDone().out()).contains(options);
    assertThat(Files.readString(Path.of("../docs/reference/cli.md"))).contains(options);
    assertThat(Console.run("--version").assertDone().out())
        .matches("ctmcmc \\d+\\.\\d+\\.\\d+\\S*\\R");
  }

  @Test
  void optionsReachTheRun() {
    here.fit(here.train(), "--move=rotate", "--move=perturb", "--prior-only", "--centre", "-3")
        .assertDone();
    assertThat(RunFolder.open(here.run()).info().settings().toMap())
        .containsEntry("move", "rotate;perturb")
        .containsEntry("prior-only", "true")
        .containsEntry("centre", "-3.0");
  }

  @Test
  void threadsAndExtendingDoNotChangeTheDraws() throws IOException {
    here.fit(here.train(), "--threads=1").assertDone();
    String whole = here.draws();
    here.fit(here.train(), "--threads=2", "--draws=30", "--overwrite").assertDone();
    Console.run("resume", here.run(), "--draws=70").assertDone();
    assertThat(here.draws()).isEqualTo(whole);
    Console.run("resume", here.run()).assertDone();
    assertThat(here.draws()).isEqualTo(whole);
  }

  @Test
  void thePredictedDrawsAverageToThePrintedMeanUnderTheirWeights() throws IOException {
    here.fit(here.train(), "--trees=1", "--sampler=ct-c").assertDone();
    Path file = here.folder().resolve("f.csv");
    Console printed =
        Console.run(
            "predict", here.run(), here.write("new.csv", "x", "0.1", "0.9"), "--draws", file);
    Console draws = new Console(0, Files.readString(file), "");
    assertThat(draws.out()).startsWith(".chain,.iteration,.draw,.log_weight,f[1],f[2]\n1,1,1,");
    assertThat(draws.out().lines().toList().get(200)).startsWith("2,100,200,");
    double[] logWeights = draws.column(".log_weight");
    double[] f = draws.column("f[2]");
    double sum = 0;
    double total = 0;
    for (int draw = 0; draw < f.length; draw++) {
      sum += Math.exp(logWeights[draw]) * f[draw];
      total += Math.exp(logWeights[draw]);
    }
    assertThat(printed.column("mean")[1]).isCloseTo(sum / total, within(1e-9));
  }

  @Test
  void exportPrintsJsonInTheDatasOwnNames() throws IOException {
    here.fit(here.train("height", Workspace::x), "--draws=2").assertDone();
    String json = Console.run("export", here.run()).assertDone().out();
    assertThat(new ObjectMapper().readTree(json).toString()).contains("\"height\"");
  }

  /** Found only through the jar that {@link #pluginJar} writes. */
  public static final class Outside extends AbstractModule implements Extension {
    @ProvidesIntoSet
    Plugin<?> laplace() {
      return Plugin.of(
              Likelihood.class,
              "my-laplace",
              "Laplace noise.",
              options -> {
                double scale = options.number("scale");
                return (data, row, eta) -> -Math.abs(data.response(row) - eta) / scale;
              })
          .withOption("scale", "1");
    }

    @ProvidesIntoSet
    Plugin<?> broken() {
      return Plugin.of(
          Likelihood.class,
          "broken",
          "Fails.",
          options ->
              (data, row, eta) -> {
                throw new ArithmeticException("the plug-in's own words");
              });
    }
  }

  private String pluginJar(String module) throws IOException {
    Path jar = here.folder().resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Extension.class.getName()));
      out.write(module.getBytes(StandardCharsets.UTF_8));
    }
    return "--plugin=" + jar;
  }

  @Test
  void aPluginIsListedFitsAndIsAskedForLater() throws IOException {
    String plugin = pluginJar(Outside.class.getName());
    assertThat(Console.run("list").assertDone().out())
        .contains("gaussian", "rotate")
        .doesNotContain("my-");
    assertThat(Console.run("list", plugin).assertDone().out()).contains("my-laplace", "scale=1");
    Path train = here.train();
    here.fit(train, plugin, "--family=my-laplace:scale=0.5").assertDone();
    Console.run("predict", here.run(), train).assertRefused("'my-laplace'", "--plugin");
    assertThat(Console.run("predict", here.run(), train, plugin).assertDone().column("mean")[55])
        .isCloseTo(10, within(1.5));
  }

  @Test
  void aFailureOnAWorkerThreadExitsWithOneAndItsCause() throws IOException {
    Console console = here.fit(here.train(), pluginJar(Outside.class.getName()), "--family=broken");
    assertThat(console.code()).isEqualTo(1);
    assertThat(console.err()).contains("the plug-in's own words");
  }

  @Test
  void aFileThatIsNoPluginIsRefused() throws IOException {
    Console.run("list", "--plugin", here.train()).assertRefused("train.csv", "META-INF/services");
    Console.run("list", pluginJar("no.such.Module")).assertRefused("no.such.Module");
  }
}
