package org.ctmcmc.cli.bridge;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.terminal.Flags;

/**
 * Words the terms in a message's template as the arguments and functions of a package.
 *
 * @param own the package's words for some terms, which go first
 */
record Vocabulary(JsonNode own) implements UnaryOperator<String> {
  /** What both packages call the terms that are not settings. Placeholders carry over. */
  private static final Map<String, String> CALLS =
      Map.ofEntries(
          entry("resume", "resume()"),
          entry(Flags.RESUME, "resume(time_limit=600)"),
          entry("moreDraws", "draws"),
          entry("timeLimit", "time_limit"),
          entry("Target.ess", "target_ess"),
          entry("Target.rhat", "target_rhat"),
          entry("Ctmcmc.Builder.classLoader", "plugins"),
          entry("crossValidate", "cross_validate()"),
          entry("Posterior.effects", "effects()"),
          entry("Posterior.ofClass", "of_class"),
          entry("Contrast.from", "from"),
          entry("Contrast.to", "to"),
          entry("SurvivalFit.withTimes", "times"),
          entry("SurvivalFit.at", "at"),
          entry("SurvivalFit.ofCause", "cause"),
          entry("SurvivalFit.restrictedMean", "restricted_mean"),
          entry("SurvivalFit.median", "median"),
          entry("most", "top"),
          entry("-Xmx%.0fg", "JAVA_OPTS=-Xmx%.0fg"),
          entry("TableFile.withMissing(..., '%s')", "NA for '%s'"));

  String worded(Message message) {
    return message.reworded(this);
  }

  @Override
  public String apply(String template) {
    return Flags.reworded(template, term -> Optional.of("`" + words(term) + "`"));
  }

  private String words(String term) {
    String[] sides = term.split("=", 2);
    if (Settings.ALL.stream().noneMatch(setting -> setting.name().equals(sides[0]))) {
      return own.path(term).asText(CALLS.getOrDefault(term, term));
    }
    String name = own.path(sides[0]).asText(sides[0].replace('-', '_'));
    if (sides.length == 1) {
      return name;
    }
    return name + "=" + (sides[1].matches("[\\d.]+|%d") ? sides[1] : '"' + sides[1] + '"');
  }
}
