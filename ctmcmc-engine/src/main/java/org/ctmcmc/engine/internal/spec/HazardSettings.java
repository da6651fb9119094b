package org.ctmcmc.engine.internal.spec;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ctmcmc.api.internal.TextList;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.run.Settings;

/** How a run's settings keep what a family of hazards took from the training rows. */
public final class HazardSettings {
  private HazardSettings() {}

  /** Some settings with these constants. Their number leads, since a setting cannot be empty. */
  public static Settings with(Settings settings, double[] constants) {
    return settings.with(
        Settings.HAZARD_CONSTANTS,
        DoubleStream.concat(DoubleStream.of(constants.length), DoubleStream.of(constants))
            .mapToObj(Double::toString)
            .collect(Collectors.joining(" ")));
  }

  /** A family with any causes and constants that some settings have. */
  public static Hazards applyTo(Hazards family, Settings settings) {
    Hazards ofCauses =
        settings.find(Settings.CAUSES).map(TextList::split).map(family::withCauses).orElse(family);
    return settings
        .find(Settings.HAZARD_CONSTANTS)
        .map(text -> Stream.of(text.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray())
        .map(ofCauses::withConstants)
        .orElse(ofCauses);
  }
}
