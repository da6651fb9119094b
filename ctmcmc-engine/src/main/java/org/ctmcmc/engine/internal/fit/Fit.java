package org.ctmcmc.engine.internal.fit;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.internal.ForestText;
import org.ctmcmc.api.internal.TermLayout;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.move.PairMove;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.length.Schedule;
import org.ctmcmc.engine.internal.plugins.PartResolver;
import org.ctmcmc.engine.internal.predict.NewRows;
import org.ctmcmc.engine.internal.predict.Response;
import org.ctmcmc.engine.internal.prepare.Calibration;
import org.ctmcmc.engine.internal.prepare.Classes;
import org.ctmcmc.engine.internal.prepare.Combinations;
import org.ctmcmc.engine.internal.prepare.DataHash;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.internal.prepare.GridPilot;
import org.ctmcmc.engine.internal.prepare.Orders;
import org.ctmcmc.engine.internal.prepare.Propensities;
import org.ctmcmc.engine.internal.prepare.PropensityFit;
import org.ctmcmc.engine.internal.prepare.SoftSettings;
import org.ctmcmc.engine.internal.prepare.SuspectPredictors;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.prepare.Treatments;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.run.HeapCheck;
import org.ctmcmc.engine.internal.run.TakenNames;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafProblem;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.spec.Spec;
import org.ctmcmc.engine.internal.spec.Version;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.internal.stepped.ChainData;
import org.ctmcmc.engine.internal.store.Threads;
import org.ctmcmc.engine.model.internal.LevelList;

/**
 * A model and its data, checked and ready to sample, with the description and the table that a
 * store keeps.
 */
public record Fit(RunInfo info, Table table, Model model) {

  /** Seeds stay below this, so that they are short to type and exact in any JSON reader. */
  private static final long RANDOM_SEEDS = 1_000_000_000_000L;

  /** A new fit to rows that all have a response. */
  public static Fit of(
      Table answered,
      String response,
      Settings given,
      Optional<Goal> goal,
      PartResolver parts,
      Threads threads,
      HeapCheck heap) {
    Settings settings = withChoices(given, answered, response, parts);
    Response kind = Responses.of(parts.likelihood(settings));
    Table table =
        Orders.asCodes(
            TermRows.withGroupsAsLevels(answered, settings), response, settings, kind.family());
    Schema schema = Training.schema(table, response, settings, kind);
    if (settings.get(Settings.MIN_LEAF) > table.rows()) {
      throw new BadInputException(
          Message.of("`min-leaf` cannot exceed the %d rows of %s", table.rows(), table.source()));
    }
    SoftSettings.requireRegressors(table, schema, settings, kind);
    heap.require(table, schema, settings);
    Observations observations =
        Training.observations(table, Suppliers.ofInstance(table), schema, settings, kind);
    SuspectPredictors.warn(table, schema, settings);
    schema = GridPilot.refine(schema, table, settings, kind, parts);
    double[] offset = Training.offset(table, settings);
    if (settings.find(Settings.TREATMENT).isPresent()
        && settings.find(Settings.PROPENSITY).isEmpty()) {
      String trees =
          ForestText.write(PropensityFit.of(table, schema, settings, kind, parts, threads));
      Column estimate =
          Propensities.estimated(ForestText.read(trees), BinnedData.of(schema.predictors(), table));
      settings = settings.with(Settings.PROPENSITY_TREES, trees);
      table = table.with(estimate);
      schema = Propensities.add(schema, estimate);
    }
    settings =
        kind.calibrated(
            new Calibration(table, schema, settings, kind, observations, parts), settings);
    BinnedData data = BinnedData.of(schema.predictors(), table);
    kind.warn(schema, data, observations);
    parts.requireOwnMoves(settings);
    Model model =
        parts.model(settings, parts.likelihood(settings), table, data, observations, offset);
    SoftSettings.require(model);
    TakenNames.require(model);
    requireSamplable(model);
    if (settings.find(Settings.MONOTONE).isPresent()) {
      Forests.warnOfPartialMonotony(
          settings, Responses.of(model.likelihood()).outputs().size() > 1);
    }
    Propensities.poorOverlap(table, settings, kind).ifPresent(Warn::log);
    settings =
        Schedule.withDefaults(
            model.with(Spec.of(spelledOut(model.spec().settings()))), given, goal);
    // Again, since a run that chooses its length holds draws back.
    heap.require(table, schema, settings);
    return new Fit(
        new RunInfo(settings, schema, table.rows(), DataHash.of(table), Version.TEXT),
        table,
        model.with(Spec.of(settings)));
  }

