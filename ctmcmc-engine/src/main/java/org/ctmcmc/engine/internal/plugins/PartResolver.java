package org.ctmcmc.engine.internal.plugins;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.internal.TextList;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Classification;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.ColumnList;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.term.ForestMove;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.ModelFactory;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.response.Heteroskedastic;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.ForestPriors;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.prior.MonotonePrior;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.spec.HazardSettings;
import org.ctmcmc.engine.internal.spec.Spec;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.model.internal.InteractionLimit;
import org.ctmcmc.engine.model.internal.Monotone;
import org.ctmcmc.engine.term.BuiltInTerms;

/**
 * Turns the names in a fit's settings into the parts of its model. A part that was given as an
 * object stands in the settings as its label, {@code name@class}.
 *
 * @param given the parts that were given as objects, by label
 * @param saved whether the settings are those of a stored run, which changes what is wrong with an
 *     unknown name
 */
public record PartResolver(Plugins catalogue, Map<String, Object> given, boolean saved)
    implements ModelFactory {
  /** Our moves take no arguments, so their class says all. The engine does not depend on them. */
  private static final Map<String, String> OUR_MOVES =
      Map.of(
          "org.ctmcmc.moves.Rotate",
          "rotate",
          "org.ctmcmc.moves.Perturb",
          "perturb",
          "org.ctmcmc.moves.ChangeOfVariable",
          "change-variable");

  private static final String SOFT = "soft";

  /** The label of an object. A lambda's class has no lasting name, so its host's stands in. */
  public static String label(String name, Object part) {
    return name + "@" + part.getClass().getName().replaceFirst("\\$\\$Lambda.*", "");
  }

  static boolean isLabel(String choice) {
    return Choice.name(choice).contains("@");
  }

  /** The plug-in that builds the object of this label, if it is one of our moves. */
  static Optional<String> ourMove(String label) {
    return Optional.ofNullable(OUR_MOVES.get(label.substring(label.indexOf('@') + 1)));
  }

  /** The moves beside the sampler's own, by name. */
  static Map<String, String> chosenMoves(Settings settings) {
    Map<String, String> chosen = new TreeMap<>();
    settings
        .list(Settings.MOVES)
        .forEach(choice -> chosen.put(Choice.name(choice).split("@", 2)[0], choice));
    return chosen;
  }

  /** The given objects that some settings use, and that no plug-in would build in their place. */
  public Map<String, Object> neededObjects(Settings settings) {
    Set<String> used = new HashSet<>(settings.toMap().values());
    used.addAll(chosenMoves(settings).values());
    used.addAll(settings.list(Settings.TERMS));
    return Maps.filterKeys(given, label -> used.contains(label) && ourMove(label).isEmpty());
  }

  /** This resolver, for the settings of a stored run. */
  public PartResolver forSavedRun() {
    return new PartResolver(catalogue, given, true);
  }

  /** The family, with any varying noise, classes or causes. */
  public Likelihood likelihood(Settings settings) {
    Likelihood family = create(Likelihood.class, settings.get(Settings.FAMILY), settings);
    if (settings.find(Settings.VARIANCE_TREES).isPresent()) {
      return Heteroskedastic.of(family, settings);
    }
    if (family instanceof Hazards hazards) {
      return HazardSettings.applyTo(hazards, settings);
    }
    Optional<String> classes = settings.find(Settings.CLASSES);
    return family instanceof Classification several && classes.isPresent()
        ? several.withClasses(TextList.split(classes.get()))
        : family;
  }

  /** The terms beside the forests, by name: the built-in ones, and then any others. */
  public Map<String, Term> terms(Settings settings) {
    List<Map.Entry<String, Term>> all = new ArrayList<>(BuiltInTerms.of(settings));
    for (String choice : settings.list(Settings.TERMS)) {
      all.add(
          Map.entry(
              isLabel(choice) ? choice.split("@", 2)[0] : choice,
              create(Term.class, choice, settings)));
    }
    Map<String, Term> terms = new LinkedHashMap<>();
    for (Map.Entry<String, Term> term : all) {
      if (terms.put(term.getKey(), term.getValue()) != null) {
        throw new BadInputException("the model has two terms named '" + term.getKey() + "'");
      }
    }
    return terms;
  }

  /** The terms of a fit, which must read the columns that they did. */
  public List<FittedTerm> fittedTerms(Settings settings) {
    Map<String, Term> terms = terms(settings);
    Map<String, Map<String, Term.Role>> stored = new TermLayout(settings).terms();
    if (!stored.equals(Maps.transformValues(terms, Term::columns))) {
      throw new BadInputException(
          "the terms are not those that this run was fitted with, which read %s; give the same, or fit again"
              .formatted(stored));
    }
    return FittedTerm.of(terms, settings);
  }

  /** Any terms whose constants the settings lack are calibrated now. */
  @Override
  public Model model(
      Settings settings,
      Likelihood likelihood,
      Table table,
      BinnedData data,
      Observations observations,
      double[] offset) {
    Likelihood started =
        Contract.present(
            likelihood.startingFrom(observations), "likelihood", likelihood, "startingFrom");
    Model forests =
        new Model(
            Spec.of(settings),
            data,
            observations,
            offset,
            started instanceof AdditiveNoise noise
                ? noise.withNoisePrior(
                    create(NoisePrior.class, settings.get(Settings.SIGMA_PRIOR), settings))
                : started,
            settings.forests().stream()
                .map(
                    name ->
                        forest(
                            name,
                            settings.forest(name),
                            table,
                            Forests.seenBy(name, settings, data),
                            data.predictors()))
                .toList());
    TermRows rows = new TermRows(table, data, settings);
    boolean sized = Responses.of(likelihood).isCount();
    Supplier<Rows> counted =
        () ->
            rows.select(
                IntStream.range(0, data.rows())
                    .filter(
                        row ->
                            observations.weight(row) > 0
                                && !(sized && observations.auxiliary(row) == 0))
                    .toArray());
    double scale = forests.priorSd(forests.forests().get(0));
    boolean calibrated = settings.find(Settings.TERM_CONSTANTS).isPresent();
    List<FittedTerm> terms =
        fittedTerms(settings).stream()
            .map(
                term ->
                    calibrated
                        ? term
                        : new FittedTerm(
                            term.name(), term.term(), term.term().calibrate(counted.get(), scale)))
            .toList();
    return forests.with(terms, rows).with(Spec.of(FittedTerm.write(terms, settings)));
  }

  /** The names in a forest's settings are those of all predictors, whichever it may use. */
  private ForestModel forest(
      String name, Settings settings, Table table, BinnedData data, List<Predictor> all) {
    VariablePrior variables =
        create(VariablePrior.class, settings.get(Settings.VARIABLE_PRIOR), settings);
    Optional<LeafConstraint> chosen = constraint(settings, all);
    LeafConstraint within = chosen.orElse((leaf, other) -> Double.POSITIVE_INFINITY);
    Optional<Monotone> monotone =
        settings.find(Settings.MONOTONE).map(text -> new Monotone(text, all, within));
    ForestPriors priors =
        new ForestPriors(
            create(TreePrior.class, settings.get(Settings.TREE_PRIOR), settings),
            Contract.present(
                variables.preparedFor(data.predictors()),
                "variable prior",
                variables,
                "preparedFor"),
            rules(settings, all),
            create(LeafPrior.class, settings.get(Settings.LEAF_PRIOR), settings),
            monotone.map(LeafConstraint.class::cast).or(() -> chosen),
            monotone
                .filter(order -> settings.find(Settings.MONOTONE_WEIGHTS).isPresent())
                .map(Monotone::variables)
                .orElse(List.of()),
            MonotonePrior.widest(settings.get(Settings.TREES)));
    double[] multiplier = Forests.multiplier(table, settings);
    return settings.isStepwise()
        ? new ForestModel(name, data, multiplier, priors, moves(settings, data))
        : new ForestModel(
            name, data, multiplier, priors, Map.of(), Optional.of(forestMove(settings)));
  }

  /** What samples a forest of soft rules or linear leaves. */
  public ForestMove forestMove(Settings forest) {
    if (catalogue.find(ForestMove.class, SOFT).isEmpty()) {
      throw new BadInputException(
          Message.of("`soft` and `linear-leaves` need the module ctmcmc-soft"));
    }
    return catalogue.create(ForestMove.class, SOFT, forest);
  }

  private Optional<RulePrior> rules(Settings settings, List<Predictor> predictors) {
    Optional<RulePrior> chosen =
        settings
            .find(Settings.RULE_PRIOR)
            .map(choice -> create(RulePrior.class, choice, settings))
            .map(
                prior ->
                    Contract.present(
                        prior.preparedFor(predictors), "rule prior", prior, "preparedFor"));
    Optional<Integer> order = settings.find(Settings.INTERACTION_ORDER);
    List<String> groups = settings.list(Settings.INTERACTION_GROUPS);
    return order.isEmpty() && groups.isEmpty()
        ? chosen
        : Optional.of(
            InteractionLimit.of(
                order.orElse(Integer.MAX_VALUE),
                groups.stream().map(ColumnList::split).toList(),
                predictors,
                chosen.orElseGet(() -> new RulePrior() {})));
  }

  private Optional<LeafConstraint> constraint(Settings settings, List<Predictor> predictors) {
    return settings
        .find(Settings.LEAF_CONSTRAINT)
        .map(choice -> create(LeafConstraint.class, choice, settings))
        .map(
            limits ->
                Contract.present(
                    limits.preparedFor(predictors), "leaf constraint", limits, "preparedFor"));
  }

  private Map<String, MoveGenerator> moves(Settings settings, BinnedData data) {
    Map<String, String> choices = new TreeMap<>();
    ownMoves(settings.get(Settings.SAMPLER)).forEach(name -> choices.put(name, name));
    choices.putAll(chosenMoves(settings));
    absentMoves(settings).forEach(choices::remove);
    Map<String, MoveGenerator> moves = new TreeMap<>();
    choices.forEach(
        (name, choice) -> {
          MoveGenerator move = move(name, choice, settings).preparedFor(data);
          moves.put(name, Contract.present(move, "move", name, "preparedFor"));
        });
    return moves;
  }

  private List<String> absentMoves(Settings settings) {
    return ownMoves(settings.get(Settings.SAMPLER)).stream()
        .filter(name -> !chosenMoves(settings).containsKey(name))
        .filter(name -> catalogue.find(MoveGenerator.class, name).isEmpty())
        .toList();
  }

  /** Refuses one of the paper's samplers that lacks its moves, and warns of the default. */
  public void requireOwnMoves(Settings settings) {
    SamplerKind sampler = settings.get(Settings.SAMPLER);
    List<String> absent = absentMoves(settings);
    if (!absent.isEmpty()
        && settings.forests().stream().map(settings::forest).anyMatch(Settings::isStepwise)) {
      String lack =
          "the sampler %s lacks the moves %s; add the module ctmcmc-moves-rotate"
              .formatted(sampler, absent);
      if (sampler != SamplerKind.AUTO) {
        throw new BadInputException(lack);
      }
      Warn.log("moves-absent", "{}, or it will mix slowly", lack);
    }
  }

  /** One of ours that was given as an object need not be given again. */
  private MoveGenerator move(String name, String choice, Settings settings) {
    boolean isGiven = given.keySet().stream().anyMatch(label -> label.startsWith(name + "@"));
    return create(MoveGenerator.class, isGiven ? choice : ourMove(choice).orElse(choice), settings);
  }

  /**
   * Refuses to go on with a chain whose own moves have since come onto the class path, or left it.
   */
  public static void requireSameMoves(ChainState saved, Model model) {
    List<String> used = saved.moves().stream().map(MoveCount::name).toList();
    for (String name : ownMoves(model.spec().sampler())) {
      if (used.contains(name)
          != model.forests().stream().anyMatch(forest -> forest.moves().containsKey(name))) {
        throw new BadInputException(
            "this run began %1$s the move '%2$s', so resume it %1$s the module ctmcmc-moves-rotate"
                .formatted(used.contains(name) ? "with" : "without", name));
      }
    }
  }

  private static List<String> ownMoves(SamplerKind sampler) {
    return switch (sampler) {
      case CT_A, RJ_A -> List.of();
      case CT_B, RJ_B -> List.of("rotate");
      case AUTO, CT_C, RJ_C -> List.of("rotate", "perturb", "change-variable");
    };
  }

  private <T> T create(Class<T> port, String choice, Settings settings) {
    Object part = given.get(choice);
    if (port.isInstance(part)) {
      return port.cast(part);
    }
    String name = Choice.name(choice);
    if (saved && isLabel(choice)) {
      throw new BadInputException(
          "this run needs the %s %s, which was given as an object; use it from Java, with a builder that is given the same"
              .formatted(Plugins.kind(port), name));
    }
    if (saved && catalogue.find(port, name).isEmpty()) {
      throw new BadInputException(
          Message.of(
              "this run needs the %s '%s' from a plug-in that is not loaded; give its jar with `Ctmcmc.Builder.classLoader`, or put it on the class path",
              Plugins.kind(port), name));
    }
    return catalogue.create(port, choice, settings);
  }
}
