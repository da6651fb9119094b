package org.ctmcmc.cli.terminal;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;

/** Words the settings and Java calls in the library's messages as options and commands. */
public final class Flags {
  private static final Pattern TERM = Pattern.compile("`([^`]+)`");

  /** The term of the remedy for a run that is too short. */
  public static final String RESUME =
      "untilConverged(target).timeLimit(limit).build().resume(store, 0)";

  private static final String RESUME_OPTIONS = " --until-converged --time-limit 10m";

  /** Every term but the settings, whose options have their names. Placeholders carry over. */
  private static final Map<String, String> CALLS =
      Map.ofEntries(
          entry("resume", "`ctmcmc resume`"),
          entry(RESUME, "`ctmcmc resume RUN" + RESUME_OPTIONS + "`"),
          entry("RunFolder.resume(%s)", "`ctmcmc resume %s`"),
          entry("RunFolder.resume({})", "`ctmcmc resume {}`"),
          entry("RunFolder.create", "--out"),
          entry("overwrite", "--overwrite"),
          entry("moreDraws", "--draws"),
          entry("timeLimit", "--time-limit"),
          entry("Target.ess", "--target-ess"),
          entry("Target.rhat", "--target-rhat"),
          entry("threads", "--threads"),
          entry("checkpointEvery", "--checkpoint-every"),
          entry("Ctmcmc.Builder.classLoader", "--plugin"),
          entry("effort", "--effort"),
          entry("folds", "--folds"),
          entry("crossValidate", "`ctmcmc cross-validate`"),
          entry("Posterior.effects", "`ctmcmc effect`"),
          entry("quantiles", "--quantiles"),
          entry("Posterior.ofClass", "--class"),
          entry("Contrast.from", "--from"),
          entry("Contrast.to", "--to"),
          entry("SurvivalFit.withTimes", "--times"),
          entry("SurvivalFit.at", "--at"),
          entry("SurvivalFit.ofCause", "--cause"),
          entry("SurvivalFit.restrictedMean", "--restricted-mean"),
          entry("SurvivalFit.median", "--median"),
          entry("level", "--level"),
          entry("most", "--top"),
          entry("every", "--every"),
          entry("-Xmx%.0fg", "JAVA_OPTS=-Xmx%.0fg"),
          entry("TableFile.withMissing(..., '%s')", "--na '%s'"),
          entry("TableFile.withMissing(..., %s)", "--na %s"),
          entry("TableFile.withMissing(..., {})", "--na={}"),
          entry("TableFile.withDecimalComma(false)", "--decimal point"),
          entry("TableFile.withDecimalComma(true)", "--decimal comma"),
          entry("TableFile.withDayFirst(true)", "--date-order day-first"),
          entry("TableFile.withDayFirst(false)", "--date-order month-first"),
          entry("TableFile.withDayFirst", "--date-order"),
          entry("TableFile.withHeaderRow(%d)", "--header-row %d"),
          entry("TableFile.withHeaderRow", "--header-row"),
          entry("TableFile.withoutHeader", "--no-header"),
          entry("TableFile.withRowNames(true)", "--row-names"),
          entry("TableFile.withRowNames(false)", "--no-row-names"),
          entry("TableFile.withEncoding", "--encoding"),
          entry("TableFile.withDelimiter", "--delimiter"),
          entry("TableFile.withSheet", "--sheet"),
          entry("TableFile.without", "--drop"),
          entry("TableFile.withOnly", "--predictors"),
          entry("TableFile.withType(column, CATEGORICAL)", "--categorical"),
          entry("TableFile.withType(column, NUMERIC)", "--numeric"),
          entry("TableFile.withType(column, BOOLEAN)", "--boolean"),
          entry("TableFile.withType(column, DATE)", "--date"));

  private Flags() {}

  /** A message's text. Its values, which hold any user's text, stay as they are. */
  public static String worded(Message message) {
    return message.reworded(Flags::inTemplate);
  }

  /** The template of a message or of a log line. A term that has no option stays as it is. */
  public static String inTemplate(String template) {
    return reworded(template, Flags::words);
  }

  /**
   * Puts options in the place of terms, in the templates of messages about one run, which these
   * arguments resume.
   */
  public static UnaryOperator<String> ofRun(String arguments) {
    String command = "ctmcmc resume " + arguments.replace("%", "%%") + RESUME_OPTIONS;
    return template ->
        reworded(template, term -> term.equals(RESUME) ? Optional.of(command) : words(term));
  }

  /** A template with each of its terms in other words, where there are any. */
  public static String reworded(String template, Function<String, Optional<String>> words) {
    return TERM.matcher(template)
        .replaceAll(
            term -> Matcher.quoteReplacement(words.apply(term.group(1)).orElse(term.group())));
  }

  private static Optional<String> words(String term) {
    String[] sides = term.split("=", 2);
    return Settings.ALL.stream().anyMatch(setting -> setting.name().equals(sides[0]))
        ? Optional.of("--" + String.join(" ", sides))
        : Optional.ofNullable(CALLS.get(term));
  }
}
