package org.ctmcmc.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Schema;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.run.ChainState;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Span;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** A made-up run with every kind of column and rule. */
final class SampleRun {
  static final int CHAINS = 2;

  static final Table TRAINING =
      Table.of(
          Column.numeric("x", 0.5, Double.NaN, 2.5),
          Column.categorical("=a,\"b\"", "p", null, "q"),
          Column.of("day", ColumnType.DATE, new double[] {0, 1, 2}, List.of()),
          Column.categorical("kind", "u", "v", "é"),
          Column.numeric("y", 1, 2, 3));

  static final List<Predictor> PREDICTORS =
      List.of(
          new Predictor("x", ColumnType.NUMERIC, List.of(1e-300, 1.0, 2.0), List.of(), true),
          new Predictor("=a,\"b\"", ColumnType.CATEGORICAL, List.of(), List.of("p", "q"), true),
          new Predictor("day", ColumnType.DATE, List.of(0.5, 1.5), List.of(), false),
          new Predictor("kind", ColumnType.CATEGORICAL, List.of(), List.of("u", "v", "é"), false));

  static final RunInfo INFO = info(1);

  private SampleRun() {}

  static RunInfo info(long seed) {
    Settings settings = Settings.defaults().with(Settings.CHAINS, CHAINS).with(Settings.SEED, seed);
    return new RunInfo(
        settings, new Schema(PREDICTORS, "y", List.of("no", "yes")), 3, "abc", "0.1.0");
  }

  /** The first tree stays for three draws at a time, as trees do. */
  static Draw draw(int chain, int index) {
    Random random = new Random(new SplittableRandom(index * 10L + chain).nextLong());
    List<Tree> trees = List.of(tree(new Random(index / 3), 3), tree(random, 3), tree(random, 3));
    double[] leaves = random.doubles(trees.stream().mapToInt(Tree::leaves).sum()).toArray();
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("sigma", index + 0.5);
    values.put(Draw.LOG_LIKELIHOOD, -1e-7);
    return new Draw(chain, index, -index, new Forest(7, trees, leaves), values);
  }

  private static Tree tree(Random random, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return Tree.LEAF;
    }
    int variable = random.nextInt(PREDICTORS.size());
    SplitRule rule = Span.of(variable, PREDICTORS.get(variable)).randomRule(random);
    return Tree.split(rule, tree(random, depth - 1), tree(random, depth - 1));
  }

  static List<Draw> draws(int chain, int count) {
    return IntStream.range(0, count).mapToObj(index -> draw(chain, index)).toList();
  }

  static ChainState state(int chain, int draws) {
    return new ChainState(
        chain,
        5_000_000_000L,
        draws,
        List.of(new MoveCount("birth", 9, 4, 0.25)),
        new byte[] {1, -2, 3});
  }

  /** Brings every chain to a checkpoint at so many draws. */
  static void sample(RunStore store, int draws) {
    for (int chain = 0; chain < CHAINS; chain++) {
      draws(chain, draws).stream()
          .skip(store.checkpoint(chain).map(ChainState::draws).orElse(0))
          .forEach(store::accept);
      store.checkpoint(state(chain, draws));
    }
    store.finish();
  }

  static Path write(Path folder, int draws) {
    try (RunStore store = RunFolder.create(folder, false)) {
      store.begin(INFO, TRAINING);
      sample(store, draws);
    }
    return folder;
  }

  static List<Draw> replay(StoredRun run, int chain) {
    List<Draw> draws = new ArrayList<>();
    run.replay(chain, draws::add);
    return draws;
  }

  /** Reads all of a run, and checks it. */
  static void assertHolds(StoredRun run, int draws) {
    assertThat(run.info()).isEqualTo(INFO);
    assertThat(Texts.contents(run.training())).isEqualTo(Texts.contents(TRAINING));
    for (int chain = 0; chain < CHAINS; chain++) {
      ChainState state = run.checkpoint(chain).orElseThrow();
      ChainState expected = state(chain, draws);
      assertThat(List.of(state.chain(), state.iterations(), state.draws(), state.moves()))
          .isEqualTo(List.of(chain, expected.iterations(), draws, expected.moves()));
      assertThat(state.memory()).isEqualTo(expected.memory());
      assertThat(replay(run, chain)).isEqualTo(draws(chain, draws));
    }
  }
}
