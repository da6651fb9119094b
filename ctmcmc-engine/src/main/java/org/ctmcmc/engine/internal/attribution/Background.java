package org.ctmcmc.engine.internal.attribution;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.prepare.Training;

/**
 * The training rows that stand for all of them where a predictor's value is taken away.
 *
 * @param weights which allow for any case weights
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Background(ModelRows rows, double[] weights) {
  static final int MOST_ROWS = 1000;

  /**
   * At most so many, picked at random. For each predictor that is constant among them and not in
   * all, there is one more, which stands for the rows that differ.
   */
  static Background of(OpenRun run, int most) {
    Table all = run.fitted();
    int[] sample = Subsample.of(all.rows(), most);
    double[] cases = Training.cases(all, run.settings(), run.response());
    Map<Integer, Double> weights = new TreeMap<>();
    boolean counts = StatUtils.max(cases) > 0;
    IntStream.of(sample).forEach(row -> weights.put(row, counts ? cases[row] : 1));
    for (Predictor predictor : run.info().schema().predictors()) {
      Column column = all.column(predictor.name());
      IntPredicate differs = row -> Double.compare(column.value(row), column.value(sample[0])) != 0;
      if (IntStream.of(sample).noneMatch(differs)) {
        int[] rare = IntStream.range(0, all.rows()).filter(differs).toArray();
        IntStream.of(rare)
            .forEach(
                row ->
                    weights.merge(rare[0], cases[row] * sample.length / all.rows(), Double::sum));
      }
    }
    return new Background(
        run.atTraining(all.select(Ints.toArray(weights.keySet()))),
        Doubles.toArray(weights.values()));
  }

  Supplier<Products> products(Players players, long draws) {
    return Products.at(rows, weights, players, draws);
  }
}
