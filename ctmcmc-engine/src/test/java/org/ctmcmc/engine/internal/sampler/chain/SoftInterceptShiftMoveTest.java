package org.ctmcmc.engine.internal.sampler.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.term.GroupEffects;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.junit.jupiter.api.Test;

class SoftInterceptShiftMoveTest {
  private static final int GROUPS = 4, TRIALS = 40_000;
  private static final double LEAF_SD = 0.5, GROUP_SD = 2;

  /** With every eta fixed the likelihood is, so the move is exact if it keeps the prior. */
  @Test
  void itKeepsEveryEtaAndThePriorAndDoesMove() {
    int[] groups = IntStream.range(0, 12).map(row -> row % GROUPS).toArray();
    List<Double> cuts = List.of(0.5, 1.5, 2.5);
    BinnedData data =
        BinnedData.of(
            Stream.of("size", "age")
                .map(name -> new Predictor(name, ColumnType.NUMERIC, cuts, List.of(), false))
                .toList(),
            Table.of(
                Column.numeric("size", IntStream.of(groups).asDoubleStream().toArray()),
                Column.numeric(
                    "age", IntStream.range(0, 12).mapToDouble(row -> row / 3.0).toArray())));
    Tree tree =
        Tree.split(
            new SplitRule.Cut(0, 1),
            1,
            Tree.LEAF,
            Tree.split(new SplitRule.Cut(1, 1), 0.5f, Tree.LEAF, Tree.LEAF));
    Random random = new Random(1);
    double[] effects = new double[GROUPS];
    SoftInterceptShiftMove move =
        new SoftInterceptShiftMove(
            new GroupEffects(groups, new double[12], effects, () -> GROUP_SD), data);
    TreeList trees = new TreeList(1, new NodePool(data.predictors()));
    double[][] deviates = new double[TRIALS][];
    double moved = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Forest before =
          new Forest(
              0,
              List.of(tree),
              IntStream.range(0, 3).mapToDouble(leaf -> LEAF_SD * random.nextGaussian()).toArray());
      Arrays.setAll(effects, group -> GROUP_SD * random.nextGaussian());
      double[] sums =
          IntStream.range(0, 12).mapToDouble(row -> before.evaluate(data, row)).toArray();
      double eta = sums[6] + effects[groups[6]];
      trees.plant(before);
      move.run(trees.roots, LEAF_SD, sums, random);
      assertThat(
              new double[] {
                sums[6], new Forest(0, List.of(tree), trees.values()).evaluate(data, 6)
              })
          .containsExactly(
              new double[] {eta - effects[groups[6]], eta - effects[groups[6]]}, within(1e-12));
      deviates[trial] =
          Doubles.concat(
              MathArrays.scale(1 / LEAF_SD, trees.values()),
              MathArrays.scale(1 / GROUP_SD, effects));
      moved += Math.abs(trees.values()[0] - before.value(0, 0)) / TRIALS;
    }
    assertThat(moved).isGreaterThan(LEAF_SD / 2);
    RealMatrix covariance = new Covariance(deviates).getCovarianceMatrix();
    assertThat(covariance.subtract(MatrixUtils.createRealIdentityMatrix(7)).getFrobeniusNorm())
        .isLessThan(0.06);
  }
}
