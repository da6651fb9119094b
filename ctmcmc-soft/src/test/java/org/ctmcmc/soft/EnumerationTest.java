package org.ctmcmc.soft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The sampler against a posterior whose every forest is listed. An estimate must be within five
 * standard errors of the truth, and that error must be small.
 */
class EnumerationTest {
  private static final int CHAINS = 16, DRAWS = 8000, ROWS = 12;
  private static final double SIGMA = 0.4, LEAF_SD = 1.2;
  private static final double[] SHARES = {3, 2, 1};

  private static final Table PREDICTORS =
      Table.of(
          Column.numeric("a", 0, 1, 2, 4, 0, 1, 2, 4, 0, 1, 2, 4),
          Column.numeric("b", 0, 0, 1, 1, 2, 2, Double.NaN, Double.NaN, 1, 2, 0, 0),
          Column.categorical("g", "p,q,r,p,q,r,p,q,r,r,p,q".split(",", -1)));
  private static final double[] Y = {
    -0.9, -0.2, 0.6, 1.1, -0.3, 0.5, 0.2, 0.8, -0.8, 0.4, 0.1, 0.7
  };
  private static final double[] WEIGHTS = {1, 2, 1, 0, 1, 3, 1, 1, 0.5, 1, 1, 2};
  private static final double[] MULTIPLIER = {1, -1, 0.5, 1, 0, 1, 2, 1, 1, 1, -0.5, 1};

  private record Listed(Tree tree, double logPrior) {}

  @ParameterizedTest
  @CsvSource({
    "1, 2, true, false, false",
    "2, 1, true, false, true",
    "2, 1, true, true, false",
    "1, 2, false, true, false"
  })
  void estimatesAreThoseOfTheExactPosterior(
      int trees, int deepest, boolean soft, boolean linear, boolean multiplied) {
    TreePrior shapes = depth -> depth < deepest ? 0.8 / (1 + depth) : 0;
    Ctmcmc.Builder builder =
        Ctmcmc.builder()
            .settings(
                Settings.of(
                    Map.of(
                        "weights",
                        "w",
                        "centre",
                        "0",
                        "sigma-prior",
                        "fixed",
                        "leaf-prior",
                        "normal",
                        "variable-prior",
                        "weights:columns=a:3,b:2",
                        "thin",
                        "4")))
            .set(Settings.SOFT, soft)
            .set(Settings.SIGMA_SCALE, SIGMA)
            .set(Settings.LEAF_SD, LEAF_SD)
            .treePrior(shapes)
            .trees(trees)
            .chains(CHAINS)
            .warmup(400)
            .draws(DRAWS)
            .seed(1);
    Table rows = PREDICTORS.with(Column.numeric("y", Y)).with(Column.numeric("w", WEIGHTS));
    if (linear) {
      builder.set(Settings.LINEAR_LEAVES, "b");
    }
    if (multiplied) {
      builder.set(Settings.MULTIPLIER, "m");
      rows = rows.with(Column.numeric("m", MULTIPLIER));
    }
    Posterior fit = builder.build().fit(rows, "y");
    BinnedData data = BinnedData.of(fit.info().schema().predictors(), rows);
    List<Regressor> regressors =
        linear ? List.of(new Regressor(1, 8.0 / 9, Math.sqrt(62.0 / 72))) : List.of();
    List<Listed> all =
        list(Region.of(data.predictors()), 0, shapes, soft ? Widths.USUAL : new float[1], data);
    double[] truth = exact(all, trees, regressors, data, multiplied, soft);

    double[][] means = new double[truth.length][CHAINS];
    fit.forEachDraw(
        rows,
        (draw, f) -> {
          double[] found = summaries(draw.forest().trees(), f);
          IntStream.range(0, found.length).forEach(i -> means[i][draw.chain()] += found[i] / DRAWS);
        });
    for (int i = 0; i < truth.length; i++) {
      double error = Math.sqrt(StatUtils.variance(means[i]) / CHAINS);
      assertThat(error).as("the error of summary %d", i).isLessThan(0.015);
      assertThat(StatUtils.mean(means[i]))
          .as("summary %d", i)
          .isCloseTo(truth[i], within(5 * error + 1e-4));
    }
  }

