package org.ctmcmc.engine.internal.prepare;

import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;

/** Refuses the options that make no sense together. */
public final class Combinations {
  /** Each would treat the first class unlike the others. */
  private static final List<Setting<?>> OF_ONE_ETA =
      List.of(
          Settings.GROUP,
          Settings.GROUP_SLOPE,
          Settings.LINEAR,
          Settings.TERMS,
          Settings.TREATMENT,
          Settings.OFFSET,
          Settings.MULTIPLIER,
          Settings.MONOTONE,
          Settings.LEAF_CONSTRAINT);

  private Combinations() {}

  /** Checks the settings that a user gave. */
  public static void require(Settings given, ResponseCoding response) {
    Likelihood family = response.family();
    if (has(given, Settings.POSITIVE) && family.responseKind() != ResponseKind.BINARY) {
      throw new BadInputException(
          Message.of("`positive` needs a family for two-valued responses, like probit"));
    }
    if (has(given, Settings.EVENT_VALUE) && response.eventColumn().isEmpty()) {
      throw new BadInputException(
          Message.of(
              "`event-value` needs a family with an event column, like log-normal-survival:event=COLUMN"));
    }
    if (has(given, Settings.CENSORED_VALUE)
        && !(family instanceof Hazards && response.eventColumn().isPresent())) {
      throw new BadInputException(
          Message.of(
              "`censored-value` needs a family for competing causes, like hazard:event=COLUMN"));
    }
    for (Setting<?> part : List.of(Settings.TREATED, Settings.PROPENSITY)) {
      if (has(given, part) && !has(given, Settings.TREATMENT)) {
        throw new BadInputException(Message.of("`" + part + "` needs `treatment`"));
      }
    }
    if (has(given, Settings.VARIANCE_TREES)) {
      for (Setting<?> ofSigma :
          List.of(Settings.SIGMA_PRIOR, Settings.SIGMA_DF, Settings.SIGMA_SCALE)) {
        if (!given.find(ofSigma).equals(ofSigma.defaultValue())) {
          throw new BadInputException(
              Message.of(
                  "`"
                      + ofSigma
                      + "` cannot be used with `variance-trees`, whose forest 'variance' takes the place of sigma"));
        }
      }
    }
    if (family.responseKind() == ResponseKind.NOMINAL) {
      requireSymmetry(given, ((VectorLikelihood) family).forests());
    }
  }

  private static void requireSymmetry(Settings given, List<String> others) {
    String family = given.get(Settings.FAMILY);
    List<String> forests = given.forests();
    boolean loneCentre =
        has(given, Settings.CENTRE)
            && !others.stream()
                .allMatch(
                    name -> forests.contains(name) && has(given.forest(name), Settings.CENTRE));
    Optional<Setting<?>> refused =
        OF_ONE_ETA.stream()
            .filter(setting -> has(given, setting))
            .findFirst()
            .or(() -> loneCentre ? Optional.of(Settings.CENTRE) : Optional.empty());
    if (refused.isPresent()) {
      throw new BadInputException(
          Message.of(
              "`"
                  + refused.get()
                  + "` cannot be used with the family %s, which has a forest for each class; if the classes have an order, use `family=ordinal`",
              family));
    }
    for (String name : forests.subList(1, forests.size())) {
      if (!others.contains(name)) {
        throw new BadInputException(
            "the forest '%s' cannot be added to the family %s, which has one for each class"
                .formatted(name, family));
      }
    }
  }

  private static boolean has(Settings settings, Setting<?> setting) {
    return settings.find(setting).isPresent();
  }
}
