package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interaction;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.JointDependence;

/**
 * How the predictors act: the partial dependence of the prediction, of the noise and of each
 * further forest.
 */
final class DependenceSection implements Section {
  private static final int MOST_CURVES = 6, FEWEST_CURVES = 2, FOREST_CURVES = 4, SENTENCES = 3;

  /** The lines of one chart: the likeliest classes, or values of a pair's second predictor. */
  private static final int CLASSES = 8, SLICES = 4;

  private static final double NOTABLE = 0.05;
  private static final int DRAWS = 200;

  private final Subject subject;

  private final Findings quick;
  private final List<String> selected;
  private final List<Interaction> pairs;

  /** By predictor, the curve of each class, or else one under the name of the outcome. */
  private final Map<String, Map<String, List<Dependence>>> curves = new LinkedHashMap<>();

  /** Of the predictors that were chosen, or else of the leading ones. */
  DependenceSection(
      Subject subject, List<Importance> variables, List<Interaction> pairs, List<String> chosen) {
    this.subject = subject;
    this.pairs = pairs;
    quick =
        Subject.ofOutcome(
                subject.info().settings().get(Settings.TREES) == 1
                    ? subject.quick()
                    : subject.quick().thin(DRAWS))
            .findings(Subject.LEVEL);
    selected = variables.stream().filter(Importance::selected).map(Importance::variable).toList();
    for (String name : chosen.isEmpty() ? leading(variables, MOST_CURVES) : chosen) {
      curves.put(
          name,
          hasClasses()
              ? quick.partialDependenceOfClasses(name)
              : Map.of(subject.outcome(), quick.partialDependence(name)));
    }
  }

  private boolean hasClasses() {
    return !subject.posterior().classes().isEmpty();
  }

  /**
   * Those that are selected, and then any that have much influence. Where there are few, the flat
   * curves of others show why.
   */
  private List<String> leading(List<Importance> variables, int most) {
    List<Importance> columns =
        variables.stream()
            .filter(
                each ->
                    subject.training().has(each.variable())
                        && !subject.isEstimated(each.variable()))
            .sorted(Comparator.comparing(each -> !each.selected()))
            .toList();
    long notable =
        columns.stream()
            .filter(each -> each.selected() || each.influence().mean() > NOTABLE)
            .count();
    return columns.stream()
        .limit(Math.min(most, Math.max(FEWEST_CURVES, notable)))
        .map(Importance::variable)
        .toList();
  }

  @Override
  public List<String> headlines() {
    return curves.keySet().stream()
        .filter(selected::contains)
        .flatMap(name -> sentence(name).stream())
        .limit(SENTENCES)
        .toList();
  }

  private Optional<String> sentence(String name) {
    Map.Entry<String, List<Dependence>> steepest =
        Collections.max(
            Objects.requireNonNull(curves.get(name)).entrySet(),
            Comparator.comparingDouble(each -> Trend.range(each.getValue())));
    return Trend.of(
        subject.training().column(name),
        steepest.getValue(),
        hasClasses()
            ? Words.probability(subject.info().schema(), steepest.getKey())
            : subject.outcome(),
        hasClasses() || subject.isOfProbability()
            ? (share, range) -> Digits.roughPercent(share)
            : Digits::rough);
  }

  @Override
  public void addTo(Page page) {
    page.section(
        "How do the predictors act?",
        "Each curve is the average prediction when all rows are given the same value of one predictor: its partial"
            + " dependence, with a 95% band. It describes the model, and need not be a causal effect. The charts share one scale.");
    List<Chart> charts = new ArrayList<>();
    curves.forEach(
        (name, own) ->
            charts.add(
                hasClasses()
                    ? ofClasses(name, own)
                    : chart(
                        Objects.requireNonNull(own.get(subject.outcome())),
                        name,
                        subject.averageOutcome())));
    pairs.stream()
        .filter(
            pair ->
                !hasClasses()
                    && curves.containsKey(pair.first())
                    && curves.containsKey(pair.second()))
        .limit(1)
        .forEach(pair -> charts.add(ofPair(pair)));
    page.charts(charts);
    Settings settings = subject.info().settings();

    Optional<Posterior> sigma = subject.quick().ofSigma();
    sigma.ifPresent(
        part ->
            addPart(
                page,
                part,
                "Where is the noise large?",
                "sigma, the scale of a row's noise",
                "average sigma"));
    for (String name : settings.forests()) {
      Settings own = settings.forest(name);
      boolean shownAlready =
          name.equals(Settings.MAIN_FOREST)
              || subject.kind() == ResponseKind.NOMINAL
              || ((sigma.isPresent() || subject.posterior().likelihood() instanceof Hazards)
                  && own.get(Settings.ETA) > 0);
      if (!shownAlready) {
        String what =
            own.find(Settings.MULTIPLIER)
                .map(column -> "the effect of " + Words.plain(column))
                .orElse("the part '" + name + "'");
        addPart(
            page,
            subject.quick().forest(name),
            "What changes " + what + "?",
            what + ", on the scale of the link",
            what);
      }
    }
  }

