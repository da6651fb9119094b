package org.ctmcmc.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.io.TableFile;
import picocli.CommandLine.Option;

/** The options that pick, drop and type the columns of a training table. */
final class ColumnOptions {
  @Option(
      names = "--predictors",
      split = ",",
      paramLabel = "COLUMN",
      description = "Use only these as predictors.")
  private List<String> predictors = new ArrayList<>();

  @Option(names = "--drop", split = ",", paramLabel = "COLUMN", description = "Leave these out.")
  private List<String> dropped = new ArrayList<>();

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "COLUMN",
      description = "Read these as unordered levels.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--numeric",
      split = ",",
      paramLabel = "COLUMN",
      description = "Read these as numbers.")
  private List<String> numeric = new ArrayList<>();

  @Option(
      names = "--boolean",
      split = ",",
      paramLabel = "COLUMN",
      description = "Read these as true and false.")
  private List<String> booleans = new ArrayList<>();

  @Option(
      names = "--date",
      split = ",",
      paramLabel = "COLUMN",
      description = "Read these as dates.")
  private List<String> dates = new ArrayList<>();

  /** The table to fit. */
  Table read(TableFile file, String response, Ctmcmc sampler) {
    TableFile chosen =
        file.withRequired(roles(response, sampler)).withOnly(predictors).without(dropped);
    Map<ColumnType, List<String>> forced =
        Map.of(
            ColumnType.CATEGORICAL,
            categorical,
            ColumnType.NUMERIC,
            numeric,
            ColumnType.BOOLEAN,
            booleans,
            ColumnType.DATE,
            dates);
    Set<String> typed = new HashSet<>();
    for (ColumnType type : ColumnType.values()) {
      for (String column : new LinkedHashSet<>(forced.getOrDefault(type, List.of()))) {
        if (!typed.add(column)) {
          throw new BadInputException(
              "the options give column '" + column + "' two types; choose one");
        }
        chosen = chosen.withType(column, type);
      }
    }
    return chosen.read();
  }

  /** The columns that the model uses other than as predictors. */
  private static List<String> roles(String response, Ctmcmc sampler) {
    Settings settings = sampler.settings();
    List<String> columns = new ArrayList<>(List.of(response));
    settings.find(Settings.WEIGHTS).ifPresent(columns::add);
    settings.find(Settings.OFFSET).ifPresent(columns::add);
    settings
        .find(Settings.FAMILY)
        .flatMap(
            family ->
                sampler.catalogue().create(Likelihood.class, family, settings).auxiliaryColumn())
        .ifPresent(columns::add);
    return columns;
  }
}
