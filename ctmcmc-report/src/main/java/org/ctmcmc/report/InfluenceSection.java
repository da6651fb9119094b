package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interaction;

/** Which predictors matter, and which interact. */
final class InfluenceSection implements Section {
  private static final int NAMED = 5, DRAWN = 12, LISTED = 30, PAIRS = 8, NAMED_PAIRS = 2;

  private final Subject subject;

  private final List<Importance> all;
  private final List<Interaction> pairs;
  private final boolean hasSkill;

  /** For predictors that together do or do not make the model clearly better than its baseline. */
  InfluenceSection(Subject subject, boolean hasSkill) {
    this.subject = subject;
    this.hasSkill = hasSkill;
    Findings findings = subject.quick().findings(Subject.LEVEL);
    all = findings.importance();
    pairs =
        findings.interactions(PAIRS).stream()
            .filter(
                pair -> !subject.isEstimated(pair.first()) && !subject.isEstimated(pair.second()))
            .toList();
  }

  List<Importance> variables() {
    return all;
  }

  List<Interaction> pairs() {
    return pairs;
  }

  @Override
  public List<String> headlines() {
    List<Importance> own =
        all.stream().filter(each -> !subject.isEstimated(each.variable())).toList();
    List<Importance> selected = own.stream().filter(Importance::selected).toList();
    if (selected.isEmpty()) {
      return List.of(
          (hasSkill && !own.isEmpty()) || all.stream().anyMatch(Importance::selected)
              ? "No single predictor has an effect that stands clear of noise, as happens when several say much the same. Of what the predictors explain, %s."
                  .formatted(named(own))
              : "No predictor has an effect that stands clear of noise.");
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(
        own.size() == 1
            ? "The effect of %s stands clear of noise.".formatted(own.get(0).variable())
            : "Of %s, %s clear of noise. Of what the predictors explain, %s."
                .formatted(
                    Words.count(own.size(), "predictor"),
                    selected.size() == 1
                        ? "one has an effect that stands"
                        : selected.size() + " have effects that stand",
                    named(selected)));
    if (!pairs.isEmpty()) {
      sentences.add(
          pairs.stream()
              .limit(NAMED_PAIRS)
              .map(pair -> pair.first() + " depends on " + pair.second())
              .collect(Collectors.joining(", and that of ", "The effect of ", ".")));
    }
    return sentences;
  }

  private static String named(List<Importance> variables) {
    return Words.list(
        IntStream.range(0, Math.min(NAMED, variables.size()))
            .mapToObj(
                at ->
                    Digits.roughPercent(variables.get(at).influence().mean())
                        + (at == 0 ? " goes with " : " with ")
                        + variables.get(at).variable())
            .toList());
  }

  @Override
  public Optional<Chart.Lead> lead() {
    List<Chart.Point> points =
        all.stream()
            .limit(DRAWN)
            .map(
                each ->
                    Chart.Point.of(0, each.variable(), each.influence()).fadedIf(!each.selected()))
            .toList();
    return points.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart.Lead(
                new Chart.Ranking(
                    all.size() > DRAWN
                        ? "The %d predictors that matter most".formatted(DRAWN)
                        : "What matters",
                    "share of what the predictors explain",
                    true,
                    points),
                "Bars are 95% intervals."
                    + (points.stream().anyMatch(Chart.Point::faded)
                        ? " A grey predictor cannot be told from noise."
                        : "")
                    + (points.stream().map(Chart.Point::label).anyMatch(subject::isEstimated)
                        ? " The propensity is the chance of treatment; it is made from the others, and takes some of their share."
                        : "")));
  }

  @Override
  public void addTo(Page page) {
    page.section(
        "Which predictors matter?",
        "A predictor's influence is its share of the variation that the predictors give the fitted function, on the scale of the link. It is"
            + " selected when its effect stands clear of noise. One that is not may still matter: the data may be too few, or"
            + " another predictor may say the same. ");
    page.table(Grid.influence(all.stream().limit(LISTED).toList()).lines());
    page.paragraph(
        pairs.isEmpty()
            ? "No interaction of two predictors stands clear of noise."
            : "These pairs interact. A pair's strength is its share of that variation, beyond the two effects alone.");
    page.table(Grid.interactions(pairs).lines());
  }
}
