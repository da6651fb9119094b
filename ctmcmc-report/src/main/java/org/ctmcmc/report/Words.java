package org.ctmcmc.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.Posterior;

/** The report's phrases, for a program that says the same things elsewhere. */
public final class Words {
  /** What R calls a column that was given as a vector. */
  private static final String UNNAMED =
      "\\((?:event|entry|exposure|trials|weights|offset|group|treatment|propensity)\\)";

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
            family(settings),
            trees(settings),
            count(info.rows(), "row"),
            count(predictors(info).size(), "predictor"),
            phrase("the treatment ", settings.list(Settings.TREATMENT)),
            phrase("an intercept for each ", settings.list(Settings.GROUP))
                + phrase("the random slopes ", settings.list(Settings.GROUP_SLOPE))
                + phrase("leaves that are linear in ", settings.list(Settings.LINEAR_LEAVES))
                + phrase("a linear term in ", settings.list(Settings.LINEAR))
                + phrase("the term ", settings.list(Settings.TERMS)));
  }

  private static String phrase(String what, List<String> names) {
    return names.isEmpty() ? "" : ", with " + what + String.join(" and ", names);
  }

  /** Each setting that users give and that a run has, as text by its name. */
  public static Map<String, String> settings(RunInfo info) {
    Map<String, String> chosen = new LinkedHashMap<>();
    Settings.ALL.forEach(
        setting ->
            info.settings()
                .find(setting)
                .ifPresent(value -> chosen.put(setting.name(), value.toString())));
    chosen.computeIfPresent(
        Settings.GROUP.name(),
        (name, first) -> String.join(", ", info.settings().list(Settings.GROUP)));
    return chosen;
  }

  /** A run's predictors, less the columns of its groups. */
  public static List<Predictor> predictors(RunInfo info) {
    List<String> groups = info.columns(Term.Role.GROUP);
    return info.schema().predictors().stream().filter(p -> !groups.contains(p.name())).toList();
  }

  private static String trees(Settings settings) {
    List<String> forests = settings.forests();
    long trees =
        forests.stream().mapToLong(name -> settings.forest(name).get(Settings.TREES)).sum();
    return count(trees, settings.find(Settings.SOFT).orElse(false) ? "soft tree" : "tree")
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

  /** The family, without any option that names a column which the user never named. */
  static String family(Settings settings) {
    String family = settings.get(Settings.FAMILY);
    String shown = family.replaceAll("[:,]\\w+=" + UNNAMED + "(?=,|$)", "");
    return shown.contains(":") || !family.contains(":") ? shown : shown.replaceFirst(",", ":");
  }

  /** A column's name, or the role of one that has none. */
  static String plain(String column) {
    return column.matches(UNNAMED) ? column.substring(1, column.length() - 1) : column;
  }

  /** Some text, with each class's name in the place of its forest's. */
  static String withClasses(Posterior posterior, String text) {
    String shown = text;
    if (posterior.likelihood().responseKind() == ResponseKind.NOMINAL) {
      List<String> forests = ((VectorLikelihood) posterior.likelihood()).forests();
      String any =
          forests.stream()
              .map(Pattern::quote)
              .collect(Collectors.joining("|", "(?<=^| |\\[)(", ")(?!\\w)"));
      shown =
          Pattern.compile(any)
              .matcher(text)
              .replaceAll(
                  forest ->
                      Matcher.quoteReplacement(
                          "class " + posterior.classes().get(1 + forests.indexOf(forest.group()))));
    }
    return shown;
  }

  /** Such as "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
