package org.ctmcmc.engine.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.Arms;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.ColumnList;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.spec.ColumnNames;
import org.ctmcmc.engine.internal.spec.ForestSpec;
import org.ctmcmc.engine.internal.spec.Warn;
import org.jspecify.annotations.Nullable;

/** What each forest of a model adds to, what multiplies it, and which columns it may use. */
public final class Forests {

  /** What every class's forest must share with the first, and might not inherit. */
  private static final List<Setting<?>> ALIKE =
      List.of(
          Settings.LEAF_SD,
          Settings.LINEAR_LEAVES,
          Settings.TREE_PRIOR,
          Settings.VARIABLE_PRIOR,
          Settings.RULE_PRIOR,
          Settings.LEAF_PRIOR);

  /** The name of the forest that {@link Settings#VARIANCE_TREES} adds. */
  public static final String VARIANCE = "variance";

  private Forests() {}

  /**
   * Whether f is one stepwise forest as it stands, with no other, no multiplier and no other term.
   */
  public static boolean isPlain(Settings settings) {
    return settings.forests().size() == 1
        && settings.isStepwise()
        && settings.find(Settings.MULTIPLIER).isEmpty()
        && new TermLayout(settings).terms().isEmpty();
  }

  /** Some settings, with a forest for each further eta of a likelihood. */
  public static Settings withEtas(Settings given, Likelihood likelihood) {
    Settings settings = given;
    List<String> names =
        likelihood instanceof VectorLikelihood vector ? namesOf(vector) : List.of();
    for (String name : names) {
      settings =
          settings.withForest(
              name, defaults(given, name, likelihood).with(Settings.ETA, 1 + names.indexOf(name)));
    }
    for (String name : given.forests()) {
      int eta = given.forest(name).get(Settings.ETA);
      boolean fixed = name.equals(Settings.MAIN_FOREST) || names.contains(name);
      if (eta > names.size() || (fixed && eta != 0 && eta != 1 + names.indexOf(name))) {
        throw new BadInputException(
            "the forest '%s' cannot add to eta %d of the family %s"
                .formatted(name, eta, given.get(Settings.FAMILY)));
      }
    }
    return settings;
  }

  /** What the forest of a further eta gets beyond what it inherits, unless it has its own. */
  private static Settings defaults(Settings given, String name, Likelihood likelihood) {
    Map<String, String> own = new HashMap<>();
    if (name.equals(VARIANCE)) {
      // Its likelihood is not Gaussian, so its trees stay hard.
      given.find(Settings.SOFT).ifPresent(soft -> own.put(Settings.SOFT.name(), "false"));
      given
          .find(Settings.VARIANCE_TREES)
          .ifPresent(trees -> own.put(Settings.TREES.name(), trees.toString()));
    } else if (likelihood.responseKind() == ResponseKind.NOMINAL) {
      own.putAll(given.toMap());
      own.keySet().retainAll(ALIKE.stream().map(Setting::name).toList());
    }
    own.keySet().removeIf(key -> given.toMap().containsKey(ForestSpec.prefix(name) + key));
    return Settings.of(own);
  }

  private static List<String> namesOf(VectorLikelihood likelihood) {
    List<String> names =
        Contract.present(likelihood.forests(), "likelihood", likelihood, "forests");
    if (names.isEmpty()
        || names.contains(Settings.MAIN_FOREST)
        || Set.copyOf(names).size() < names.size()) {
      throw Contract.breach(
          "likelihood",
          likelihood,
          "forests",
          "gave %s, but must give one name or more, none twice and none '%s'"
              .formatted(names, Settings.MAIN_FOREST));
    }
    if (Contract.overrides(likelihood, "refresh", double[].class)
        && !Contract.overrides(likelihood, "refresh", double[][].class)) {
      throw Contract.breach(
          "likelihood",
          likelihood,
          "refresh",
          "takes one eta, and so would never be called; override the one that takes all");
    }
    return names;
  }

  /**
   * Warns if something else in the mean response can undo that the main forest is monotone.
   *
   * @param everyEta whether the mean response depends on further etas than the first
   */
  public static void warnOfPartialMonotony(Settings settings, boolean everyEta) {
    boolean alone =
        settings.forests().stream()
                    .filter(name -> everyEta || settings.forest(name).get(Settings.ETA) == 0)
                    .count()
                == 1
            && new TermLayout(settings)
                .columns(Term.Role.OWN, Term.Role.SHARED).stream()
                    .noneMatch(
                        name ->
                            settings.list(Settings.MONOTONE).stream()
                                .anyMatch(entry -> entry.startsWith(name + ":")));
    if (!alone || settings.find(Settings.MULTIPLIER).isPresent()) {
      Warn.log(
          "partly-monotone",
          "`monotone` holds for the main forest by itself; a multiplier, a propensity, or another forest or term on the same columns can undo it in the predictions");
    }
  }

  /** The columns that multiply a forest. */
  public static List<String> multipliers(Settings settings) {
    return settings.forests().stream()
        .flatMap(name -> settings.forest(name).find(Settings.MULTIPLIER).stream())
        .distinct()
        .toList();
  }

