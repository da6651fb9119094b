package org.ctmcmc.api.run;

import static org.ctmcmc.api.run.Setting.Range.choice;
import static org.ctmcmc.api.run.Setting.Range.count;
import static org.ctmcmc.api.run.Setting.Range.number;
import static org.ctmcmc.api.run.Setting.Range.text;
import static org.ctmcmc.api.run.Setting.Scope.FITTED;
import static org.ctmcmc.api.run.Setting.Scope.INHERITED;
import static org.ctmcmc.api.run.Setting.Scope.MODEL;
import static org.ctmcmc.api.run.Setting.Scope.OWN;
import static org.ctmcmc.api.run.Setting.Scope.RUN;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.message.Spelling;
import org.ctmcmc.api.run.Setting.Range;
import org.ctmcmc.api.run.Setting.Scope;
import org.ctmcmc.api.run.Setting.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of a fit, which can be written out as text.
 *
 * <p>A likelihood, prior or move is named as {@code name} or {@code name:key=value,key=value}.
 * Columns are in a {@link ColumnList}.
 *
 * <p>The settings describe the {@link #MAIN_FOREST}. {@link #withForest} adds others.
 */
public final class Settings {
  private static final int MOST = 1_000_000_000;
  private static final Range<String> NAME = text(Shape.NAME), NAMES = text(Shape.NAMES);
  private static final Range<String> COLUMN = text(Shape.COLUMN), COLUMNS = text(Shape.COLUMNS);
  private static final Range<Double> SIZE = number("a positive number", x -> x > 0);
  private static final Range<Double> SHARE = number("above 0 and below 1", x -> 0 < x && x < 1);
  private static final Range<Boolean> FLAG = choice(Shape.FLAG, List.of(false, true));
  private static final Range<Boolean> SET = choice(Shape.FLAG, List.of(true));
  private static final Map<String, Setting<?>> KNOWN = new LinkedHashMap<>();

  /** The name of the forest that every model has. */
  public static final String MAIN_FOREST = "main";

  /** The likelihood. */
  public static final Setting<String> FAMILY =
      declare(
          MODEL,
          "family",
          NAME,
          "The likelihood. Default: probit for a two-valued response, multinomial for more classes, else gaussian.");

  /** The class whose probability is modelled. */
  public static final Setting<String> POSITIVE =
      declare(
          MODEL,
          "positive",
          NAME,
          "The value of a two-valued response whose probability is modelled. Default: 1, true, yes, or else the value that sorts last.");

  /** The value that marks an event, in a survival model. */
  public static final Setting<String> EVENT_VALUE =
      declare(
          MODEL,
          "event-value",
          NAME,
          "The value of a survival model's event column that marks an event. Default: the larger number, true, yes, or a word such as dead.");

  /** The value that marks a censored time, among competing risks. */
  public static final Setting<String> CENSORED_VALUE =
      declare(
          MODEL,
          "censored-value",
          NAME,
          "The value of a hazard model's event column that marks a censored time; all others are causes. Default: 0, or a word such as censored.");

  /** The column of weights. */
  public static final Setting<String> WEIGHTS =
      declare(
          MODEL,
          "weights",
          COLUMN,
          "A column of weights. With noise, row i has variance sigma^2 / w[i]; otherwise it counts as w[i] rows.");

  /** The column of offsets. */
  public static final Setting<String> OFFSET =
      declare(MODEL, "offset", COLUMN, "A column that is added to f, on the scale of the link.");

  /** The first column whose levels get random intercepts. {@link #withList} gives several. */
  public static final Setting<String> GROUP =
      declare(
          MODEL,
          "group",
          COLUMN,
          "A column whose levels get random intercepts. There may be several, crossed or nested.");

  /**
   * Random slopes, each as {@code GROUP=COLUMN}, with a backslash before any = in the group's name.
   */
  public static final Setting<String> GROUP_SLOPE =
      declare(
          MODEL,
          "group-slope",
          COLUMNS,
          "A slope of a column for each level of a group, as in school=age.");

  /** The columns of a linear term. */
  public static final Setting<String> LINEAR =
      declare(
          MODEL,
          "linear",
          COLUMNS,
          "Columns of a linear term beside the trees, which then do not split on them.");

  /** Terms from plug-ins. */
  public static final Setting<String> TERMS =
      declare(MODEL, "term", NAMES, "Terms to add to the trees, separated by semicolons.");

  /** The two-valued column whose effect a causal forest estimates. */
  public static final Setting<String> TREATMENT =
      declare(
          MODEL,
          "treatment",
          COLUMN,
          "A two-valued column whose effect a causal forest is to estimate.");

  /** The value that marks a treated row. */
  public static final Setting<String> TREATED =
      declare(
          MODEL,
          "treated",
          NAME,
          "The treatment's value in a treated row. Default: 1, true, yes, or a word such as treated.");

  /** The column of each row's probability of treatment. */
  public static final Setting<String> PROPENSITY =
      declare(
          MODEL,
          "propensity",
          COLUMN,
          "A column of each row's probability of treatment. Default: estimated.");

  /** Whether rules may be soft. */
  public static final Setting<Boolean> SOFT =
      declare(
          INHERITED,
          "soft",
          FLAG,
          "Let each rule learn how soft to be, under priors that learn the trees' depth, scale and predictors. It usually predicts better.");

  /** The columns in which each leaf has a slope. */
  public static final Setting<String> LINEAR_LEAVES =
      declare(
          OWN, "linear-leaves", COLUMNS, "Columns of numbers on which each leaf is a regression.");

  /** The number of trees. */
  public static final Setting<Integer> TREES =
      declare(
          INHERITED,
          "trees",
          count(1, 1_000_000),
          200,
          "The number of trees; with soft rules, 50 unless given.");

  /** The number of trees in a second forest, for the noise. */
  public static final Setting<Integer> VARIANCE_TREES =
      declare(
          MODEL,
          "variance-trees",
          count(1, 1_000_000),
          "Let the size of the noise vary, by a second forest of this many trees; 40 is usual.");

  /** The column by which a forest is multiplied. */
  public static final Setting<String> MULTIPLIER =
      declare(OWN, "multiplier", COLUMN, "A column by which the forest is multiplied in each row.");

  /** The predictors of a forest. */
  public static final Setting<String> SPLITS_ON =
      declare(
          INHERITED,
          "splits-on",
          COLUMNS,
          "The columns that the forest's rules may use. Default: all that have no other role.");

  /** The number of evenly spaced cuts. */
  public static final Setting<Integer> CUTS =
      declare(
          MODEL,
          "cuts",
          count(1, Predictor.MAX_VALUES),
          "Exactly this many evenly spaced cuts on each numeric column. Default: up to 100, or more for large counts and long tables, placed by the data.");

  /** The fewest rows in a leaf. */
  public static final Setting<Integer> MIN_LEAF =
      declare(MODEL, "min-leaf", count(0, MOST), 1, "The fewest training rows in a leaf.");

  /** The prior on a tree's shape. */
  public static final Setting<String> TREE_PRIOR =
      declare(INHERITED, "tree-prior", NAME, "power", "The prior on a tree's shape.");

  /** Alpha of the tree prior. */
  public static final Setting<Double> SPLIT_BASE =
      declare(
          INHERITED,
          "split-base",
          SHARE,
          0.95,
          "Alpha: a node at depth d splits with prior probability alpha / (1 + d)^beta.");

  /** Beta of the tree prior. */
  public static final Setting<Double> SPLIT_POWER =
      declare(
          INHERITED,
          "split-power",
          number("0 or more", x -> x >= 0),
          2.0,
          "Beta of the tree prior.");

  /** The prior on a rule's variable. */
  public static final Setting<String> VARIABLE_PRIOR =
      declare(INHERITED, "variable-prior", NAME, "uniform", "The prior on a rule's variable.");

  /** The prior on rules, given the path above. */
  public static final Setting<String> RULE_PRIOR =
      declare(
          INHERITED,
          "rule-prior",
          NAME,
          "A prior that weighs cuts, and variables by the rules above.");

  /** The most columns that may interact. */
  public static final Setting<Integer> INTERACTION_ORDER =
      declare(
          INHERITED,
          "interaction-order",
          count(1, MOST),
          "The most different columns on a path from the root; 1 makes f additive.");

  /** The groups of columns that may interact, separated by semicolons. */
  public static final Setting<String> INTERACTION_GROUPS =
      declare(
          INHERITED,
          "interaction-groups",
          text(Shape.COLUMN_SETS),
          "Groups of columns that alone may interact, as in 'a,b;b,c,d'. A column in no group acts by itself.");

  /** The columns in which f is monotone. */
  public static final Setting<String> MONOTONE =
      declare(
          OWN,
          "monotone",
          COLUMNS,
          "Columns in which f never falls or never rises, in every draw, as in age:up,dose:down.");

  /** A constraint on leaf values. */
  public static final Setting<String> LEAF_CONSTRAINT =
      declare(OWN, "leaf-constraint", NAME, "A constraint on the values of each tree's leaves.");

  /** The prior on leaf values. */
  public static final Setting<String> LEAF_PRIOR =
      declare(INHERITED, "leaf-prior", NAME, "normal", "The prior on leaf values.");

  /** The prior mean of f. */
  public static final Setting<Double> CENTRE =
      declare(
          OWN,
          "centre",
          number("a number", x -> true),
          "The prior mean of f, on the scale of the link. Default: from the data.");

  /** The prior standard deviation of a leaf value. */
  public static final Setting<Double> LEAF_SD =
      declare(
          OWN,
          "leaf-sd",
          SIZE,
          "The prior standard deviation of a leaf value. Default: from the data.");

  /** The prior on sigma. */
  public static final Setting<String> SIGMA_PRIOR =
      declare(MODEL, "sigma-prior", NAME, "inverse-chi-squared", "The prior on sigma.");

  /** The degrees of freedom of the prior on sigma. */
  public static final Setting<Double> SIGMA_DF =
      declare(
          MODEL, "sigma-df", SIZE, 3.0, "The df in the prior sigma^2 ~ df scale^2 / chi^2(df).");

  /** The scale of the prior on sigma. */
  public static final Setting<Double> SIGMA_SCALE =
      declare(
          MODEL,
          "sigma-scale",
          SIZE,
          "The scale in the prior on sigma. Default: from least squares.");

  /** Whether to leave the likelihood out. */
  public static final Setting<Boolean> PRIOR_ONLY =
      declare(
          MODEL, "prior-only", FLAG, false, "Leave the likelihood out, and so sample the prior.");

  /** The sampler. */
  public static final Setting<SamplerKind> SAMPLER =
      declare(
          MODEL,
          "sampler",
          choice(Shape.NAME, List.of(SamplerKind.values())),
          SamplerKind.AUTO,
          "auto, or one of the paper's: ct-a, ct-b, ct-c, rj-a, rj-b, rj-c.");

  /** Whether leaf values are kept in the state (1) or integrated out (2). */
  public static final Setting<Integer> ALGORITHM =
      declare(
          INHERITED,
          "algorithm",
          count(1, 2),
          "1 keeps leaf values in the state, 2 integrates them out. Default: 2 where the model allows.");

  /** Moves beside the sampler's own. */
  public static final Setting<String> MOVES =
      declare(
          MODEL, "move", NAMES, "Moves to use beside the sampler's own, separated by semicolons.");

  /** The paper's alpha. */
  public static final Setting<Double> BIRTH_DEATH_SHARE =
      declare(
          MODEL,
          "birth-death-share",
          SHARE,
          0.5,
          "The share of birth and death, against rotation, in the paper's B and C samplers.");

  /** Whether a one-tree ct sampler is read at regular times. */
  public static final Setting<Boolean> REGULAR_TIMES =
      declare(
          MODEL,
          "regular-times",
          FLAG,
          false,
          "Read a one-tree ct sampler at regular times, for equally weighted draws, instead of weighting its events by waiting time.");

  /** The number of chains. */
  public static final Setting<Integer> CHAINS =
      declare(MODEL, "chains", count(1, 10_000), 4, "The number of chains.");

  /** The seed. */
  public static final Setting<Long> SEED =
      declare(
          MODEL,
          "seed",
          Range.of(Shape.NUMBER, "a whole number", Long::valueOf, seed -> true),
          "The same seed gives the same draws, on any number of threads. Default: random, and recorded.");

  /** The iterations discarded. */
  public static final Setting<Integer> WARMUP =
      declare(
          MODEL,
          "warmup",
          count(0, MOST),
          "The iterations that each chain discards. Default: as many as the chains show that they need or, when the thinning is given, by the size of the problem.");

  /** The draws kept. */
  public static final Setting<Integer> DRAWS =
      declare(MODEL, "draws", count(1, MOST), 1000, "The draws that each chain keeps.");

  /** The iterations between draws. */
  public static final Setting<Integer> THIN =
      declare(
          MODEL,
          "thin",
          count(1, MOST),
          "The iterations between draws. Default: as many as the chains show that they need or, when the warm-up is given, by the size of the problem.");

  /** The draws after which a chain starts afresh, with a new warm-up. */
  public static final Setting<Integer> DRAWS_PER_START =
      declare(
          MODEL,
          "draws-per-start",
          count(20, MOST),
          "Start each chain afresh, with a new warm-up, after this many draws. Default: only where no length or chains are given, and the chains settle apart.");

  /** The settings above, which users give, in the order of the manual. */
  public static final List<Setting<?>> ALL = List.copyOf(KNOWN.values());

  /**
   * Which of a {@link org.ctmcmc.api.model.VectorLikelihood}'s etas a further forest adds to. By
   * default it is the one that has the forest's name, or else the first.
   */
  public static final Setting<Integer> ETA =
      declare(OWN, "eta", count(0, MOST), 0, "The eta that the forest adds to, counted from 0.");

  private static final Setting<String> MORE_GROUPS =
      declare(MODEL, "more-groups", COLUMNS, "The groupings after the first.");

  /** The classes of a {@link org.ctmcmc.api.model.Classification}, once a fit has listed them. */
  public static final Setting<String> CLASSES =
      declare(MODEL, "classes", NAME, "The classes, in order.");

  /** A treatment's untreated and treated values, and the share of rows treated. */
  public static final Setting<String> ARMS =
      declare(FITTED, "arms", NAME, "The coding of the treatment.");

  /** The forest whose probit is an estimated propensity. */
  public static final Setting<String> PROPENSITY_TREES =
      declare(FITTED, "propensity-trees", NAME, "The estimate of the propensity.");

  /** The name of each term beside the forests, and its columns. */
  public static final Setting<String> TERM_COLUMNS =
      declare(FITTED, "term-columns", NAME, "The terms' columns.");

  /** What each of those terms worked out from the training rows. */
  public static final Setting<String> TERM_CONSTANTS =
      declare(FITTED, "term-constants", NAME, "The terms' constants.");

  /** Set where the rules on each {@link #MONOTONE} column have a sampled weight. */
  public static final Setting<Boolean> MONOTONE_WEIGHTS =
      declare(FITTED, "monotone-weights", SET, "Monotone columns have weights.");

  /** The values of the event column that are causes, under {@link org.ctmcmc.api.model.Hazards}. */
  public static final Setting<String> CAUSES =
      declare(MODEL, "causes", NAME, "The causes, in order.");

  /** What such a family took from the training rows. */
  public static final Setting<String> HAZARD_CONSTANTS =
      declare(FITTED, "hazard-constants", NAME, "The calibration of the hazards.");

  /** The power on the working density of a quantile. */
  public static final Setting<Double> QUANTILE_POWER =
      declare(FITTED, "quantile-power", SIZE, "The power on a quantile's working density.");

  /** What a run notes of the parts that it was given as objects, to know them again. */
  public static final Setting<String> GIVEN_OBJECTS =
      declare(RUN, "given-objects", NAME, "The parts that were given as objects.");

  /** Set while a run is choosing its length, and its warm-up and thinning may still grow. */
  public static final Setting<Boolean> PROVISIONAL_LENGTH =
      declare(RUN, "provisional-length", SET, "The run is choosing its length.");

  /** Set while such a run may also choose {@link #DRAWS_PER_START}. */
  public static final Setting<Boolean> PROVISIONAL_STARTS =
      declare(RUN, "provisional-starts", SET, "The run may choose to start its chains afresh.");

  /** The number of groups in which a run's chains began: chain c starts with chain c mod this. */
  public static final Setting<Integer> SUPERCHAINS =
      declare(RUN, "superchains", count(2, MOST), "The groups of chains that share a start.");

  /** Set in a run that was thinned, to the verdict of the whole one in the engine's encoding. */
  public static final Setting<String> THINNED_FROM =
      declare(RUN, "thinned-from", NAME, "What is known of the whole run.");

  /** Set in a stepped chain whose program has replaced its offset. */
  public static final Setting<Boolean> STEPPED_OFFSET =
      declare(RUN, "stepped-offset", SET, "A program set the offset.");

  /** Set in a run of chains that a program stepped, within a model that ctmcmc does not know. */
  public static final Setting<Boolean> STEPPED =
      declare(RUN, "stepped", SET, "A program stepped the chains.");

  /** A further forest's setting is kept under the forest's name, this, and its own name. */
  private static final char OF = '/';

  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(values);
  }

  private static <T> Setting<T> declare(
      Scope scope, String name, Range<T> range, String description) {
    return declare(scope, name, range, null, description);
  }

  private static <T> Setting<T> declare(
      Scope scope, String name, Range<T> range, @Nullable T fallback, String description) {
    Setting<T> setting = new Setting<>(scope, name, range, fallback, description);
    KNOWN.put(name, setting);
    return setting;
  }

  /** Settings with nothing given. */
  public static Settings defaults() {
    return new Settings(new TreeMap<>());
  }

  /**
   * Settings from text, as {@link #toMap} gives it.
   *
   * @throws BadInputException for an unknown name or a value out of range
   */
  public static Settings of(Map<String, String> text) {

    Map<String, String> values = new TreeMap<>();
    text.forEach(
        (key, value) -> {
          int mark = key.lastIndexOf(OF);
          String name = key.substring(mark + 1);
          Setting<?> setting = KNOWN.get(name);
          if (setting == null) {
            throw new BadInputException(
                "there is no setting '" + name + "'" + Spelling.suggest(name, KNOWN.keySet()));
          }
          values.put(
              mark < 0 ? name : key(key.substring(0, mark), setting),
              String.valueOf(setting.parse(value)));
        });
    return new Settings(values);
  }

  /**
   * These settings with one changed.
   *
   * @throws BadInputException when the value is out of range
   */
  public <T> Settings with(Setting<T> setting, T value) {
    Map<String, String> changed = new TreeMap<>(values);
    changed.put(setting.name(), String.valueOf(setting.parse(String.valueOf(value))));
    return new Settings(changed);
  }

  /** These settings with all that others give, in the place of their own. */
  public Settings with(Settings others) {
    Map<String, String> all = new TreeMap<>(values);
    all.putAll(others.values);
    return new Settings(all);
  }

  /** These settings with the {@linkplain #list entries} of one changed. */
  public Settings withList(Setting<String> setting, List<String> entries) {
    if (entries.isEmpty()) {
      return without(setting);
    }
    if (setting == GROUP) {
      return with(GROUP, entries.get(0)).withList(MORE_GROUPS, entries.subList(1, entries.size()));
    }
    return with(
        setting,
        switch (setting.shape()) {
          case COLUMNS -> ColumnList.join(entries);
          case NAMES, COLUMN_SETS -> String.join(";", entries);
          default -> {
            if (entries.size() > 1) {
              throw new BadInputException(
                  Message.of("`" + setting + "` takes one value, not %s", entries));
            }
            yield entries.get(0);
          }
        });
  }

  /**
   * The entries of a setting, as its shape parts them. Those of {@link #GROUP} are all groupings.
   */
  public List<String> list(Setting<String> setting) {
    String text = values.get(setting.name());
    if (text == null) {
      return List.of();
    }
    if (setting == GROUP) {
      return Stream.concat(Stream.of(text), list(MORE_GROUPS).stream()).toList();
    }
    return switch (setting.shape()) {
      case COLUMNS -> ColumnList.split(text);
      case NAMES ->
          Stream.of(text.split(";", -1))
              .map(String::strip)
              .filter(name -> !name.isEmpty())
              .toList();
      case COLUMN_SETS -> List.of(text.split("(?<!\\\\);", -1));
      default -> List.of(text);
    };
  }

  /** These settings with one back at its default. */
  public Settings without(Setting<?> setting) {
    Map<String, String> fewer = new TreeMap<>(values);
    fewer.remove(setting.name());
    return new Settings(fewer);
  }

  /** These settings less those of the main forest or the model that have a scope. */
  public Settings without(Scope scope) {
    Map<String, String> fewer = new TreeMap<>(values);
    fewer.keySet().removeIf(key -> isOf(scope, key));
    return new Settings(fewer);
  }

  /** The columns in which the leaves of any forest have slopes. */
  public List<String> regressors() {
    return forests().stream()
        .flatMap(name -> forest(name).list(LINEAR_LEAVES).stream())
        .distinct()
        .toList();
  }

  private static boolean isOf(Scope scope, String key) {
    return KNOWN.containsKey(key) && KNOWN.get(key).scope() == scope;
  }

  private static String key(String forest, Setting<?> setting) {
    if (!forest.matches("[\\p{L}\\p{N}_.-]+")) {
      throw new BadInputException(
          "'%s' cannot name a forest: use letters, digits, dots, hyphens and underscores"
              .formatted(forest));
    }
    if (setting.scope() != INHERITED && setting.scope() != OWN) {
      throw new BadInputException(
          Message.of(
              "`" + setting + "` belongs to the whole model, and not to the forest '%s'", forest));
    }
    return forest.equals(MAIN_FOREST) ? setting.name() : forest + OF + setting.name();
  }

  /**
   * These settings with a forest added, or with more said of one. A forest may have its own {@link
   * #TREES}, {@link #SPLITS_ON}, {@link #ALGORITHM}, {@link #SOFT} and priors on trees, rules and
   * leaves, which are otherwise those of the main forest, but for objects of your own; and its own
   * {@link #MULTIPLIER}, {@link #ETA}, {@link #CENTRE}, {@link #LEAF_SD}, {@link #LINEAR_LEAVES}
   * and constraints, which never are.
   *
   * @param name letters, digits, dots, hyphens and underscores
   * @throws BadInputException for any other setting, or for none
   */
  public Settings withForest(String name, Settings own) {
    if (own.values.isEmpty()) {
      throw new BadInputException("the forest '" + name + "' needs a setting of its own");
    }
    Map<String, String> added = new TreeMap<>();
    own.values.forEach((setting, value) -> added.put(name + OF + setting, value));
    return with(of(added));
  }

  /** The names of the forests: the main one, and then any others in alphabetical order. */
  public List<String> forests() {
    Stream<String> others =
        values.keySet().stream()
            .filter(key -> key.indexOf(OF) >= 0)
            .map(key -> key.substring(0, key.indexOf(OF)))
            .distinct()
            .sorted();
    return Stream.concat(Stream.of(MAIN_FOREST), others).toList();
  }

  /**
   * The settings as one forest sees them: its own, in the place of the main forest's, with those of
   * the whole model.
   *
   * @throws BadInputException when there is no such forest
   */
  public Settings forest(String name) {
    List<String> names = forests();
    if (!names.contains(name)) {
      throw new BadInputException(
          "there is no forest '" + name + "'" + Spelling.suggest(name, names));
    }
    Map<String, String> seen = new TreeMap<>(values);
    seen.keySet().removeIf(key -> key.indexOf(OF) >= 0);
    if (!name.equals(MAIN_FOREST)) {
      seen.keySet().removeIf(key -> isOf(OWN, key));
      // A prior that was given as an object, and stands as name@class, suits one forest alone.
      Stream.of(TREE_PRIOR, VARIABLE_PRIOR, RULE_PRIOR, LEAF_PRIOR)
          .map(Setting::name)
          .filter(prior -> seen.getOrDefault(prior, "").split(":", 2)[0].contains("@"))
          .forEach(seen::remove);
      values.forEach(
          (key, value) -> {
            if (key.startsWith(name + OF)) {
              seen.put(key.substring(name.length() + 1), value);
            }
          });
    }
    return new Settings(seen);
  }

  /** Whether the main forest has hard rules and constant leaves. */
  public boolean isStepwise() {
    return !find(SOFT).orElse(false) && find(LINEAR_LEAVES).isEmpty();
  }

  /** The value given, or else the default; empty when there is neither. */
  public <T> Optional<T> find(Setting<T> setting) {
    String text = values.get(setting.name());
    return text == null ? setting.defaultValue() : Optional.of(setting.parse(text));
  }

  /** The value given, or else the default. There must be one. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(() -> new IllegalStateException("'" + setting + "' is not set"));
  }

  /**
   * The values given, as text by name. Those of a further forest are named as in {@code b/trees}.
   */
  public Map<String, String> toMap() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
