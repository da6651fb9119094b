package org.ctmcmc.soft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.term.WorkingProblem;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.SoftEvaluator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each tuned pass against its plain twin. */
class TwinsTest {
  private static final List<Regressor> REGRESSORS =
      List.of(new Regressor(0, 3, 2), new Regressor(1, 1, 1));

  @ParameterizedTest
  @ValueSource(ints = {8, 1024, 2600})
  void theVectorKernelRoundsAsThePlainOneDoes(int rows) {
    Kernel vector = Kernel.of(true);
    assertThat(vector).isNotInstanceOf(PlainKernel.class);
    Random random = new Random(rows);
    float[][] arrays =
        Stream.generate(() -> Floats.toArray(Doubles.asList(Samples.normals(rows, 1, random))))
            .limit(5)
            .toArray(float[][]::new);
    List<List<Object>> results = new ArrayList<>();
    for (Kernel kernel : List.of(vector, Kernel.of(false))) {
      float[][] parts = new float[2][rows];
      kernel.split(arrays[0], arrays[1], 0.7f, 0.4f, parts[0], parts[1]);
      double[] products = new double[Kernel.GROUP];
      kernel.dots(arrays[4], arrays, products);
      results.add(
          List.of(Floats.asList(parts[0]), Floats.asList(parts[1]), Doubles.asList(products)));
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "2, 1", "1, 1e-100", "0, 1e100"})
  void anOpenTreeScoresEachProposalAsTheTextbookDoes(int slopes, double unit) {
    Random random = new Random(slopes);
    BinnedData data = Samples.bins(Samples.rows(61, random));
    List<Regressor> regressors = REGRESSORS.subList(0, slopes);
    double[] y = Samples.normals(61, unit, random);
    double[] precision =
        random.ints(61, 0, 4).mapToDouble(weight -> weight / (unit * unit)).toArray();
    Kernel kernel = Kernel.of(true);
    OpenTree open = new OpenTree(new Basis(data, kernel), kernel);
    open.begin(new WorkingProblem.Normal(y, precision), regressors, unit);
    open.open(Tree.LEAF, new double[1 + slopes]);
    ToDoubleFunction<Tree> exact =
        tree ->
            Samples.Exact.of(Samples.design(tree, regressors, data), y, precision, unit)
                .logMarginal();
    for (int step = 0; step < 150; step++) {
      Tree top = open.tree();
      int first = 0;
      while (!top.isLeaf() && random.nextInt(4) > 0) {
        boolean left = random.nextBoolean();
        first += left ? 0 : top.left().leaves();
        top = left ? top.left() : top.right();
      }
      Tree other = Samples.even(data).draw(Region.of(data.predictors()), 2, random);
      assertThat(open.propose(first, top.leaves(), other))
          .isCloseTo(
              exact.applyAsDouble(open.tree().replace(first, top.leaves(), other))
                  - exact.applyAsDouble(open.tree()),
              within(2e-3));
      if (random.nextBoolean()) {
        open.accept();
      }
      if (step % 7 == 0) {
        open.open(open.tree(), open.close(random));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2048, 0", "4100, 2"})
  void theEvaluatorGivesWhatAForestDoesAtUnseenAndFarValuesToo(int count, int slopes) {
    Random random = new Random(count);
    BinnedData training = Samples.bins(Samples.rows(200, random));
    Table rows =
        Samples.rows(count, random)
            .with(
                Column.numeric(
                    "a", random.doubles(count, -5, 15).map(a -> a > 14 ? Double.NaN : a).toArray()))
            .with(
                Column.categorical(
                    "g",
                    random.ints(count, 0, 4).mapToObj(String::valueOf).toArray(String[]::new)));
    BinnedData data = BinnedData.of(training.predictors(), rows);
    Forest forest =
        Samples.forest(
            Stream.generate(() -> Samples.even(data).draw(random)).limit(20).toList(),
            REGRESSORS.subList(0, slopes),
            1,
            random);
    assertThat(new SoftEvaluator(data).evaluate(forest))
        .containsExactly(
            IntStream.range(0, count).mapToDouble(row -> forest.evaluate(data, row)).toArray(),
            within(1e-11));
    int[] few = IntStream.range(0, Math.min(count, 100)).toArray();
    assertThat(new SoftEvaluator(data).evaluate(forest))
        .as("so few rows get the plain kernel")
        .startsWith(new SoftEvaluator(data.select(few)).evaluate(forest));
  }
}
