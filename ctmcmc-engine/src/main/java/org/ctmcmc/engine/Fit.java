package org.ctmcmc.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Setting;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.length.Schedule;
import org.ctmcmc.engine.internal.prepare.Calibration;
import org.ctmcmc.engine.internal.prepare.Classes;
import org.ctmcmc.engine.internal.prepare.DataHash;
import org.ctmcmc.engine.internal.prepare.Events;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.run.HeapCheck;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;

/** A model and its data, checked and ready to sample, with the description that a store keeps. */
record Fit(RunInfo info, Problem problem) {
  /** Seeds stay below this, so that they are short to type and exact in any JSON reader. */
  private static final long RANDOM_SEEDS = 1_000_000_000_000L;

  /** A new fit to rows that all have a response. */
  static Fit of(
      Table table,
      String response,
      Settings given,
      Optional<Goal> goal,
      PartResolver parts,
      int threads,
      boolean drawsOnHeap) {
    Settings settings = withChoices(given, table, response, parts);
    Likelihood likelihood = parts.likelihood(settings);
    Schema schema = Training.schema(table, response, settings, likelihood);
    if (settings.get(Settings.MIN_LEAF) > table.rows()) {
      throw new BadInputException(
          Message.of("`min-leaf` cannot exceed the %d rows of %s", table.rows(), table.source()));
    }
    HeapCheck.require(table, schema, settings, threads, drawsOnHeap);
    Observations observations = Training.observations(table, table, schema, settings, likelihood);
    double[] offset = Training.offset(table, settings);
    settings = new Calibration(table, schema, likelihood, observations, offset).fill(settings);
    BinnedData data = BinnedData.of(schema.predictors(), table);
    Model model = parts.model(settings, likelihood, data, observations, offset);
    settings = Schedule.withDefaults(model.with(spelledOut(settings)), goal);
    // Again, since a run that chooses its length holds draws back.
    HeapCheck.require(table, schema, settings, threads, drawsOnHeap);
    return new Fit(
        new RunInfo(settings, schema, table.rows(), DataHash.of(table), Ctmcmc.version()),
        Problem.of(model.with(settings), Hardware.DEFAULT));
  }

  /** Some settings, with a family, a seed and the coding of events if they have none. */
  static Settings withChoices(Settings given, Table table, String response, PartResolver parts) {
    Settings settings = given;
    if (given.find(Settings.FAMILY).isEmpty()) {
      boolean binary = Classes.isTwoValued(table.column(response));
      settings = settings.with(Settings.FAMILY, binary ? "probit" : "gaussian");
    }
    if (given.find(Settings.SEED).isEmpty()) {
      settings = settings.with(Settings.SEED, ThreadLocalRandom.current().nextLong(RANDOM_SEEDS));
    }
    return Events.fill(settings, table, parts.likelihood(settings));
  }

  /** The fit that a stored run describes. Nothing is worked out afresh. */
  static Fit of(RunInfo info, Table table, PartResolver parts, int threads, boolean drawsOnHeap) {
    if (!DataHash.of(table).equals(info.dataHash())) {
      throw new BadInputException("this run is damaged: its data are not those that it began with");
    }
    Settings settings = info.settings();
    Likelihood likelihood = parts.likelihood(settings);
    HeapCheck.require(table, info.schema(), settings, threads, drawsOnHeap);
    return new Fit(
        info,
        Problem.of(
            parts.model(
                settings,
                likelihood,
                BinnedData.of(info.schema().predictors(), table),
                Training.observations(table, table, info.schema(), settings, likelihood),
                Training.offset(table, settings)),
            Hardware.DEFAULT));
  }

  /** The settings with each default written in, so that a saved run outlasts a change of one. */
  private static Settings spelledOut(Settings settings) {
    Map<String, String> all = new HashMap<>();
    for (Setting<?> setting : Settings.ALL) {
      settings.find(setting).ifPresent(value -> all.put(setting.name(), value.toString()));
    }
    return Settings.of(all);
  }
}
