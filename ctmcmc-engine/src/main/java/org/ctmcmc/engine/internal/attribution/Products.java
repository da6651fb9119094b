package org.ctmcmc.engine.internal.attribution;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.predict.DrawnTerm;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.rows.RowIndex;
import org.ctmcmc.engine.internal.rows.RowKernel;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * Writes a draw's etas at some rows as a sum of {@link Product}s, which come in the same order at
 * any rows.
 *
 * <p>A tree is the value of its first leaf and, for each rule, the share of a row that reaches the
 * rule's right side, times what the first leaf there exceeds the first on its left. That share has
 * a factor for each predictor on the path, whether rules are hard or soft. One thread at a time.
 */
public final class Products {
  /** Stands for a leaf's value among the numbers of its regressors. */
  private static final int VALUE = -1;

  private final ModelRows rows;
  private final BinnedData data;
  private final RowIndex index;
  private final Players players;
  private final Factors factors;
  private final Product product;
  private final Map<Integer, Placed> placed = new HashMap<>();
  private final Map<Regressor, double[]> regressors = new HashMap<>();
  private Consumer<Product> visitor = any -> {};

  /** A variable's positions, and the rows that have none. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Placed(double[] positions, int[] absent) {}

  private Products(ModelRows rows, RowIndex index, Players players, Factors factors) {
    this.rows = rows;
    this.index = index;
    this.players = players;
    this.factors = factors;
    data = rows.bins();
    product = new Product(factors);
  }

  /** Gives each thread its own, for about so many draws at rows that count alike. */
  public static Supplier<Products> at(ModelRows rows, Players players, long draws) {
    return at(rows, DoubleStream.generate(() -> 1).limit(rows.rows()).toArray(), players, draws);
  }

  /** Gives each thread its own, for about so many draws at rows that have these weights. */
  static Supplier<Products> at(ModelRows rows, double[] weights, Players players, long draws) {
    RowIndex index = RowIndex.compact(rows.bins());
    return () ->
        new Products(
            rows, index, players, new Factors(weights, RowKernel.forJob(draws * rows.rows())));
  }

  /** The arithmetic of the products' factors. */
  public Factors factors() {
    return factors;
  }

  /** Shows a visitor each of a draw's products. */
  public void forEach(Draw draw, Consumer<Product> each) {
    visitor = each;
    int height = factors.height();
    List<Forest> forests = rows.forests(draw);
    for (int at = 0; at < forests.size(); at++) {
      Forest forest = forests.get(at);
      double[] multiplier = rows.multiplier(at);
      product.eta = rows.eta(at);
      if (multiplier == null) {
        visit(forest);
      } else {
        product.with(
            players.multiplier(at).orElseThrow(), factors.of(multiplier), () -> visit(forest));
      }
    }
    product.eta = 0;
    players
        .offset()
        .ifPresent(player -> product.with(player, factors.of(rows.offset()), () -> emit(1)));
    List<DrawnTerm> terms = rows.terms(draw);
    for (int at = 0; at < terms.size(); at++) {
      DrawnTerm term = terms.get(at);
      players
          .whole(at)
          .ifPresentOrElse(
              player -> product.with(player, factors.of(term.values()), () -> emit(1)),
              () ->
                  term.products().forEach(own -> visit(new TreeMap<>(own).entrySet().iterator())));
    }
    factors.cutTo(height);
  }

  private void visit(Iterator<Map.Entry<String, double[]>> rest) {
    if (!rest.hasNext()) {
      emit(1);
      return;
    }
    Map.Entry<String, double[]> factor = rest.next();
    int height = factors.height();
    product.with(players.of(factor.getKey()), factors.of(factor.getValue()), () -> visit(rest));
    factors.cutTo(height);
  }

  private void visit(Forest forest) {
    int trees = forest.trees().size();
    emit(
        forest,
        which ->
            (which == VALUE ? forest.centre() : 0)
                + IntStream.range(0, trees)
                    .mapToDouble(tree -> number(forest, tree, 0, which))
                    .sum());
    for (int tree = 0; tree < trees; tree++) {
      visit(forest, tree, forest.trees().get(tree), 0);
    }
  }

  private void visit(Forest forest, int tree, Tree node, int first) {
    if (node.isLeaf()) {
      return;
    }
    int variable = node.rule().variable();
    int firstRight = first + node.left().leaves();
    int height = factors.height();
    Factor left = factors.next();
    Factor right = factors.next();
    index.split(index.all(), forest, tree, node.rule(), firstRight, left.set, right.set);
    left.hard = right.hard = node.width() == 0;
    if (!right.hard) {
      soften(node, left, right);
    }
    product.with(
        variable,
        right,
        () -> {
          emit(
              forest,
              which ->
                  number(forest, tree, firstRight, which) - number(forest, tree, first, which));
          visit(forest, tree, node.right(), firstRight);
        });
    if (!node.left().isLeaf()) {
      product.with(variable, left, () -> visit(forest, tree, node.left(), first));
    }
    factors.cutTo(height);
  }

  /** Gives each side its {@link Tree#shareRight share}, in a loop that has no branch. */
  private void soften(Tree node, Factor left, Factor right) {
    SplitRule.Cut rule = (SplitRule.Cut) node.rule();
    Placed variable = placed.computeIfAbsent(rule.variable(), this::place);
    double cut = data.positions(rule.variable()).ofCut(rule.cut());
    double steepness = 1.0 / node.width();
    double[] positions = variable.positions;
    double[] shares = right.values();
    for (int row = 0; row < positions.length; row++) {
      double past = (positions[row] - cut) * steepness;
      double s = Math.abs(past + 0.5) - Math.abs(past - 0.5);
      shares[row] = (s * s * -0.25 + 0.75) * s + 0.5;
    }
    for (int row : variable.absent) {
      shares[row] = RowSets.bit(right.set, row);
    }
    double[] rest = left.values();
    for (int row = 0; row < positions.length; row++) {
      rest[row] = 1 - shares[row];
    }
  }

  private Placed place(int variable) {
    double[] positions = column(row -> data.positions(variable).of(data.value(row, variable)));
    return new Placed(
        positions,
        IntStream.range(0, data.rows()).filter(row -> Double.isNaN(positions[row])).toArray());
  }

  private double[] column(IntToDoubleFunction ofRow) {
    return IntStream.range(0, data.rows()).mapToDouble(ofRow).toArray();
  }

  private static double number(Forest forest, int tree, int leaf, int which) {
    return which == VALUE ? forest.value(tree, leaf) : forest.slope(tree, leaf, which);
  }

  /** Shows the product with a leaf's value, and then with each of its slopes. */
  private void emit(Forest forest, IntToDoubleFunction numbers) {
    emit(numbers.applyAsDouble(VALUE));
    for (int which = 0; which < forest.regressors().size(); which++) {
      Regressor regressor = forest.regressors().get(which);
      double slope = numbers.applyAsDouble(which);
      double[] values =
          regressors.computeIfAbsent(regressor, absent -> column(row -> regressor.at(data, row)));
      product.with(regressor.variable(), factors.of(values), () -> emit(slope));
    }
  }

  private void emit(double coefficient) {
    int height = factors.height();
    product.coefficient = coefficient;
    visitor.accept(product);
    factors.cutTo(height);
  }
}
