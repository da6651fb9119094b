package org.ctmcmc.engine.internal.stepped;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.run.DrawWriter;

/** Makes one run of the draws that some stepped chains have kept. */
public final class SteppedRun {
  private SteppedRun() {}

  /** Writes the run, with the present table of the first chain, into a new store. */
  public static void write(List<SavedChain> chains, RunStore store) {
    requireAlike(chains);
    SavedChain first = chains.get(0);
    RunInfo info = first.data().info();
    store.begin(
        info.with(
            info.settings()
                .with(Settings.CHAINS, chains.size())
                .with(Settings.DRAWS, first.kept().size())
                .with(Settings.THIN, 1)
                .with(Settings.STEPPED, true)),
        first.data().table());
    DrawWriter writer = new DrawWriter(store, draw -> {});
    for (int number = 0; number < chains.size(); number++) {
      List<Draw> draws = chains.get(number).kept();
      for (Draw draw : draws) {
        writer.accept(new Draw(number, draw.index(), 0, draw.forest(), draw.values()));
      }
      ChainState state = chains.get(number).state();
      store.checkpoint(
          new ChainState(number, state.iterations(), draws.size(), state.moves(), state.memory()));
    }
    store.finish();
  }

  private static void requireAlike(List<SavedChain> chains) {
    if (chains.isEmpty() || chains.stream().anyMatch(chain -> chain.kept().isEmpty())) {
      throw new BadInputException(
          "a posterior needs chains that have draws; call Chain.keep after each step");
    }
    requireSame(chains, chain -> chain.kept().size(), "the number of draws that they have kept");
    requireSame(
        chains, chain -> chain.kept().get(0).values().keySet(), "the names of their parameters");
    requireSame(
        chains, SteppedRun::model, "their settings; start all from one sampler and one table");
    if (chains.stream().map(chain -> chain.data().info().schema()).distinct().count() > 1) {
      throw new BadInputException(
          "the chains differ in their cuts or levels; start all on one table");
    }
    if (chains.stream().map(SteppedRun::stream).distinct().count() < chains.size()) {
      throw new BadInputException(
          "two chains have the same seed and number, so they would agree whether or not they had converged; give each its own number in Ctmcmc.start");
    }
  }

  private static void requireSame(
      List<SavedChain> chains, Function<SavedChain, Object> property, String what) {
    if (chains.stream().map(property).distinct().count() > 1) {
      throw new BadInputException("the chains differ in " + what);
    }
  }

  /** The settings but for those that two chains of one model may differ in. */
  private static Map<String, String> model(SavedChain chain) {
    Map<String, String> settings = new HashMap<>(chain.data().info().settings().toMap());
    settings.remove(Settings.SEED.name());
    settings.remove(Settings.GIVEN_OBJECTS.name());
    return settings;
  }

  private static List<Long> stream(SavedChain chain) {
    return List.of(chain.data().info().settings().get(Settings.SEED), (long) chain.state().chain());
  }
}
