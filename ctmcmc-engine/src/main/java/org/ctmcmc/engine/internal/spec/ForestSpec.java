package org.ctmcmc.engine.internal.spec;

import java.util.List;
import java.util.Optional;
import org.ctmcmc.api.run.Settings;

/**
 * The settings of one forest, as typed values.
 *
 * @param eta the eta that it adds to
 * @param centre 0 until it has been calibrated
 * @param keepsLeaves whether its leaf values are in the state, as in the paper's Algorithm 1
 * @param boundsLeaves whether a constraint may bound those values, and not only order them
 * @param stepwise whether its rules are hard and its leaves constant
 * @param linearLeaves the columns in which its leaves have slopes
 */
public record ForestSpec(
    String name,
    int trees,
    int eta,
    double centre,
    boolean keepsLeaves,
    boolean boundsLeaves,
    boolean stepwise,
    List<String> linearLeaves) {
  /** Those of all forests, the main one first. */
  public static List<ForestSpec> all(Settings settings) {
    return settings.forests().stream().map(name -> of(name, settings.forest(name))).toList();
  }

  private static ForestSpec of(String name, Settings own) {
    return new ForestSpec(
        name,
        own.get(Settings.TREES),
        own.get(Settings.ETA),
        own.find(Settings.CENTRE).orElse(0.0),
        own.find(Settings.ALGORITHM).equals(Optional.of(1)),
        own.find(Settings.LEAF_CONSTRAINT).isPresent(),
        own.isStepwise(),
        own.list(Settings.LINEAR_LEAVES));
  }

  /** The number of trees in some forests. */
  public static int trees(List<ForestSpec> forests) {
    return forests.stream().mapToInt(ForestSpec::trees).sum();
  }

  /**
   * What comes before the names of a forest's settings and parameters: nothing for the main one.
   */
  public static String prefix(String forest) {
    return forest.equals(Settings.MAIN_FOREST) ? "" : forest + "/";
  }
}