  /**
   * The rules on each variable, the sums of their widths and cuts, the hard ones, those that send
   * missing values left, the first tree's leaves, and f.
   */
  private static double[] summaries(List<Tree> trees, double[] f) {
    double[] sums = new double[8];
    for (Tree node : rules(trees)) {
      sums[node.rule().variable()]++;
      sums[3] += node.width();
      if (node.rule() instanceof SplitRule.Cut cut) {
        sums[4] += cut.cut();
        sums[5] += node.width() == 0 ? 1 : 0;
        sums[6] += cut.missingLeft() ? 1 : 0;
      }
    }
    sums[7] = trees.get(0).leaves();
    return Doubles.concat(sums, f);
  }

  private static List<Tree> rules(List<Tree> trees) {
    return trees.stream()
        .filter(tree -> !tree.isLeaf())
        .flatMap(
            tree ->
                Stream.concat(Stream.of(tree), rules(List.of(tree.left(), tree.right())).stream()))
        .toList();
  }

  private static List<Listed> list(
      Region region, int depth, TreePrior shapes, float[] widths, BinnedData data) {
    double split = shapes.splitProbability(depth);
    List<Listed> all = new ArrayList<>(List.of(new Listed(Tree.LEAF, Math.log1p(-split))));
    int[] open =
        IntStream.range(0, 3).filter(each -> split > 0 && region.span(each).canSplit()).toArray();
    for (int variable : open) {
      List<SplitRule> rules = region.span(variable).rules();
      double own =
          Math.log(
              split
                  * SHARES[variable]
                  / IntStream.of(open).mapToDouble(each -> SHARES[each]).sum()
                  / rules.size());
      for (SplitRule rule : rules) {
        List<Listed> rights = list(region.right(rule), depth + 1, shapes, widths, data);
        for (Listed left : list(region.left(rule), depth + 1, shapes, widths, data)) {
          for (Listed right : rights) {
            for (float width : Samples.canSoften(rule, data.predictors()) ? widths : new float[1]) {
              all.add(
                  new Listed(
                      Tree.split(rule, width, left.tree, right.tree),
                      own + left.logPrior + right.logPrior));
            }
          }
        }
      }
    }
    return all;
  }

  /** Polya's urn, which is the uniform prior on the widths' probabilities. */
  private static double logPriorOfWidths(List<Tree> trees, BinnedData data) {
    List<Float> seen = new ArrayList<>();
    double log = 0;
    for (Tree node : rules(trees)) {
      if (Samples.canSoften(node.rule(), data.predictors())) {
        log +=
            Math.log(
                (1.0 + Collections.frequency(seen, node.width()))
                    / (Widths.USUAL.length + seen.size()));
        seen.add(node.width());
      }
    }
    return log;
  }

  private static double[] exact(
      List<Listed> all,
      int count,
      List<Regressor> regressors,
      BinnedData data,
      boolean multiplied,
      boolean soft) {
    double[] precision = MathArrays.scale(1 / (SIGMA * SIGMA), WEIGHTS);
    double[] sums = new double[8 + ROWS];
    double total = 0;
    for (List<Listed> forest : Lists.cartesianProduct(Collections.nCopies(count, all))) {
      List<Tree> trees = forest.stream().map(Listed::tree).toList();
      RealMatrix design =
          MatrixUtils.createRealMatrix(
                  trees.stream()
                      .flatMap(
                          tree ->
                              Stream.of(
                                  Samples.design(tree, regressors, data).transpose().getData()))
                      .map(
                          column ->
                              multiplied ? MathArrays.ebeMultiply(column, MULTIPLIER) : column)
                      .toArray(double[][]::new))
              .transpose();
      Samples.Exact posterior = Samples.Exact.of(design, Y, precision, LEAF_SD);
      double weight =
          Math.exp(
              posterior.logMarginal()
                  + forest.stream().mapToDouble(Listed::logPrior).sum()
                  + (soft ? logPriorOfWidths(trees, data) : 0));
      sums =
          MathArrays.ebeAdd(
              sums,
              MathArrays.scale(
                  weight, summaries(trees, design.operate(posterior.mean()).toArray())));
      total += weight;
    }
    return MathArrays.scale(1 / total, sums);
  }
}
