package org.ctmcmc.engine.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ctmcmc.api.term.Rows;
import org.ctmcmc.api.term.Term;

/**
 * A linear term at some rows. A level that training never saw is taken for one of the others, at
 * random in each draw.
 */
final class LinearEvaluator implements Term.Evaluator {
  private final LinearDesign design;
  private final List<String> columns;

  /** Where each column's coefficients begin, and then where the last one's end. */
  private final int[] firsts;

  private final List<Unseen> unseen = new ArrayList<>();

  /** A row's unknown level, in a column of so many whose coefficients begin at this one. */
  private record Unseen(int row, String name, int first, int levels) {}

  LinearEvaluator(LinearDesign design, Rows rows, List<String> columns) {
    this.design = design;
    this.columns = columns;
    firsts = new int[columns.size() + 1];
    for (int at = 0; at < columns.size(); at++) {
      String column = columns.get(at);
      int levels = rows.levels(column).size();
      int[] codes = levels == 0 ? new int[0] : rows.codes(column);
      for (int row = 0; row < codes.length; row++) {
        if (codes[row] < 0) {
          unseen.add(
              new Unseen(
                  row, column + "=" + rows.level(row, column).orElse(""), firsts[at], levels));
        }
      }
      firsts[at + 1] = firsts[at] + (levels == 0 ? 1 : levels - 1);
    }
  }

  @Override
  public double[] values(Term.State state, ToDoubleFunction<String> deviate) {
    return part(state.numbers(), deviate, 0, design.width());
  }

  @Override
  public List<Map<String, double[]>> products(Term.State state, ToDoubleFunction<String> deviate) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            at ->
                Map.of(columns.get(at), part(state.numbers(), deviate, firsts[at], firsts[at + 1])))
        .toList();
  }

  /** What a stretch of the coefficients adds. The intercept goes with the first. */
  private double[] part(double[] numbers, ToDoubleFunction<String> deviate, int from, int to) {
    double[] some = new double[design.width()];
    System.arraycopy(numbers, from, some, from, to - from);
    double[] values = design.values(some, from == 0 ? numbers[design.width()] : 0);
    for (Unseen cell : unseen) {
      int level = Math.floorMod(Double.hashCode(deviate.applyAsDouble(cell.name)), cell.levels);
      values[cell.row] += level == 0 ? 0 : some[cell.first + level - 1];
    }
    return values;
  }
}
