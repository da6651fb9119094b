package org.ctmcmc.api.run;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.message.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The immutable settings of a fit, which can be written out as text.
 *
 * <p>A likelihood, prior or move is named as {@code name} or {@code name:key=value,key=value}.
 */
public final class Settings {
  private static final int MOST = 1_000_000_000;

  /** The likelihood. */
  public static final Setting<String> FAMILY =
      Setting.text(
          "family", "The likelihood. Default: probit for a two-valued response, else gaussian.");

  /** The class whose probability is modelled. */
  public static final Setting<String> POSITIVE =
      Setting.text(
          "positive",
          "The value of a two-valued response whose probability is modelled. Default: 1, true, yes, or else the value that sorts last.");

  /** The value that marks an event, in a survival model. */
  public static final Setting<String> EVENT_VALUE =
      Setting.text(
          "event-value",
          "The value of a survival model's event column that marks an event. Default: the larger number, true, yes, or a word such as dead.");

  /** The column of precision weights. */
  public static final Setting<String> WEIGHTS =
      Setting.text("weights", "A column of precision weights: row i has variance sigma^2 / w[i].");

  /** The column of offsets. */
  public static final Setting<String> OFFSET =
      Setting.text("offset", "A column that is added to f, on the scale of the link.");

  /** The number of trees. */
  public static final Setting<Integer> TREES =
      Setting.count("trees", "The number of trees.", 1, 1_000_000).byDefault(200);

  /** The number of evenly spaced cuts. */
  public static final Setting<Integer> CUTS =
      Setting.count(
          "cuts",
          "Exactly this many evenly spaced cuts on each numeric column. Default: up to 100, or more for large counts, placed by the data.",
          1,
          Predictor.MAX_VALUES);

  /** The fewest rows in a leaf. */
  public static final Setting<Integer> MIN_LEAF =
      Setting.count("min-leaf", "The fewest training rows in a leaf.", 0, MOST).byDefault(1);

  /** The prior on a tree's shape. */
  public static final Setting<String> TREE_PRIOR =
      Setting.text("tree-prior", "The prior on a tree's shape.").byDefault("power");

  /** Alpha of the tree prior. */
  public static final Setting<Double> SPLIT_BASE =
      Setting.number(
              "split-base",
              "Alpha: a node at depth d splits with prior probability alpha / (1 + d)^beta.",
              "above 0 and below 1",
              x -> 0 < x && x < 1)
          .byDefault(0.95);

  /** Beta of the tree prior. */
  public static final Setting<Double> SPLIT_POWER =
      Setting.number("split-power", "Beta of the tree prior.", "0 or more", x -> x >= 0)
          .byDefault(2.0);

  /** The prior on a rule's variable. */
  public static final Setting<String> VARIABLE_PRIOR =
      Setting.text("variable-prior", "The prior on a rule's variable.").byDefault("uniform");

  /** The prior on leaf values. */
  public static final Setting<String> LEAF_PRIOR =
      Setting.text("leaf-prior", "The prior on leaf values.").byDefault("normal");

  /** The prior mean of f. */
  public static final Setting<Double> CENTRE =
      Setting.number(
          "centre",
          "The prior mean of f, on the scale of the link. Default: from the data.",
          "a number",
          x -> true);

  /** The prior standard deviation of a leaf value. */
  public static final Setting<Double> LEAF_SD =
      Setting.positive(
          "leaf-sd", "The prior standard deviation of a leaf value. Default: from the data.");

  /** The prior on sigma. */
  public static final Setting<String> SIGMA_PRIOR =
      Setting.text("sigma-prior", "The prior on sigma.").byDefault("inverse-chi-squared");

  /** The degrees of freedom of the prior on sigma. */
  public static final Setting<Double> SIGMA_DF =
      Setting.positive("sigma-df", "The df in the prior sigma^2 ~ df scale^2 / chi^2(df).")
          .byDefault(3.0);

  /** The scale of the prior on sigma. */
  public static final Setting<Double> SIGMA_SCALE =
      Setting.positive(
          "sigma-scale", "The scale in the prior on sigma. Default: from least squares.");

  /** Whether to leave the likelihood out. */
  public static final Setting<Boolean> PRIOR_ONLY =
      Setting.choice(
              "prior-only",
              "Leave the likelihood out, and so sample the prior.",
              List.of(false, true))
          .byDefault(false);

  /** The sampler. */
  public static final Setting<SamplerKind> SAMPLER =
      Setting.choice(
              "sampler",
              "auto, or one of the paper's: ct-a, ct-b, ct-c, rj-a, rj-b, rj-c.",
              List.of(SamplerKind.values()))
          .byDefault(SamplerKind.AUTO);