  /**
   * Some settings, with a family, a seed, the coding of classes, events and treatment, and the
   * forests that those call for, if they have none.
   */
  public static Settings withChoices(
      Settings given, Table table, String response, PartResolver parts) {
    Settings settings = TermLayout.write(parts.terms(given), given.without(Setting.Scope.FITTED));
    settings = SoftSettings.withDefaults(settings, parts::forestMove);
    if (given.forests().stream()
        .anyMatch(name -> given.forest(name).find(Settings.MONOTONE).isPresent())) {
      settings = settings.with(Settings.MONOTONE_WEIGHTS, true);
    }
    settings = settings.with(Settings.FAMILY, family(given, table.column(response), parts));
    if (given.find(Settings.SEED).isEmpty()) {
      settings = settings.with(Settings.SEED, ThreadLocalRandom.current().nextLong(RANDOM_SEEDS));
    }
    settings = Responses.of(parts.likelihood(settings)).coded(settings, table, response);
    Response kind = Responses.of(parts.likelihood(settings));
    Combinations.require(settings, kind);
    return Forests.withEtas(Treatments.fill(settings, table, kind), kind.family());
  }

  /**
   * The family that was given or suits a response. One that takes levels gets those of an ordered
   * one.
   */
  private static String family(Settings given, Column response, PartResolver parts) {
    int levels = response.isOrdered() ? response.levels().size() : 0;
    String ofText = response.type() == ColumnType.CATEGORICAL ? "multinomial" : "gaussian";
    String family =
        given
            .find(Settings.FAMILY)
            .orElseGet(
                () -> levels > 2 ? "ordinal" : Classes.isTwoValued(response) ? "probit" : ofText);
    boolean takesLevels =
        parts
            .catalogue()
            .find(Likelihood.class, family)
            .filter(plugin -> "".equals(plugin.options().get("levels")))
            .isPresent();
    return takesLevels && levels > 1
        ? family + ":levels=" + LevelList.write(response.levels())
        : family;
  }

  /** The fit that a stored run describes. Nothing is worked out afresh. */
  public static Fit of(RunInfo info, Table table, PartResolver parts, HeapCheck heap) {
    if (!DataHash.of(table).equals(info.dataHash())) {
      throw new BadInputException("this run is damaged: its data are not those that it began with");
    }
    heap.require(table, info.schema(), info.settings());
    parts.requireOwnMoves(info.settings());
    return new Fit(
        info, table, model(info, table, BinnedData.of(info.schema().predictors(), table), parts));
  }

  /** The model of a described run, from its bins and its columns that have other roles. */
  static Model model(RunInfo info, Table table, BinnedData bins, PartResolver parts) {
    Settings settings = info.settings();
    Likelihood likelihood = parts.likelihood(settings);
    return parts.model(
        settings,
        likelihood,
        table,
        bins,
        Training.observations(
            table, () -> table, info.schema(), settings, Responses.of(likelihood)),
        Training.offset(table, settings));
  }

  /** Indexes the rows. */
  public Problem problem() {
    return Problem.of(model, Hardware.DEFAULT);
  }

  /** The problem of a stepped chain's present data, under its settings and encoding. */
  public static Problem problemOf(ChainData data, PartResolver parts) {
    Settings settings = data.info().settings();
    BinnedData bins = new NewRows(data.info()).encode(data.table()).all();
    return Problem.of(
        parts.model(
            settings,
            parts.likelihood(settings),
            data.table(),
            bins,
            data.observations(),
            data.offset()),
        Hardware.DEFAULT);
  }

  private static void requireSamplable(Model model) {
    for (FittedTerm term : model.terms()) {
      if (term.term().needsNormalProblem()
          && LeafProblem.Kind.of(model, model.forests().get(0)) != LeafProblem.Kind.GAUSSIAN) {
        throw new BadInputException(
            "the term '%s' needs a family that is Gaussian given latent variables, which %s is not on these data"
                .formatted(term.name(), model.spec().settings().get(Settings.FAMILY)));
      }
    }
    for (ForestModel forest : model.forests()) {
      if (forest.priors().constraint().isPresent() && model.spec().scans()) {
        throw new BadInputException(
            Message.of(
                "`monotone` and `leaf-constraint` cannot be used with `sampler=%s`, whose rates take leaves one at a time; use `sampler=auto` or one of reversible jump",
                model.spec().sampler()));
      }
      forest
          .moves()
          .forEach(
              (name, move) -> {
                if (move instanceof PairMove && model.spec(forest).trees() < 2) {
                  throw new BadInputException(
                      Message.of(
                          "the move '%s' changes two trees at once, so `trees` must be 2 or more",
                          name));
                }
              });
    }
  }

  /** The settings with each default written in, so that a saved run outlasts a change of one. */
  private static Settings spelledOut(Settings settings) {
    Map<String, String> defaults = new HashMap<>();
    Settings.ALL.forEach(
        setting ->
            setting
                .defaultValue()
                .ifPresent(value -> defaults.put(setting.name(), value.toString())));
    return Settings.of(defaults).with(settings.without(Setting.Scope.RUN).without(Settings.ETA));
  }
}
