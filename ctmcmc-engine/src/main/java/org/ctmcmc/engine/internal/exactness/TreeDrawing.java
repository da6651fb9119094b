package org.ctmcmc.engine.internal.exactness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/** Draws trees side by side in plain text, each left child above its sibling. */
final class TreeDrawing {
  private TreeDrawing() {}

  /** The trees, headed A, B and so on, with their nodes marked. */
  static String of(SmallProblem problem, Place... places) {
    List<List<String>> columns = new ArrayList<>();
    for (Place place : places) {
      List<String> lines = new ArrayList<>(List.of("tree " + (char) ('A' + columns.size())));
      draw(problem, place, place.whole(), "", "", lines);
      columns.add(lines);
    }
    int height = columns.stream().mapToInt(List::size).max().orElse(0);
    StringBuilder text = new StringBuilder("\n\n");
    for (int row = 0; row < height; row++) {
      StringBuilder line = new StringBuilder("  ");
      for (List<String> column : columns) {
        int width = column.stream().mapToInt(String::length).max().orElse(0) + 6;
        String cell = row < column.size() ? column.get(row) : "";
        line.append(cell).append(" ".repeat(width - cell.length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text + "\nThe node in question is marked *. The problem is \"" + problem.name() + "\".";
  }

  private static void draw(
      SmallProblem problem, Place place, Tree tree, String path, String stem, List<String> lines) {
    boolean left = path.endsWith("L");
    String branch = path.isEmpty() ? "" : left ? "|- " : "`- ";
    String label = tree.isLeaf() ? "leaf" : rule(tree.rule(), problem.data().predictors());
    lines.add(stem + branch + label + (path.equals(place.path()) ? " *" : ""));
    if (!tree.isLeaf()) {
      String below = stem + (path.isEmpty() ? "" : left ? "|  " : "   ");
      draw(problem, place, tree.left(), path + "L", below, lines);
      draw(problem, place, tree.right(), path + "R", below, lines);
    }
  }

  /** The rule in the data's terms, or as it is written when it makes no sense in them. */
  static String rule(SplitRule rule, List<Predictor> predictors) {
    if (rule.variable() < 0 || rule.variable() >= predictors.size()) {
      return rule.toString();
    }
    Predictor predictor = predictors.get(rule.variable());
    if (rule instanceof SplitRule.Cut cut
        && cut.cut() >= 0
        && cut.cut() < predictor.cuts().size()) {
      String or = cut.missingLeft() ? " or missing" : "";
      return predictor.name()
          + " < "
          + new BigDecimal(predictor.cuts().get(cut.cut()), new MathContext(4)).toPlainString()
          + or;
    }
    if (rule instanceof SplitRule.Subset subset && predictor.isCategorical()) {
      return IntStream.range(0, predictor.bins())
          .filter(subset.levels()::testBit)
          .mapToObj(bin -> bin == predictor.missingBin() ? "missing" : predictor.levels().get(bin))
          .collect(Collectors.joining(", ", predictor.name() + " in {", "}"));
    }
    return rule instanceof SplitRule.IsMissing ? predictor.name() + " is missing" : rule.toString();
  }
}
