package org.ctmcmc.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;

/** The report's phrases, for a program that says the same things elsewhere. */
public final class Words {
  private Words() {}

  /** A number, to four significant digits or with all those before the point. */
  public static String figure(double value) {
    return Digits.figure(value);
  }

  /** Such as "1 tree" or "4,000 draws". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Such as "Probability 12.5% (Monte Carlo error 1.0%)". */
  public static String probability(double probability, double mcse) {
    return "Probability "
        + Digits.percent(probability)
        + (Double.isNaN(mcse) ? "" : " (Monte Carlo error " + Digits.percent(mcse) + ")");
  }

  /** What was fitted, in a sentence. */
  public static String model(RunInfo info) {
    Settings settings = info.settings();
    return "Fitted %s (%s, %s) to %s and %s%s%s."
        .formatted(
            target(info),
            settings.get(Settings.FAMILY),
            trees(settings),
            count(info.rows(), "row"),
            count(predictors(info).size(), "predictor"),
            settings
                .find(Settings.TREATMENT)
                .map(name -> ", with the treatment " + name)
                .orElse(""),
            settings
                .find(Settings.GROUP)
                .map(name -> ", with an intercept for each " + name)
                .orElse(""));
  }

  /** A run's predictors, less the column of its groups. */
  public static List<Predictor> predictors(RunInfo info) {
    Optional<String> group = info.settings().find(Settings.GROUP);
    return info.schema().predictors().stream()
        .filter(p -> !group.equals(Optional.of(p.name())))
        .toList();
  }

  private static String trees(Settings settings) {
    List<String> forests = settings.forests();
    long trees =
        forests.stream().mapToLong(name -> settings.forest(name).get(Settings.TREES)).sum();
    return count(trees, "tree")
        + (forests.size() > 1 ? " in " + count(forests.size(), "forest") : "");
  }

  /** What is predicted: the response, or the probability of one of its values. */
  static String target(RunInfo info) {
    Schema schema = info.schema();
    return schema.classes().isEmpty() || info.settings().find(Settings.CLASSES).isPresent()
        ? schema.response()
        : probability(schema, schema.classes().get(1));
  }

  /** Such as "P(species = Adelie)". */
  public static String probability(Schema schema, String level) {
    return "P(" + schema.response() + " = " + level + ")";
  }
}
