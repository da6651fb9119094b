package org.ctmcmc.engine.internal.length;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.internal.convergence.Diagnosis;
import org.ctmcmc.engine.internal.convergence.Examination;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Response;
import org.ctmcmc.engine.internal.run.ChainExecutor;
import org.ctmcmc.engine.internal.run.ChainRunner;
import org.ctmcmc.engine.internal.run.DrawWriter;
import org.ctmcmc.engine.internal.run.Execution;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.spec.Spec;
import org.ctmcmc.engine.internal.store.ChainLengths;
import org.ctmcmc.engine.internal.wire.HeldDraw;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the shape of a run. The chains climb a {@link Ladder}, holding back the draws that any
 * rung may keep, until a {@link Rung} says to stop or to start them afresh. The run is then the
 * very one that this shape would have given from the start. Only counted work decides, unless the
 * run is asked to finish.
 */
public final class LengthSearch implements ChainRunner.Keeper {
  private static final Logger LOG = LoggerFactory.getLogger(LengthSearch.class);

  /** Chains that may be asked to finish keep abreast, by climbing a rung in this many stages. */
  private static final int STAGES = 10;

  private final Model model;
  private final Response response;
  private final Execution execution;
  private final Target target;
  private final Ladder ladder;
  private final HeldRun held;
  private final ChainRunner runner;
  private final int chains;
  private final boolean mayRestart;
  private int thin;

  private LengthSearch(
      Model model,
      Response response,
      ChainExecutor executor,
      RunStore store,
      Execution execution,
      Optional<Goal> goal) {
    Settings settings = store.info().settings();
    this.model = model.with(Spec.of(settings));
    this.execution = execution;
    this.response = response;
    target = goal.map(Target::of).orElse(Target.DEFAULT);
    mayRestart = goal.isEmpty() && settings.find(Settings.PROVISIONAL_STARTS).isPresent();
    ladder = Ladder.of(settings, mayRestart);
    chains = settings.get(Settings.CHAINS);
    thin = settings.get(Settings.THIN);
    held = new HeldRun(store, execution.checkpointInterval());
    runner = new ChainRunner(executor, execution, this, chains);
  }

  /**
   * Makes a run's length final if it is not, and stores any draws that its chains hold back.
   *
   * @throws CancellationException when cancelled, with every chain at a checkpoint
   */
  public static void settle(
      Model model,
      Response response,
      ChainExecutor executor,
      RunStore store,
      Execution execution,
      Optional<Goal> goal) {
    LengthSearch search = new LengthSearch(model, response, executor, store, execution, goal);
    try {
      search.settle(store);
    } catch (CancellationException cancelled) {
      ChainRunner.uninterrupted(search.held::saveAll);
      throw cancelled;
    }
  }

  private void settle(RunStore store) {
    if (model.spec().settings().find(Settings.PROVISIONAL_LENGTH).isPresent()) {
      Settings chosen =
          climb().without(Settings.PROVISIONAL_LENGTH).without(Settings.PROVISIONAL_STARTS);
      ChainRunner.uninterrupted(() -> held.update(chosen));
    }
    if (ChainLengths.of(store).getMin() == 0) {
      DrawWriter writer = new DrawWriter(store, execution.listener());
      execution.threads().forEach(chains, chain -> held.release(chain, writer));
    }
  }

  /** The settings of the shape that is chosen. */
  private Settings climb() {
    int first = thin;
    while (completeRung()) {
      Rung.Next next = examine().next(target, mayRestart);
      if (next == Rung.Next.STOP) {
        break;
      }
      if (next == Rung.Next.RESTART) {
        LOG.info("the chains have settled apart, so each starts afresh twice more");
        return ladder.starts(thin).in(settings()).with(Settings.SUPERCHAINS, Schedule.SUPERCHAINS);
      }
      if (thin == first) {
        LOG.info(
            "the chains need longer, so the run goes on until they agree or its budget is spent");
      }
      thin = Ladder.above(thin);
      ChainRunner.uninterrupted(() -> held.update(ladder.rung(thin).in(settings())));
      held.dropUnless(iteration -> ladder.needs(iteration, thin));
    }
    return settings();
  }

  private Rung examine() {
    OpenRun run = new OpenRun(held, response, model.terms(), execution.threads());
    Examination found = new Diagnosis(run).examine(Rung.comfortable(target));
    return new Rung(
        ladder,
        thin,
        chains * Work.ofIteration(model, held.leaves()),
        found,
        held.gain(),
        !held.info().isStepwise());
  }

  private Settings settings() {
    return held.info().settings();
  }

  /** Brings the chains to the end of this rung, unless the run is asked to finish first. */
  private boolean completeRung() {
    long end = ladder.iterations(thin);
    runner.expect(end, false);
    long stage = execution.finished().isPresent() ? end / STAGES : end;
    for (long length = stage;
        length < end + stage && !execution.isAskedToFinish();
        length += stage) {
      runner.bring(settings(), Math.min(length, end), execution::isAskedToFinish);
    }
    return !execution.isAskedToFinish()
        && IntStream.range(0, chains).allMatch(chain -> runner.iterations(chain) == end);
  }

  @Override
  public Optional<ChainState> saved(int chain) {
    return held.state(chain);
  }

  @Override
  public boolean wants(long iteration) {
    return ladder.needs(iteration, thin);
  }

  @Override
  public boolean keepsDraws() {
    return false;
  }

  @Override
  public void take(long iteration, Draw draw) {
    held.hold(draw.chain(), HeldDraw.of(iteration, draw));
  }

  @Override
  public void save(ChainState state) {
    held.advance(state);
  }
}
