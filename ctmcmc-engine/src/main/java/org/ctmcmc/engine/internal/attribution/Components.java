package org.ctmcmc.engine.internal.attribution;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Output;

/**
 * The components of f that belong to predictors and to pairs of them, as vectors over the
 * background's rows. Each has mean 0, and its squared length is its variance.
 */
final class Components {
  /**
   * A subject's components, whose numbers are its own times this count, plus one of those below.
   * That alone is its partial dependence, less for a pair that of each member. The trend is its
   * covariance with the predictors' bins. The total is what f loses when the predictor's value is
   * drawn from the background.
   */
  static final int KINDS = 3, ALONE = 0, TREND = 1, TOTAL = 2;

  /** While a draw is added up, the place of the trend holds what belongs to both the others. */
  private static final int BOTH = TREND;

  private final Supplier<Products> products;
  private final Players players;
  private final BinnedData data;
  private final List<Output> outputs;
  private final double[] weights;
  private final double[] roots;

  Components(OpenRun run, Background background, Players players, long draws) {
    this.players = players;
    products = background.products(players, draws);
    data = background.rows().bins();
    outputs = run.response().outputs();
    weights = MathArrays.normalizeArray(background.weights(), 1);
    roots = Arrays.stream(weights).map(Math::sqrt).toArray();
  }

  int outputs() {
    return outputs.size();
  }

  /** A reader whose subjects are the players. */
  Function<Draw, Map<Integer, double[]>> ofPlayers() {
    int count = players.names().size();
    BitSet ranked = new BitSet();
    IntStream.range(0, count).filter(players::isRanked).forEach(ranked::set);
    return reader(
        count,
        this::trend,
        (factors, product, sums) -> {
          Factor whole = product.of(any -> true);
          for (int place = 0; place < product.size(); place++) {
            int player = product.player(place);
            if (ranked.get(player) && product.size() == 1) {
              sums.add(KINDS * player + BOTH, product.eta(), whole, product.coefficient());
            } else if (ranked.get(player)) {
              Factor own = product.factor(place);
              Factor rest = product.of(other -> other != player);
              double coefficient = product.coefficient();
              sums.add(
                  KINDS * player + ALONE, product.eta(), own, coefficient * factors.mean(rest));
              sums.add(KINDS * player + TOTAL, product.eta(), whole, coefficient);
              sums.add(
                  KINDS * player + TOTAL, product.eta(), rest, -coefficient * factors.mean(own));
            }
          }
        });
  }

  /**
   * A reader whose subjects are the pairs of some players. That of the i-th and a later j-th has
   * the number i n + j.
   */
  Function<Draw, Map<Integer, double[]>> ofPairs(int[] members) {
    int n = members.length;
    IntFunction<double[]> trends =
        pair -> centred(MathArrays.ebeMultiply(trend(members[pair / n]), trend(members[pair % n])));
    return reader(
        n * n,
        trends,
        (factors, product, sums) -> {
          for (int i = 0; i < product.size(); i++) {
            for (int j = 0; j < product.size(); j++) {
              int first = Ints.indexOf(members, product.player(i));
              int second = Ints.indexOf(members, product.player(j));
              if (0 <= first && first < second) {
                addPair(factors, product, i, j, sums, KINDS * (first * n + second) + ALONE);
              }
            }
          }
        });
  }

  /** Adds the product of two factors, each less its mean, times the mean of the others. */
  private static void addPair(Factors factors, Product product, int i, int j, Sums sums, int key) {
    int height = factors.height();
    Factor first = product.factor(i);
    Factor second = product.factor(j);
    double rest =
        product.coefficient()
            * factors.mean(
                product.of(other -> other != product.player(i) && other != product.player(j)));
    sums.add(key, product.eta(), factors.times(first, second), rest);
    sums.add(key, product.eta(), first, -rest * factors.mean(second));
    sums.add(key, product.eta(), second, -rest * factors.mean(first));
    factors.cutTo(height);
  }

  private interface Adder {
    void add(Factors factors, Product product, Sums sums);
  }

  private Function<Draw, Map<Integer, double[]>> reader(
      int subjects, IntFunction<double[]> trendOf, Adder adder) {
    Products own = products.get();
    Map<Integer, double[]> trends = new HashMap<>();
    return draw -> {
      Sums sums =
          new Sums(own.factors(), KINDS * subjects, outputs.get(0).ofEtas().length, roots.length);
      own.forEach(draw, product -> adder.add(own.factors(), product, sums));
      Map<Integer, double[]> components = new HashMap<>();
      for (int subject = 0; subject < subjects; subject++) {
        int first = KINDS * subject;
        if (sums.varies(first + ALONE) || sums.varies(first + BOTH)) {
          double[][] alone = vectors(sums, first + ALONE, first + BOTH);
          double[] trend =
              trends.computeIfAbsent(
                  subject, absent -> MathArrays.ebeMultiply(roots, trendOf.apply(absent)));
          components.put(first + ALONE, Doubles.concat(alone));
          components.put(
              first + TREND,
              Stream.of(alone).mapToDouble(vector -> Evidence.dot(vector, trend)).toArray());
        }
        if (sums.varies(first + TOTAL) || sums.varies(first + BOTH)) {
          components.put(first + TOTAL, Doubles.concat(vectors(sums, first + TOTAL, first + BOTH)));
        }
      }
      return components;
    };
  }

  private double[][] vectors(Sums sums, int key, int shared) {
    return outputs.stream()
        .map(output -> MathArrays.ebeMultiply(roots, centred(sums.of(output, key, shared))))
        .toArray(double[][]::new);
  }

  /** A constant becomes exactly 0. */
  private double[] centred(double[] values) {
    double mean = new Weighted(values, weights).mean();
    for (int row = 0; row < values.length; row++) {
      values[row] -= mean;
    }
    return values;
  }

  /** A predictor's bins less their mean; 0 where they have no order, or the value is missing. */
  private double[] trend(int player) {
    double[] trend = new double[roots.length];
    if (player < data.predictors().size()) {
      Predictor predictor = data.predictors().get(player);
      int ordered =
          predictor.isCategorical() && predictor.missingBin() > 2 ? 0 : predictor.missingBin();
      int[] rows =
          IntStream.range(0, trend.length).filter(row -> data.bin(row, player) < ordered).toArray();
      double mean = IntStream.of(rows).map(row -> data.bin(row, player)).average().orElse(0);
      IntStream.of(rows).forEach(row -> trend[row] = data.bin(row, player) - mean);
    }
    return trend;
  }
}