  /** The paper's Algorithm 1 or 2. */
  public static final Setting<Integer> ALGORITHM =
      Setting.count(
          "algorithm",
          "1 keeps leaf values in the state, 2 integrates them out. Default: 2 where the model allows.",
          1,
          2);

  /** Moves beside the sampler's own. */
  public static final Setting<String> MOVES =
      Setting.text("move", "Moves to use beside the sampler's own, separated by semicolons.");

  /** The paper's alpha. */
  public static final Setting<Double> BIRTH_DEATH_SHARE =
      Setting.number(
              "birth-death-share",
              "The share of birth and death, against rotation, in the paper's B and C samplers.",
              "above 0 and below 1",
              x -> 0 < x && x < 1)
          .byDefault(0.5);

  /** Whether a one-tree ct sampler is read at regular times. */
  public static final Setting<Boolean> REGULAR_TIMES =
      Setting.choice(
              "regular-times",
              "Read a one-tree ct sampler at regular times, for equally weighted draws, instead of weighting its events by waiting time.",
              List.of(false, true))
          .byDefault(false);

  /** The number of chains. */
  public static final Setting<Integer> CHAINS =
      Setting.count("chains", "The number of chains.", 1, 10_000).byDefault(4);

  /** The seed. */
  public static final Setting<Long> SEED =
      Setting.of(
          "seed",
          "The same seed gives the same draws, on any number of threads. Default: random, and recorded.",
          "a whole number",
          Long::valueOf,
          seed -> true);

  /** The iterations discarded. */
  public static final Setting<Integer> WARMUP =
      Setting.count(
          "warmup",
          "The iterations that each chain discards. Default: as many as the chains show that they need or, when the thinning is given, by the size of the problem.",
          0,
          MOST);

  /** The draws kept. */
  public static final Setting<Integer> DRAWS =
      Setting.count("draws", "The draws that each chain keeps.", 1, MOST).byDefault(1000);

  /** The iterations between draws. */
  public static final Setting<Integer> THIN =
      Setting.count(
          "thin",
          "The iterations between draws. Default: as many as the chains show that they need or, when the warm-up is given, by the size of the problem.",
          1,
          MOST);

  /**
   * What a run notes of the parts that it was given as objects, to know them again. The engine
   * writes it, and so it is not among {@link #ALL}.
   */
  public static final Setting<String> GIVEN_OBJECTS =
      Setting.text("given-objects", "The parts that were given as objects.");

  /**
   * Set while a run is choosing its length, and its warm-up and thinning may still grow. The engine
   * writes it, and so it is not among {@link #ALL}.
   */
  public static final Setting<Boolean> PROVISIONAL_LENGTH =
      Setting.choice("provisional-length", "The run is choosing its length.", List.of(true));

  /**
   * The number of groups in which a run's chains began: chain c shares its start with chain c mod
   * this. The engine writes it where they did, and so it is not among {@link #ALL}.
   */
  public static final Setting<Integer> SUPERCHAINS =
      Setting.count("superchains", "The groups of chains that share a start.", 2, MOST);

  /** Every setting that users give, in the order of the manual. */
  public static final List<Setting<?>> ALL =
      List.of(
          FAMILY,
          POSITIVE,
          EVENT_VALUE,
          WEIGHTS,
          OFFSET,
          TREES,
          CUTS,
          MIN_LEAF,
          TREE_PRIOR,
          SPLIT_BASE,
          SPLIT_POWER,
          VARIABLE_PRIOR,
          LEAF_PRIOR,
          CENTRE,
          LEAF_SD,
          SIGMA_PRIOR,
          SIGMA_DF,
          SIGMA_SCALE,
          PRIOR_ONLY,
          SAMPLER,
          ALGORITHM,
          MOVES,
          BIRTH_DEATH_SHARE,
          REGULAR_TIMES,
          CHAINS,
          SEED,
          WARMUP,
          DRAWS,
          THIN);

  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = Collections.unmodifiableMap(values);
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
    Map<String, Setting<?>> known =
        Stream.concat(ALL.stream(), Stream.of(GIVEN_OBJECTS, PROVISIONAL_LENGTH, SUPERCHAINS))
            .collect(Collectors.toMap(Setting::name, setting -> setting));
    Map<String, String> values = new TreeMap<>();
    text.forEach(
        (name, value) -> {
          Setting<?> setting = known.get(name);
          if (setting == null) {
            throw new BadInputException(
                "there is no setting '" + name + "'" + Spelling.suggest(name, known.keySet()));
          }
          values.put(name, String.valueOf(setting.parse(value)));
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

  /** The values given, as text by name. */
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
