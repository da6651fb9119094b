package org.ctmcmc.cli.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command an option for each of {@link Settings#ALL}, under headings. */
final class SettingOptions implements IModelTransformer {
  private static final Map<Setting<?>, String> HEADINGS =
      Map.of(
          Settings.FAMILY, "Model",
          Settings.TREE_PRIOR, "Prior",
          Settings.SAMPLER, "Sampler",
          Settings.CHAINS, "Length of the run");

  /** The settings that give one column a role. */
  static final List<Setting<String>> COLUMNS =
      List.of(
          Settings.WEIGHTS,
          Settings.OFFSET,
          Settings.GROUP,
          Settings.TREATMENT,
          Settings.PROPENSITY,
          Settings.MULTIPLIER);

  private static final List<Setting<?>> LISTS =
      List.of(Settings.SPLITS_ON, Settings.INTERACTION_GROUPS, Settings.MONOTONE);
  private static final List<Setting<?>> REPEATED =
      List.of(Settings.MOVES, Settings.INTERACTION_GROUPS);

  private static final List<Setting<?>> NAMES =
      List.of(
          Settings.FAMILY,
          Settings.POSITIVE,
          Settings.TREATED,
          Settings.TREE_PRIOR,
          Settings.VARIABLE_PRIOR,
          Settings.RULE_PRIOR,
          Settings.LEAF_CONSTRAINT,
          Settings.LEAF_PRIOR,
          Settings.SIGMA_PRIOR,
          Settings.SAMPLER,
          Settings.MOVES);

  @Override
  public CommandSpec transform(CommandSpec command) {
    ArgGroupSpec.Builder group = ArgGroupSpec.builder();
    for (Setting<?> setting : Settings.ALL) {
      if (HEADINGS.containsKey(setting)) {
        if (!group.args().isEmpty()) {
          command.addArgGroup(group.build());
        }
        group =
            ArgGroupSpec.builder().validate(false).heading("%n" + HEADINGS.get(setting) + ":%n");
      }
      group.addArg(option(setting));
      if (setting == Settings.SPLITS_ON) {
        group.addArg(ForestOption.spec(Settings.ALL.indexOf(setting)));
      }
    }
    return command.addArgGroup(group.build());
  }

  /** The settings that were given to a command. */
  static Settings given(CommandSpec command) {
    Map<String, String> text = new HashMap<>();
    for (Setting<?> setting : Settings.ALL) {
      List<String> values = command.findOption(setting.name()).stringValues();
      if (!values.isEmpty()) {
        text.put(setting.name(), String.join(";", values));
      }
    }
    return ForestOption.addTo(Settings.of(text), command);
  }

  private static OptionSpec option(Setting<?> setting) {
    OptionSpec.Builder option =
        OptionSpec.builder("--" + setting.name()).order(Settings.ALL.indexOf(setting));
    if (setting.defaultValue().orElse(null) instanceof Boolean) {
      return option.type(boolean.class).description(setting.description()).build();
    }
    String fallback = setting.defaultValue().map(value -> " Default: " + value + ".").orElse("");
    return option
        .type(REPEATED.contains(setting) ? String[].class : String.class)
        .paramLabel(
            COLUMNS.contains(setting)
                ? "COLUMN"
                : LISTS.contains(setting) ? "COLUMNS" : NAMES.contains(setting) ? "NAME" : "N")
        .description(setting.description().replace("%", "%%") + fallback)
        .build();
  }
}
