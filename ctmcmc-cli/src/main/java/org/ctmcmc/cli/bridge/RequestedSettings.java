package org.ctmcmc.cli.bridge;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.api.run.ColumnList;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.model.Ordinal;
import org.ctmcmc.engine.term.RandomSlopes;

/** Turns the settings of a request, which keep their structure, into those of the library. */
final class RequestedSettings {
  private static final String HAZARD = "hazard";

  /** The options of families that name a column, each with the family that it implies. */
  private static final Map<String, String> COLUMNS =
      Map.of(
          "event",
          "log-normal-survival",
          "entry",
          HAZARD,
          "trials",
          "binomial",
          "exposure",
          "poisson");

  private static final String FORESTS = "forests", LEVELS = "levels", FAMILY = "family";

  private static final List<String> KNOWN =
      Stream.of(
              Settings.ALL.stream().map(setting -> setting.name().replace('-', '_')),
              COLUMNS.keySet().stream(),
              Stream.of(FORESTS, LEVELS, Settings.ETA.name()))
          .flatMap(some -> some)
          .toList();

  private RequestedSettings() {}

  static Ctmcmc.Builder give(JsonNode json, Ctmcmc.Builder builder) {
    Settings settings = of(json);
    for (Map.Entry<String, JsonNode> forest : json.path(FORESTS).properties()) {
      settings = settings.withForest(forest.getKey(), of(forest.getValue()));
    }
    if (json.hasNonNull(FORESTS) && !json.get(FORESTS).isObject()) {
      throw new BadInputException(
          Message.of("`forests` needs a name for each forest, with its settings"));
    }
    if (json.hasNonNull(LEVELS)) {
      Optional<String> family = settings.find(Settings.FAMILY);
      // Any other family has no use for an order.
      if (family.isEmpty()
          || family.equals(new Ordinal().byName().map(own -> own.get(Settings.FAMILY)))) {
        builder.likelihood(
            new Ordinal(entries(json.get(LEVELS)).map(RequestedSettings::plain).toList()));
        settings = settings.without(Settings.FAMILY);
      }
    }
    return builder.settings(settings);
  }

  private static Settings of(JsonNode json) {
    Map<String, String> text = new HashMap<>();
    Optional<String> family =
        Optional.ofNullable(json.get(FAMILY))
            .filter(name -> !name.isNull())
            .map(RequestedSettings::plain);
    for (Map.Entry<String, JsonNode> setting : json.properties()) {
      String name = setting.getKey();
      JsonNode value = setting.getValue();
      if (!KNOWN.contains(name)) {
        throw new BadInputException(
            "there is no option '" + name + "'" + Spelling.suggest(name, KNOWN));
      }
      if (value.isNull() || List.of(FORESTS, LEVELS, FAMILY).contains(name)) {
        continue;
      }
      String implied = COLUMNS.get(name);
      if (implied != null) {
        String chosen =
            family.orElse(
                json.hasNonNull("entry") || json.hasNonNull("censored_value") ? HAZARD : implied);

        String option = name + "=" + ColumnList.unpadded(plain(value));
        family = Optional.of(chosen + (chosen.contains(":") ? "," : ":") + option);
      } else if (!name.equals(Settings.GROUP.name())) {
        text.put(name.replace('_', '-'), written(name, value));
      }
    }
    family.ifPresent(chosen -> text.put(FAMILY, chosen));
    JsonNode groups = json.path(Settings.GROUP.name());
    return Settings.of(text)
        .withList(
            Settings.GROUP, json.hasNonNull(Settings.GROUP.name()) ? names(groups) : List.of());
  }

  private static String written(String name, JsonNode value) {
    return switch (name) {
      case "monotone" ->
          value.isObject()
              ? ColumnList.join(
                  value
                      .propertyStream()
                      .map(
                          each -> ColumnList.unpadded(each.getKey()) + ":" + plain(each.getValue()))
                      .toList())
              : plain(value);
      case "splits_on", "linear", "linear_leaves" -> columns(value);
      case "group_slope" -> entries(value).map(RequestedSettings::slope).collect(joining(","));
      case "interaction_groups" ->
          entries(value).map(RequestedSettings::columns).collect(joining(";"));
      case "move", "term" -> entries(value).map(RequestedSettings::plain).collect(joining(";"));
      default -> plain(value);
    };
  }

  private static String columns(JsonNode names) {
    return ColumnList.join(names(names));
  }

  private static List<String> names(JsonNode names) {
    return entries(names).map(RequestedSettings::plain).toList();
  }

  /** A pair of a group and a column. */
  private static String slope(JsonNode pair) {
    return new RandomSlopes(plain(pair.path(0)), plain(pair.path(1)))
        .byName()
        .orElseThrow()
        .get(Settings.GROUP_SLOPE);
  }

  /** Those of a list. R cannot tell one value from a list of one. */
  static Stream<JsonNode> entries(JsonNode value) {
    return value.isArray() ? value.valueStream() : Stream.of(value);
  }

  /** A value as text, and a number in full with no needless zero. */
  static String plain(JsonNode value) {
    if (value.isNumber() && Double.isFinite(value.doubleValue())) {
      return new BigDecimal(value.asText()).stripTrailingZeros().toPlainString();
    }
    return value.isContainerNode() ? value.toString() : value.asText();
  }
}
