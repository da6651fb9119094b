package org.ctmcmc.engine.internal.prepare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafProblem;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.spec.ColumnNames;
import org.ctmcmc.engine.internal.spec.ForestSpec;

/** What goes with soft rules and linear leaves, and what does not. */
public final class SoftSettings {
  /** Each belongs to the sampler of stepwise trees. */
  private static final List<Setting<?>> REFUSED =
      List.of(
          Settings.MONOTONE,
          Settings.LEAF_CONSTRAINT,
          Settings.MOVES,
          Settings.SAMPLER,
          Settings.MIN_LEAF);

  private SoftSettings() {}

  /**
   * Some settings with the defaults that soft rules bring, where the user gave none. A further
   * forest inherits those of a soft main one, even if it is hard itself.
   */
  public static Settings withDefaults(Settings given, Function<Settings, ForestMove> moves) {
    List<String> soft =
        given.forests().stream().filter(name -> isSoft(given.forest(name))).toList();
    Map<String, String> all = new HashMap<>(given.toMap());
    for (String name : isSoft(given) ? List.of(Settings.MAIN_FOREST) : soft) {
      moves
          .apply(given.forest(name))
          .defaults()
          .toMap()
          .forEach(
              (key, value) -> {
                if (!given.toMap().containsKey(key)) {
                  all.putIfAbsent(ForestSpec.prefix(name) + key, value);
                }
              });
    }
    if (soft.isEmpty()) {
      // A run of hard trees does not mention the setting, so that earlier releases can read it.
      given.forests().forEach(name -> all.remove(ForestSpec.prefix(name) + Settings.SOFT));
    }
    if (!given.isStepwise()) {
      all.putIfAbsent(Settings.MIN_LEAF.name(), "0");
    }
    return Settings.of(all);
  }

  private static boolean isSoft(Settings forest) {
    return forest.find(Settings.SOFT).orElse(false);
  }

  /** Refuses linear leaves in a column that can have no slope. */
  public static void requireRegressors(
      Table table, Schema schema, Settings settings, ResponseCoding coding) {
    for (String forest : settings.forests()) {
      List<String> names = settings.forest(forest).list(Settings.LINEAR_LEAVES);
      for (String name : names) {
        int variable = ColumnNames.find(name, schema.predictors(), Settings.LINEAR_LEAVES);
        int[] counted = Training.counted(table, schema.response(), settings, coding);
        double sd =
            schema.predictors().get(variable).cuts().isEmpty()
                ? 0
                : Regressor.of(
                        variable, IntStream.of(counted).mapToDouble(table.column(name)::value))
                    .sd();
        if (!(sd > 1e-100 && sd < 1e100) || names.indexOf(name) != names.lastIndexOf(name)) {
          throw new BadInputException(
              Message.of(
                  "`linear-leaves` cannot use '%s': it needs columns of numbers that vary, by 1e-100 to 1e100, each named once",
                  name));
        }
      }
    }
  }

  /** Refuses a forest of soft rules or linear leaves that cannot be sampled as it is described. */
  public static void require(Model model) {
    for (ForestModel forest : model.forests()) {
      if (forest.move().isPresent()) {
        Settings own = model.spec().settings().forest(forest.name());
        obstacle(model, forest, own)
            .ifPresent(
                obstacle -> {
                  throw new BadInputException(
                      Message.of(
                          "`"
                              + (isSoft(own) ? Settings.SOFT : Settings.LINEAR_LEAVES)
                              + "` cannot be used with %s",
                          obstacle));
                });
      }
    }
  }

  private static Optional<Message> obstacle(Model model, ForestModel forest, Settings own) {
    if (model.declinesToAugment(forest)) {
      return Optional.of(
          Message.of(
              "the family %s on these data, since it needs latent variables and weights that are large or not whole, or very rare events, rule those out; for two classes, `family=logit` takes any weights that average 1",
              own.get(Settings.FAMILY)));
    }
    if (LeafProblem.Kind.of(model, forest) != LeafProblem.Kind.GAUSSIAN) {
      return Optional.of(
          Message.of(
              "the family %s, which%s is not Gaussian given latent variables",
              own.get(Settings.FAMILY),
              forest.name().equals(Settings.MAIN_FOREST)
                  ? ""
                  : " for the forest '" + forest.name() + "'"));
    }
    if (!forest.priors().leaves().isNormal()) {
      return Optional.of(
          Message.of("`leaf-prior=%s`, which is not normal", own.get(Settings.LEAF_PRIOR)));
    }
    if (model.spec(forest).keepsLeaves()) {
      return Optional.of(Message.of("`algorithm=1`"));
    }
    return REFUSED.stream()
        .filter(setting -> !own.find(setting).equals(setting.defaultValue()))
        .filter(setting -> setting != Settings.MIN_LEAF || own.get(Settings.MIN_LEAF) > 0)
        .findFirst()
        .map(setting -> Message.of("`" + setting + "`"));
  }
}
