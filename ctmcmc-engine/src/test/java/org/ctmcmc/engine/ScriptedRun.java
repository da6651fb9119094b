package org.ctmcmc.engine;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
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
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** A one-tree run whose draws a test writes. Its predictors a and b are equal; each has one cut. */
final class ScriptedRun {
  static final Tree ON_A = Tree.split(new SplitRule.Cut(0, 0), Tree.LEAF, Tree.LEAF);
  static final Tree ON_B = Tree.split(new SplitRule.Cut(1, 0), Tree.LEAF, Tree.LEAF);
  static final Tree ON_BOTH = Tree.split(new SplitRule.Cut(0, 0), Tree.LEAF, ON_B);

  static final Table ROWS =
      Table.of(
          Column.numeric("a", 0, 0, 0, 1),
          Column.numeric("b", 0, 0, 0, 1),
          Column.numeric("y", 0, 1, 0, 1));

  private ScriptedRun() {}

  /** What a draw holds. */
  record State(double weight, double sigma, Tree tree, List<Double> leaves) {
    State(double weight, double sigma, Tree tree, Double... leaves) {
      this(weight, sigma, tree, List.of(leaves));
    }
  }

  static Posterior of(
      String family, int chains, int draws, BiFunction<Integer, Integer, State> script) {
    Settings settings =
        Settings.of(Map.of("trees", "1", "family", family))
            .with(Settings.CHAINS, chains)
            .with(Settings.SUPERCHAINS, 4)
            .with(Settings.DRAWS, draws);
    List<String> classes = family.equals("logit") ? List.of("0", "1") : List.of();
    Schema schema = new Schema(List.of(predictor("a"), predictor("b")), "y", classes);
    return of(
        new RunInfo(settings, schema, ROWS.rows(), "", ""),
        ROWS,
        (chain, index) -> {
          State state = script.apply(chain, index);
          double[] leaves = state.leaves.stream().mapToDouble(leaf -> leaf).toArray();
          Forest forest = new Forest(0, List.of(state.tree), leaves);
          return new Draw(
              chain, index, Math.log(state.weight), forest, Map.of("sigma", state.sigma));
        });
  }

  /** Any other run, from its draws by chain and index. */
  static Posterior of(RunInfo info, Table rows, BiFunction<Integer, Integer, Draw> script) {
    int draws = info.settings().get(Settings.DRAWS);
    RunStore store = Ctmcmc.memoryStore();
    store.begin(info, rows);
    for (int chain = 0; chain < info.settings().get(Settings.CHAINS); chain++) {
      for (int index = 0; index < draws; index++) {
        store.accept(script.apply(chain, index));
      }
      store.checkpoint(
          new ChainState(
              chain, draws, draws, List.of(new MoveCount("birth", 10, 3, 1)), new byte[0]));
    }
    return Ctmcmc.builder().build().open(store);
  }

  static Predictor predictor(String name) {
    return new Predictor(name, ColumnType.NUMERIC, List.of(0.5), List.of(), false);
  }
}
