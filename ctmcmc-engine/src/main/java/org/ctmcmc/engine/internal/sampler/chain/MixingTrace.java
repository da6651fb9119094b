package org.ctmcmc.engine.internal.sampler.chain;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.ctmcmc.api.run.ChainState;

/**
 * What a chain records while its run chooses its own length: much of what the verdict will check,
 * at evenly spaced iterations. The spacing doubles whenever the trace is full.
 */
public final class MixingTrace {
  private static final int MOST_RECORDS = 256;
  private static final int MOST_ROWS = 64;

  /**
   * Up to this many trees, or under a variable prior with parameters, the variables' use is slow.
   */
  private static final int FEW_TREES = 10;

  /**
   * Their use is recorded as this many sums of the rules, with signs that depend on the variable.
   */
  private static final int CONTRASTS = 4;

  /** Where a record has its iteration, its number of rows, and then the number of leaves. */
  private static final int ITERATION = 0, ROWS = 1, LEAVES = 2;

  /**
   * All equally long: the iteration, the number of rows, other figures, and last f at those rows.
   */
  private final List<double[]> records = new ArrayList<>();

  MixingTrace(List<double[]> saved) {
    records.addAll(saved);
  }

  /** The trace in a checkpoint. */
  public static MixingTrace of(ChainState saved) {
    return new MixingTrace(ChainMemory.decode(saved.memory()).trace());
  }

  /** Records the state after so many iterations, if that is due. */
  void offer(long iterations, ModelState state) {
    long spacing = records.isEmpty() ? 2 : (long) records.get(0)[ITERATION];
    if (iterations % spacing != 0) {
      return;
    }
    records.add(record(iterations, state));
    if (records.size() == MOST_RECORDS) {
      records.removeIf(record -> (long) record[ITERATION] % (2 * spacing) != 0);
    }
  }

  private static double[] record(long iterations, ModelState state) {
    double[] f = state.roughlyFitted();
    double[] some = new double[Math.min(MOST_ROWS, f.length)];
    for (int i = 0; i < some.length; i++) {
      some[i] = f[(int) ((long) i * f.length / some.length)];
    }
    Map<String, Double> parameters = state.parameters();
    double[] contrasts = new double[CONTRASTS];
    int leaves = 0;
    for (ForestTerm term : state.terms) {
      leaves += term.leafCount();
      Set<String> shares = term.variablePrior().parameters().keySet();
      parameters.keySet().removeAll(shares);
      if (term.trees.length <= FEW_TREES || !shares.isEmpty()) {
        term.shapes().forEach(tree -> tree.forEachRule(rule -> count(rule.variable(), contrasts)));
      }
    }
    return Doubles.concat(
        new double[] {iterations, some.length, leaves, state.logLikelihood(f)},
        Doubles.toArray(parameters.values()),
        contrasts,
        some);
  }

  private static void count(int variable, double[] contrasts) {
    long signs = new SplittableRandom(variable).nextLong();
    for (int i = 0; i < contrasts.length; i++) {
      contrasts[i] += 2 * (signs >>> i & 1) - 1;
    }
  }

  /** Whether nothing is recorded, as once the run has no more to choose. */
  public boolean isEmpty() {
    return records.isEmpty();
  }

  /** The number of leaves at the last record. */
  public int leaves() {
    return (int) records.get(records.size() - 1)[LEAVES];
  }

  /** The series of f at each of some rows, after so many iterations. */
  public List<double[]> rows(long after) {
    return series(firstRow(), records.get(0).length, after);
  }

  /** The series of each other figure, likewise. */
  public List<double[]> figures(long after) {
    return series(LEAVES, firstRow(), after);
  }

  private int firstRow() {
    return records.get(0).length - (int) records.get(0)[ROWS];
  }

  private List<double[]> series(int from, int to, long after) {
    List<double[]> series = new ArrayList<>();
    int skipped = (int) (after / records.get(0)[ITERATION]);
    for (int column = from; column < to; column++) {
      double[] values = new double[records.size() - skipped];
      for (int i = 0; i < values.length; i++) {
        values[i] = records.get(skipped + i)[column];
      }
      series.add(values);
    }
    return series;
  }

  List<double[]> save() {
    return List.copyOf(records);
  }
}