  private void addPart(Page page, Posterior part, String heading, String meaning, String y) {
    Findings findings = part.findings(Subject.LEVEL);
    List<Importance> variables =
        findings.importance().stream().filter(Importance::selected).toList();
    page.section(
        heading,
        variables.isEmpty()
            ? "No predictor's part in it stands clear of noise."
            : "Each chart is the partial dependence of " + meaning + ".");
    page.charts(
        leading(variables, FOREST_CURVES).stream()
            .map(name -> chart(findings.partialDependence(name), name, y))
            .toList());
  }

  private boolean isNamed(String variable, int points) {
    return subject.training().column(variable).type() == ColumnType.CATEGORICAL
        || !subject.training().column(variable).levels().isEmpty()
        || points <= 3;
  }

  private boolean isDate(String variable) {
    return subject.training().column(variable).type() == ColumnType.DATE;
  }

  private static List<Chart.Point> points(List<Dependence> curve, boolean named) {
    return curve.stream()
        .filter(at -> named || !Double.isNaN(at.value()))
        .map(at -> Chart.Point.of(at.value(), at.label(), at.response()))
        .toList();
  }

  private Chart chart(List<Dependence> curve, String variable, String y) {
    if (isNamed(variable, curve.size())) {
      return new Chart.Ranking(variable, y, false, points(curve, true));
    }
    Interval last = curve.get(curve.size() - 1).response();
    boolean missing = Double.isNaN(curve.get(curve.size() - 1).value());
    return new Chart.Curve(
        variable
            + (missing
                ? " (when missing: " + Digits.of(last, List.of()).apply(last.mean()) + ")"
                : ""),
        variable,
        y,
        isDate(variable),
        points(curve, false));
  }

  private Chart ofClasses(String variable, Map<String, List<Dependence>> byClass) {
    Map<String, List<Dependence>> shown = new LinkedHashMap<>(byClass);
    Map<String, List<Dependence>> first = curves.values().iterator().next();
    shown
        .keySet()
        .retainAll(
            first.entrySet().stream()
                .sorted(
                    Comparator.comparingDouble(
                        each ->
                            -each.getValue().stream()
                                .mapToDouble(at -> at.response().mean())
                                .sum()))
                .limit(CLASSES)
                .map(Map.Entry::getKey)
                .toList());
    return lines(variable, variable, "average probability", shown);
  }

  /** The predictor that has more values runs along the axis. */
  private Chart ofPair(Interaction pair) {
    ToIntFunction<String> values =
        name -> Objects.requireNonNull(curves.get(name)).values().iterator().next().size();
    boolean swapped = values.applyAsInt(pair.second()) > values.applyAsInt(pair.first());
    String along = swapped ? pair.second() : pair.first();
    String across = swapped ? pair.first() : pair.second();
    Map<String, List<Dependence>> slices = new LinkedHashMap<>();
    for (JointDependence at : quick.partialDependence(along, across)) {
      slices
          .computeIfAbsent(across + " = " + at.secondLabel(), absent -> new ArrayList<>())
          .add(new Dependence(at.first(), at.firstLabel(), at.response()));
    }
    List<String> names = List.copyOf(slices.keySet());
    slices
        .keySet()
        .retainAll(
            IntStream.range(0, SLICES)
                .mapToObj(at -> names.get((2 * at + 1) * names.size() / (2 * SLICES)))
                .toList());
    return lines(along + " and " + across + " together", along, subject.averageOutcome(), slices);
  }

  private Chart lines(String title, String variable, String y, Map<String, List<Dependence>> all) {
    boolean named = isNamed(variable, all.values().iterator().next().size());
    return new Chart.Lines(
        title,
        variable,
        y,
        isDate(variable),
        named,
        all.entrySet().stream()
            .map(each -> new Chart.Line(each.getKey(), points(each.getValue(), named)))
            .toList());
  }
}
