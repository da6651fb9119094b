package org.ctmcmc.engine.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * Evaluates any forest at many rows at once: the tuned twin of {@link Forest#evaluate} for soft
 * rules and linear leaves, with its results but for rounding. Threads may share it.
 */
public final class SoftEvaluator {
  /** So many rows at a time stay in cache. */
  private static final int BLOCK = 1024;

  private final BinnedData data;
  private final BlendKernel kernel;

  /** By block and variable, once a rule has asked for them. */
  private final AtomicReferenceArray<Values> read;

  /**
   * One variable in one block.
   *
   * @param positions none where no rule can be soft
   * @param absent the rows whose value is missing or unseen
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Values(double[] bins, double[] positions, int[] absent) {}

  /** An evaluator for these rows. */
  public SoftEvaluator(BinnedData data) {
    this.data = data;
    kernel = BlendKernel.forRows(data.rows());
    read = new AtomicReferenceArray<>((data.rows() / BLOCK + 1) * data.predictors().size());
  }

  /** The value of f at each row. */
  public double[] evaluate(Forest forest) {
    double[] f = new double[data.rows()];
    for (int first = 0; first < f.length; first += BLOCK) {
      double[] sums = new Pass(forest, first).sums();
      for (int row = 0; row < sums.length; row++) {
        f[first + row] = forest.centre() + sums[row];
      }
    }
    return f;
  }

  /** One forest in one block. */
  private final class Pass {
    private final Forest forest;
    private final int first, size;
    private final double[][] regressors;

    /** By depth, where subtrees are evaluated. */
    private final List<double[]> spare = new ArrayList<>();

    Pass(Forest forest, int first) {
      this.forest = forest;
      this.first = first;
      size = Math.min(BLOCK, data.rows() - first);
      regressors =
          forest.regressors().stream()
              .map(each -> column(row -> each.at(data, row)))
              .toArray(double[][]::new);
    }

    private double[] column(IntToDoubleFunction ofRow) {
      return IntStream.range(first, first + size).mapToDouble(ofRow).toArray();
    }

    double[] sums() {
      double[] sums = new double[size];
      for (int tree = 0; tree < forest.trees().size(); tree++) {
        add(sums, evaluate(tree, forest.trees().get(tree), 0, 0), 1);
      }
      return sums;
    }

    private double[] evaluate(int tree, Tree node, int leaf, int depth) {
      if (node.isLeaf()) {
        if (depth == spare.size()) {
          spare.add(new double[size]);
        }
        double[] values = spare.get(depth);
        Arrays.fill(values, forest.value(tree, leaf));
        for (int each = 0; each < regressors.length; each++) {
          add(values, regressors[each], forest.slope(tree, leaf, each));
        }
        return values;
      }
      int firstRight = leaf + node.left().leaves();
      double[] left = evaluate(tree, node.left(), leaf, depth);
      join(
          node,
          left,
          evaluate(tree, node.right(), firstRight, depth + 1),
          forest.unseenGoesLeft(tree, firstRight));
      return left;
    }

    /** Makes the values of a node's left subtree those of the node. */
    private void join(Tree node, double[] left, double[] right, boolean unseenLeft) {
      SplitRule rule = node.rule();
      Values values = values(rule.variable());
      if (!(rule instanceof SplitRule.Cut cut)) {
        for (int row = 0; row < size; row++) {
          left[row] = goesLeft(rule, (int) values.bins[row], unseenLeft) ? left[row] : right[row];
        }
        return;
      }
      // With both sides alike, a blend cannot change such a row.
      for (int row : values.absent) {
        left[row] =
            right[row] =
                goesLeft(rule, (int) values.bins[row], unseenLeft) ? left[row] : right[row];
      }
      if (node.width() > 0) {
        kernel.blend(
            left,
            right,
            values.positions,
            data.positions(cut.variable()).ofCut(cut.cut()),
            1.0 / node.width(),
            0);
      } else {
        kernel.blend(left, right, values.bins, cut.cut() + 0.5, 1, 0);
      }
    }

    private boolean goesLeft(SplitRule rule, int bin, boolean unseenLeft) {
      return bin == Predictor.UNSEEN
          ? unseenLeft
          : rule.goesLeft(bin, data.predictors().get(rule.variable()));
    }

    private Values values(int variable) {
      int key = first / BLOCK * data.predictors().size() + variable;
      if (read.get(key) == null) {
        Predictor predictor = data.predictors().get(variable);
        IntPredicate absent = row -> data.bin(row, variable) >= predictor.missingBin();
        read.set(
            key,
            new Values(
                column(row -> data.bin(row, variable)),
                predictor.cuts().size() < 2
                    ? new double[0]
                    : column(
                        row ->
                            absent.test(row)
                                ? 0
                                : data.positions(variable).of(data.value(row, variable))),
                IntStream.range(0, size).filter(row -> absent.test(first + row)).toArray()));
      }
      return read.get(key);
    }
  }

  private static void add(double[] sums, double[] values, double factor) {
    for (int row = 0; row < sums.length; row++) {
      sums[row] += factor * values[row];
    }
  }
}
