package org.ctmcmc.report;

import java.util.List;
import java.util.Map;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.findings.Subgroup;

/** The parameters of a model that has terms beside its trees, and any effects of groups. */
record TermSection(Subject subject) implements Section {
  private static final int NAMED_GROUPS = 30;

  @Override
  public void addTo(Page page) {
    if (subject.info().columns(Term.Role.values()).isEmpty()) {
      return;
    }
    page.section(
        "What is added to the trees?",
        "These are on the scale of the link. A coefficient is the effect of one unit, or of a level"
            + " against the first, with all else held fixed. group_sd and slope_sd are the spreads"
            + " of the groups' intercepts and slopes.");
    page.table(Grid.parameters(subject.findings().parameters()).lines());
    Map<String, List<Subgroup>> terms = subject.findings().groupEffects();
    if (!terms.isEmpty()) {
      page.section(
          "How do the groups differ?",
          "A group's effect is added to f. A slope is first multiplied by its column, and is the"
              + " departure from that column's common effect. Those of small groups are drawn towards 0.");
    }
    terms.forEach(
        (term, groups) -> {
          String title = terms.size() == 1 ? "Group effects" : "Group effects of " + term;
          String y = "group effect";
          page.charts(
              List.of(
                  groups.size() <= NAMED_GROUPS
                      ? IntervalCharts.ranking(title, y, groups)
                      : IntervalCharts.sorted(
                          title + ", sorted",
                          "groups",
                          y,
                          groups.stream().map(Subgroup::effect).toList())));
          page.table(Grid.groups(groups).lines());
        });
  }
}
