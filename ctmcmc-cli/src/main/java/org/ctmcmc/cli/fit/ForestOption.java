package org.ctmcmc.cli.fit;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --forest NAME:setting=value,setting=value}, which adds a forest to the main one. */
final class ForestOption {
  private static final String NAME = "--forest";

  private ForestOption() {}

  static OptionSpec spec(int order) {
    return OptionSpec.builder(NAME)
        .order(order)
        .type(String[].class)
        .paramLabel("NAME:SETTINGS")
        .description(
            "Add a forest with its own trees, columns or priors, as in slope:multiplier=dose,trees=50."
                + " May be repeated.")
        .build();
  }

  /** Some settings, with the forests that were given to a command. */
  static Settings addTo(Settings given, CommandSpec command) {
    Settings settings = given;
    for (String text : command.findOption(NAME).stringValues()) {
      String[] sides = text.split(":", 2);
      Map<String, String> own = new HashMap<>();
      for (String pair : sides.length < 2 ? new String[] {""} : sides[1].split(separator(), -1)) {
        String[] setting = pair.split("=", 2);
        if (setting.length < 2) {
          throw new BadInputException(
              NAME + " takes NAME:setting=value,setting=value, not '" + text + "'");
        }
        own.put(setting[0].strip(), setting[1].strip());
      }
      settings = settings.withForest(sides[0].strip(), Settings.of(own));
    }
    return settings;
  }

  /** A comma belongs to a value unless the name of a setting follows it. */
  private static String separator() {
    return Stream.concat(Settings.ALL.stream(), Stream.of(Settings.ETA))
        .map(Setting::name)
        .collect(joining("|", ",(?=\\s*(?:", ")\\s*=)"));
  }
}
