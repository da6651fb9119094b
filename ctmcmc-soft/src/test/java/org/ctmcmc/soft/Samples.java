package org.ctmcmc.soft;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.Ctmcmc;

/** Rows of every kind, and trees drawn from the prior as it is defined. */
final class Samples {
  private Samples() {}

  /** A skewed number, one that may be missing, a category, and one that has two values. */
  static Table rows(int count, Random random) {
    return Table.of(
        Column.numeric("a", random.doubles(count).map(u -> u * u * 10).toArray()),
        Column.numeric(
            "b",
            IntStream.range(0, count)
                .mapToDouble(row -> row % 5 == 0 ? Double.NaN : random.nextInt(4))
                .toArray()),
        Column.categorical(
            "g", IntStream.range(0, count).mapToObj(row -> "" + row % 3).toArray(String[]::new)),
        Column.numeric("two", IntStream.range(0, count).mapToDouble(row -> row % 2).toArray()));
  }

  /** The encoding that a fit gives some predictors. */
  static BinnedData bins(Table predictors) {
    Table rows =
        predictors.with(
            Column.numeric(
                "y", IntStream.range(0, predictors.rows()).mapToDouble(Math::sin).toArray()));
    return BinnedData.of(
        Ctmcmc.builder().trees(1).build().start(rows, "y").info().schema().predictors(),
        predictors);
  }

  static boolean canSoften(SplitRule rule, List<Predictor> predictors) {
    return rule instanceof SplitRule.Cut && predictors.get(rule.variable()).cuts().size() > 1;
  }

  /** The prior of a tree, given its parameters. */
  @SuppressWarnings("ArrayRecordComponent")
  record Prior(
      List<Predictor> predictors, TreePrior shapes, double[] logShares, double[] logChances) {
    Tree draw(Random random) {
      return draw(Region.of(predictors), 0, random);
    }

    Tree draw(Region region, int depth, Random random) {
      if (region.availableVariables() == 0
          || random.nextDouble() >= shapes.splitProbability(depth)) {
        return Tree.LEAF;
      }
      int variable =
          pick(
              predictors.size(),
              each -> region.span(each).canSplit() ? logShares[each] : Double.NEGATIVE_INFINITY,
              random);
      SplitRule rule = region.span(variable).randomRule(random);
      float width =
          canSoften(rule, predictors)
              ? Widths.USUAL[pick(logChances.length, each -> logChances[each], random)]
              : 0;
      return Tree.split(
          rule,
          width,
          draw(region.left(rule), depth + 1, random),
          draw(region.right(rule), depth + 1, random));
    }
  }

  /** A prior of bushy trees, with everything equally likely. */
  static Prior even(BinnedData data) {
    return new Prior(
        data.predictors(),
        depth -> 0.9 / (1 + depth / 2.0),
        new double[data.predictors().size()],
        new double[Widths.USUAL.length]);
  }

  private static int pick(int count, IntToDoubleFunction logWeight, Random random) {
    double[] scores =
        IntStream.range(0, count)
            .mapToDouble(each -> logWeight.applyAsDouble(each) - Math.log(random.nextExponential()))
            .toArray();
    return Doubles.indexOf(scores, Doubles.max(scores));
  }

  /** Some trees with normal values and slopes. */
  static Forest forest(List<Tree> trees, List<Regressor> regressors, double sd, Random random) {
    int leaves = trees.stream().mapToInt(Tree::leaves).sum();
    return new Forest(0, trees, normals(leaves, sd, random))
        .withSlopes(regressors, normals(leaves * regressors.size(), sd, random));
  }

  static double[] normals(int count, double sd, Random random) {
    return DoubleStream.generate(() -> sd * random.nextGaussian()).limit(count).toArray();
  }

  /** By row, what each leaf's value and then its slopes are multiplied by in a tree. */
  static RealMatrix design(Tree tree, List<Regressor> regressors, BinnedData data) {
    int each = 1 + regressors.size();
    RealMatrix design = MatrixUtils.createRealMatrix(data.rows(), each * tree.leaves());
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      double[] values = new double[tree.leaves()];
      values[leaf] = 1;
      Forest one = new Forest(0, List.of(tree), values);
      for (int row = 0; row < data.rows(); row++) {
        for (int at = 0; at < each; at++) {
          design.setEntry(
              row,
              leaf * each + at,
              one.evaluate(data, row) * (at == 0 ? 1 : regressors.get(at - 1).at(data, row)));
        }
      }
    }
    return design;
  }

  /** The posterior mean and the log marginal likelihood of a regression, by the textbook. */
  record Exact(RealVector mean, double logMarginal) {
    static Exact of(RealMatrix design, double[] y, double[] precision, double sd) {
      RealMatrix weighted =
          design.transpose().multiply(MatrixUtils.createRealDiagonalMatrix(precision));
      RealMatrix scaled =
          weighted
              .multiply(design)
              .scalarMultiply(sd * sd)
              .add(MatrixUtils.createRealIdentityMatrix(design.getColumnDimension()));
      LUDecomposition factor = new LUDecomposition(scaled);
      RealVector pull = weighted.operate(MatrixUtils.createRealVector(y));
      RealVector mean = factor.getSolver().solve(pull).mapMultiply(sd * sd);
      return new Exact(mean, (mean.dotProduct(pull) - Math.log(factor.getDeterminant())) / 2);
    }
  }
}
