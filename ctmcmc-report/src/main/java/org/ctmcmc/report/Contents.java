package org.ctmcmc.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.findings.ProbableTree;

/** What the report says, in the order in which it says it. */
final class Contents {
  private static final int TREES = 3;

  private Contents() {}

  /**
   * The page, with any test rows, and the curves of these predictors or else of the leading ones.
   */
  static String html(
      Subject subject,
      Target target,
      Optional<String> title,
      Optional<Table> test,
      List<String> predictors) {

    PerformanceSection performance = new PerformanceSection(subject, test);
    InfluenceSection influence = new InfluenceSection(subject, performance.hasSkill());
    Section dependence =
        new DependenceSection(subject, influence.variables(), influence.pairs(), predictors);

    List<Section> treatment =
        subject
            .info()
            .settings()
            .find(Settings.TREATMENT)
            .<Section>map(name -> new TreatmentSection(subject, name))
            .stream()
            .toList();
    Section diagnostics = new DiagnosticSection(subject, target);

    Page page = new Page(title.orElse("A model of " + Words.target(subject.info())));
    diagnostics.addWarnings(page);
    treatment.forEach(section -> section.addWarnings(page));
    List<Section> opening =
        Stream.concat(treatment.stream(), Stream.of(performance, influence, dependence)).toList();
    page.heading("What was found");
    page.points(opening.stream().flatMap(section -> section.headlines().stream()).toList());
    page.leads(opening.stream().flatMap(section -> section.lead().stream()).toList());

    treatment.forEach(section -> section.addTo(page));
    dependence.addTo(page);
    new TermSection(subject).addTo(page);
    influence.addTo(page);
    trees(subject, page);
    performance.addTo(page);
    diagnostics.addTo(page);
    return page.html();
  }

  private static void trees(Subject subject, Page page) {
    List<ProbableTree> trees = subject.findings().trees(TREES);
    if (!trees.isEmpty()) {
      page.section(
          "The most probable trees",
          "A leaf gives its mean response, with an interval. Trees that differ in one cut count as different, so each may have a small probability.");
      page.charts(
          trees.stream()
              .map(
                  t ->
                      new Chart.Drawing(
                          Words.probability(t.probability(), t.mcse()), Outline.of(t)))
              .toList());
    }
  }
}
