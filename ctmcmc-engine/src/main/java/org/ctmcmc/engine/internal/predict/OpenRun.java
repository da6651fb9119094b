package org.ctmcmc.engine.internal.predict;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.rows.MergedForest;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.FittedTerm;
import org.ctmcmc.engine.internal.store.ChainLengths;
import org.ctmcmc.engine.internal.store.Threads;
import org.ctmcmc.engine.internal.survival.CensoredTimes;

/**
 * A stored run with the parts that give its draws their meaning.
 *
 * @param terms those beside the forests
 * @param threads on which to read it
 * @param times its {@link #followUp}, once that has been asked for
 * @param merged its {@link #meanForests}, likewise
 * @param flat its {@link #flatDraws}, likewise
 */
public record OpenRun(
    StoredRun stored,
    Response response,
    List<FittedTerm> terms,
    Threads threads,
    Memo<Optional<CensoredTimes>> times,
    Memo<Optional<List<MergedForest>>> merged,
    Memo<Optional<FlatDraws>> flat) {
  /** A run of which nothing has been worked out yet. */
  public OpenRun(StoredRun stored, Response response, List<FittedTerm> terms, Threads threads) {
    this(stored, response, terms, threads, new Memo<>(), new Memo<>(), new Memo<>());
  }

  /** A view of the same training rows, which shares what need not be worked out again. */
  public OpenRun view(StoredRun draws, Response served, List<FittedTerm> others) {
    return draws.equals(stored)
        ? new OpenRun(
            draws,
            served,
            others,
            threads,
            times,
            merged,
            served.equals(response) ? flat : new Memo<>())
        : new OpenRun(draws, served, others, threads, times, new Memo<>(), new Memo<>());
  }

  /** What was fitted, and how. */
  public RunInfo info() {
    return stored.info();
  }

  /** Its settings. */
  public Settings settings() {
    return info().settings();
  }

  /** Its likelihood. A draw's values give it that draw's parameters. */
  public Likelihood family() {
    return response.family();
  }

  /** The number of chains. */
  public int chains() {
    return settings().get(Settings.CHAINS);
  }

  /** The number of draws over all chains. */
  public long draws() {
    return ChainLengths.of(stored).getSum();
  }

  /** Whether its draws are of the posterior given its training rows, and nothing else. */
  public boolean isOfTraining() {
    return !settings().get(Settings.PRIOR_ONLY) && settings().find(Settings.STEPPED).isEmpty();
  }

  /** Those of some rows that say something about the model. */
  public int[] counted(Table rows) {
    return Training.counted(rows, info().schema().response(), settings(), response);
  }

  /** The training rows that took part in the fit, or all of them if none did. */
  public Table fitted() {
    Table training = stored.training();
    int[] rows = counted(training);
    return rows.length == 0 || rows.length == training.rows() ? training : training.select(rows);
  }

  /** Those rows, of which there must be some, for a score. */
  public Table scored(Table rows) {
    return Training.scored(rows, info().schema().response(), settings(), response);
  }

  /** The responses of some rows as the fit codes them. */
  public Observations observations(Table rows) {
    return Training.observations(rows, stored::training, info().schema(), settings(), response);
  }

  /** Those, with a weight of 1 unless their weights count cases. */
  public Observations asCases(Table rows) {
    return observations(rows).withWeights(Training.cases(rows, settings(), response));
  }

  /**
   * The training rows' times; empty for another kind of response, and for a run that has lost or
   * never had those rows.
   */
  public Optional<CensoredTimes> followUp() {
    return family().responseKind() == ResponseKind.SURVIVAL
        ? times.get(0, this::readTimes)
        : Optional.empty();
  }

  private Optional<CensoredTimes> readTimes() {
    try {
      return Optional.of(new CensoredTimes(asCases(fitted())));
    } catch (BadInputException unreadable) {
      return Optional.empty();
    }
  }

  /** Each forest's mean over the draws that the run now has, if it can be had. */
  Optional<List<MergedForest>> meanForests() {
    return merged.get(draws(), () -> MeanForests.of(this));
  }

  /** Those, but not the first time that they are asked for. */
  Optional<List<MergedForest>> reusedMeanForests() {
    return merged.fromSecondUse(draws(), () -> MeanForests.of(this)).flatMap(found -> found);
  }

  /**
   * The draws that the run now has, laid out for single rows if they can be, from the second time
   * that they are asked for.
   */
  Optional<FlatDraws> flatDraws() {
    return flat.fromSecondUse(draws(), () -> FlatDraws.of(this)).flatMap(found -> found);
  }

  /** Rows that have every column of the training table, as the model reads them. */
  public ModelRows atTraining(Table rows) {
    BinnedData bins = BinnedData.of(info().schema().predictors(), rows);
    return new ModelRows(
        info(), terms, new TermRows(rows, bins, settings()), Training.offset(rows, settings()));
  }

  /** Hands over every draw on the calling thread, chain by chain, with its etas at some rows. */
  public void forEachDraw(ModelRows rows, BiConsumer<Draw, Etas> sink) {
    ModelRows.Evaluator evaluator = rows.evaluator();
    for (int chain = 0; chain < chains(); chain++) {
      stored.replay(chain, draw -> sink.accept(draw, evaluator.etas(draw)));
    }
  }
}
