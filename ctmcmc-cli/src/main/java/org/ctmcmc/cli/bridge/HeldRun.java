package org.ctmcmc.cli.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;

/** A copy of a run on the heap, which outlasts its folder. */
final class HeldRun implements StoredRun {
  private final RunInfo info;
  private final Supplier<Table> training;
  private final Optional<byte[]> judgement;
  private final List<Optional<ChainState>> checkpoints = new ArrayList<>();
  private final List<List<Draw>> draws = new ArrayList<>();

  HeldRun(StoredRun run) {
    info = run.info();
    training = trainingOf(run);
    judgement = run.judgement();
    for (int chain = 0; chain < info.settings().get(Settings.CHAINS); chain++) {
      checkpoints.add(run.checkpoint(chain));
      draws.add(new ArrayList<>());
      run.replay(chain, draws.get(chain)::add);
    }
  }

  /** A run that has lost its training rows can still predict. */
  private static Supplier<Table> trainingOf(StoredRun run) {
    try {
      Table rows = run.training();
      return () -> rows;
    } catch (BadInputException unreadable) {
      return () -> {
        throw unreadable;
      };
    }
  }

  @Override
  public RunInfo info() {
    return info;
  }

  @Override
  public Table training() {
    return training.get();
  }

  @Override
  public Optional<ChainState> checkpoint(int chain) {
    return checkpoints.get(chain);
  }

  @Override
  public void replay(int chain, DrawSink sink) {
    draws.get(chain).forEach(sink::accept);
  }

  @Override
  public Optional<byte[]> judgement() {
    return judgement;
  }
}
