package org.ctmcmc.report;

import java.util.List;
import java.util.Map;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;

/**
 * How far the fit can be trusted: a verdict for the top of the page, and its grounds for the end.
 */
final class DiagnosticSection implements Section {
  private final Subject subject;
  private final Posterior posterior;
  private final Verdict verdict;
  private final boolean usable;

  /** The conclusion's first sentence, and the rest. */
  private final String headline, grounds;

  DiagnosticSection(Subject subject, Target target) {
    this.subject = subject;
    posterior = subject.posterior();
    verdict = posterior.verdict(target);
    usable = posterior.isUsable(target);
    String[] sentences = shown(posterior.conclusion(target)).split("(?<=\\.) ", 2);
    headline = sentences[0];
    grounds = sentences.length > 1 ? sentences[1] : "";
  }

  private String shown(String text) {
    return Words.withClasses(posterior, text);
  }

  /** One line if all is well, and else a box for each failure. */
  @Override
  public void addWarnings(Page page) {
    if (usable) {
      page.approval(headline);
    } else {
      page.alarm(headline, grounds + " " + posterior.reliability());
      addRemedy(page, "Next: ");
    }
    posterior
        .misfits()
        .values()
        .forEach(
            warning ->
                page.warning("The model does not fit.", warning.reworded(subject.wording())));
  }

  private void addRemedy(Page page, String opening) {
    posterior
        .remedy(verdict.target())
        .ifPresent(remedy -> page.commands(opening + remedy.reworded(subject.wording())));
  }

  @Override
  public void addTo(Page page) {
    List<ModelCheck> checks = posterior.modelChecks();
    if (!checks.isEmpty()) {
      page.section(
          "Does the model fit?",
          "Replicates are responses simulated from the fitted model. Where a feature of the data lies"
              + " far above its range in 99% of the replicates, the family is wrong for these data,"
              + " and so are the intervals, however well the chains agree.");
      page.table(Grid.modelChecks(checks).lines());
    }
    settings(page);
    chains(page);
  }

  private void settings(Page page) {
    RunInfo info = subject.info();
    page.section(
        "How was it fitted?",
        "%s The posterior rests on %s from %s, made by ctmcmc %s from data with the SHA-256 %s."
            .formatted(
                Words.model(info),
                Words.count(posterior.draws(), "draw"),
                Words.count(verdict.chains(), "chain"),
                info.version(),
                info.dataHash()));
    Map<String, String> all = Words.settings(info);
    // The forests of classes have the settings of the first.
    if (subject.kind() != ResponseKind.NOMINAL) {
      info.settings().toMap().entrySet().stream()
          .filter(own -> own.getKey().contains("/"))
          .forEach(own -> all.put(own.getKey(), own.getValue()));
    }
    all.replaceAll((name, value) -> Words.plain(value));
    all.put(Settings.FAMILY.name(), Words.family(info.settings()));
    page.table(
        new Layout<>(all.entrySet())
            .shown("setting", Map.Entry::getKey)
            .shown("value", Map.Entry::getValue)
            .lines());
    page.table(Grid.moves(posterior.moves()).lines());
  }

  private void chains(Page page) {
    Reliability reliability = posterior.reliability();
    page.section(
        "Do the chains agree?",
        "Chains that have converged overlap, and none drifts. R-hat compares them, and is 1 when"
            + " they agree; ESS is the number of independent draws that they are worth. f is the"
            + " fitted function, and leaves is the size of the trees.");
    if (usable) {
      page.paragraph(grounds + " " + reliability);
      addRemedy(page, verdict.converged() ? "Next: " : "For more precision: ");
    }
    page.table(shown(Grid.checks(verdict)));
    if (!reliability.nestedRhats().isEmpty()) {
      page.paragraph(
          "Nested R-hat compares four groups of chains, and passes when the groups differ no more"
              + " than their own chains do. It cannot see modes that all groups reach in the same wrong proportions.");
      page.table(shown(Grid.nestedRhats(reliability)));
    }
    page.charts(TraceCharts.of(subject, verdict));
  }

  private List<List<String>> shown(Grid grid) {
    return grid.lines().stream().map(line -> line.stream().map(this::shown).toList()).toList();
  }
}
