package org.ctmcmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.ProvidesIntoSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Extension;
import org.ctmcmc.api.plugin.Plugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  /** Parts that do not pass. */
  public static final class Faulty extends AbstractModule implements Extension {
    @ProvidesIntoSet
    Plugin<?> idle() {
      return Plugin.of(MoveGenerator.class, "idle", "Does nothing.", options -> site -> List.of());
    }

    @ProvidesIntoSet
    Plugin<?> certain() {
      return Plugin.of(TreePrior.class, "certain", "Always splits.", options -> depth -> 1);
    }
  }

  @Test
  void aFamilyIsCheckedUnderTheLeafPriorNamed() {
    assertThat(
            Console.run("verify", "--family=poisson", "--leaf-prior=log-gamma").assertDone().out())
        .contains(
            "--leaf-prior log-gamma: passed",
            "--family poisson --leaf-prior log-gamma: passed",
            "marginal:",
            "2 of 2 passed.");
  }

  @Test
  void partsThatFailOrCannotBeCheckedGiveExitCodeOne(@TempDir Path plugin) throws IOException {
    Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
    Files.writeString(services.resolve(Extension.class.getName()), Faulty.class.getName());
    Console console =
        Console.run("verify", "--plugin", plugin, "--move=idle", "--tree-prior=certain");
    assertThat(console.code()).isEqualTo(1);
    assertThat(console.out())
        .contains("--move idle: NOT CHECKED", "--tree-prior certain: FAILED", "0 of 2 passed.");
  }

  @Test
  void anUnknownNameIsRefusedBeforeAnyCheck() {
    Console.run("verify", "--move=rotate", "--sigma-prior=flat")
        .assertRefused("'flat'", "inverse-chi-squared");
  }
}