  /**
   * Each row's multiplier of one forest; null when it has none. A treatment is 1 or 0, less the
   * share treated.
   */
  public static double @Nullable [] multiplier(Table rows, Settings forest) {
    String name = forest.find(Settings.MULTIPLIER).orElse(null);
    if (name == null) {
      return null;
    }
    if (isTreatment(name, forest)) {
      Arms arms = Arms.of(forest).orElseThrow();
      return Arrays.stream(Treatments.code(rows, name, arms.values()))
          .map(z -> z - arms.share())
          .toArray();
    }
    if (rows.column(name).type() != ColumnType.NUMERIC && rows.rows() > 0) {
      throw new BadInputException(
          rows.locate(0, name) + ": a forest's multiplier must be a column of numbers");
    }
    return Cells.numbers(rows, name, "multiplier");
  }

  /**
   * The rows whose f is not held at 0 by its forests' multipliers; all, if there is no such row.
   */
  public static int[] reachedRows(Table rows, Settings settings) {
    List<double @Nullable []> multipliers = new ArrayList<>();
    settings.forests().stream()
        .map(settings::forest)
        .filter(forest -> forest.get(Settings.ETA) == 0)
        .forEach(forest -> multipliers.add(multiplier(rows, forest)));
    int[] reached =
        IntStream.range(0, rows.rows())
            .filter(row -> multipliers.stream().anyMatch(each -> each == null || each[row] != 0))
            .toArray();
    return reached.length > 0 ? reached : IntStream.range(0, rows.rows()).toArray();
  }

  /** Whether a column is a causal forest's treatment. */
  public static boolean isTreatment(String column, Settings settings) {
    return settings.find(Settings.TREATMENT).filter(column::equals).isPresent();
  }

  /**
   * Those of some columns that one forest may split on, and those in which its leaves have slopes.
   */
  static List<String> readBy(Settings settings, String forest, List<String> columns) {
    return Stream.concat(
            splitsOn(settings, forest, columns).stream(),
            settings.forest(forest).list(Settings.LINEAR_LEAVES).stream())
        .toList();
  }

  /** Those of some columns that one forest may split on. */
  static List<String> splitsOn(Settings settings, String forest, List<String> columns) {
    TermLayout terms = new TermLayout(settings);
    Optional<String> given = settings.forest(forest).find(Settings.SPLITS_ON);
    Optional<String> propensity = Propensities.column(settings).filter(columns::contains);
    // The arms may differ in their noise, unless that forest has a list of its own.
    boolean listed = settings.toMap().containsKey(ForestSpec.prefix(forest) + Settings.SPLITS_ON);
    Optional<String> ofNoise =
        settings
            .find(Settings.TREATMENT)
            .filter(columns::contains)
            .filter(name -> settings.forest(forest).get(Settings.ETA) > 0);
    Set<String> names = new LinkedHashSet<>(given.map(ColumnList::split).orElse(columns));
    if (given.isEmpty()) {
      multipliers(settings).forEach(names::remove);
      terms.columns(Term.Role.GROUP).forEach(names::remove);
      // A term stands in for the trees that add as it does, and not for a noise's or an effect's.
      Settings own = settings.forest(forest);
      if (forest.equals(Settings.MAIN_FOREST)
          || (own.get(Settings.ETA) == 0 && own.find(Settings.MULTIPLIER).isEmpty())) {
        terms.columns(Term.Role.OWN).forEach(names::remove);
      }
      propensity.filter(name -> forest.equals(Treatments.FOREST)).ifPresent(names::remove);
    } else {
      for (String name : names) {
        ColumnNames.require(name, columns, Settings.SPLITS_ON);
        if ((isTreatment(name, settings) && ofNoise.isEmpty())
            || terms.columns(Term.Role.GROUP).contains(name)) {
          throw new BadInputException(
              Message.of(
                  "`splits-on` cannot name '%s', which is the `group` or the `treatment`", name));
        }
      }
      propensity.filter(name -> forest.equals(Settings.MAIN_FOREST)).ifPresent(names::add);
    }
    ofNoise.filter(name -> !listed).ifPresent(names::add);
    return List.copyOf(names);
  }

  /**
   * The columns that a fit has among its predictors for its terms alone, and not for any forest.
   */
  public static Set<String> ofTermsAlone(RunInfo info) {
    Set<String> names = new HashSet<>(info.columns(Term.Role.values()));
    if (!names.isEmpty()) {
      List<String> all = info.schema().predictors().stream().map(Predictor::name).toList();
      info.settings()
          .forests()
          .forEach(forest -> readBy(info.settings(), forest, all).forEach(names::remove));
    }
    return names;
  }

  /** A table's predictors as one forest sees them: those that it may not use have a single bin. */
  public static BinnedData seenBy(String forest, Settings settings, BinnedData all) {
    return seenBy(forest, settings, all, List.of());
  }

  /** A table's predictors as one forest would see them, if it could use some more. */
  static BinnedData seenBy(String forest, Settings settings, BinnedData all, List<String> more) {
    List<String> names = all.predictors().stream().map(Predictor::name).toList();
    Set<String> usable = new HashSet<>(splitsOn(settings, forest, names));
    usable.addAll(more);
    return usable.size() == names.size()
        ? all
        : all.splitOnly(predictor -> usable.contains(predictor.name()));
  }

  /** Whether one of a run's forests may split on a predictor. */
  public static boolean maySplitOn(RunInfo info, String forest, String predictor) {
    return splitsOn(
            info.settings(),
            forest,
            info.schema().predictors().stream().map(Predictor::name).toList())
        .contains(predictor);
  }
}
