package org.ctmcmc.api.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * A forest as the text of {@link Settings#PROPENSITY_TREES}: its centre and then each tree in
 * preorder, with spaces between. A leaf is its value. A rule is {@code c:VARIABLE:CUT} or, with
 * missing values on the left, {@code l:VARIABLE:CUT}; {@code m:VARIABLE} for "is missing"; or
 * {@code s:VARIABLE:BITS} for a subset, in hexadecimal. Leaf values keep a float's digits.
 */
public final class ForestText {
  private static final int HEXADECIMAL = 16;

  private ForestText() {}

  /** The text of a forest. */
  public static String write(Forest forest) {
    StringBuilder text = new StringBuilder().append(forest.centre());
    for (int tree = 0; tree < forest.trees().size(); tree++) {
      write(forest, tree, forest.trees().get(tree), 0, text);
    }
    return text.toString();
  }

  private static void write(Forest forest, int tree, Tree node, int firstLeaf, StringBuilder text) {
    text.append(' ');
    if (node.isLeaf()) {
      text.append((float) forest.value(tree, firstLeaf));
      return;
    }
    SplitRule rule = node.rule();
    if (rule instanceof SplitRule.Cut cut) {
      text.append(cut.missingLeft() ? "l:" : "c:").append(cut.variable()).append(':');
      text.append(cut.cut());
    } else if (rule instanceof SplitRule.Subset subset) {
      text.append("s:").append(subset.variable()).append(':');
      text.append(subset.levels().toString(HEXADECIMAL));
    } else {
      text.append("m:").append(rule.variable());
    }
    write(forest, tree, node.left(), firstLeaf, text);
    write(forest, tree, node.right(), firstLeaf + node.left().leaves(), text);
  }

  /** The forest of a text. */
  public static Forest read(String text) {
    Iterator<String> words = List.of(text.split(" ", -1)).iterator();
    double centre = Double.parseDouble(words.next());
    List<Tree> trees = new ArrayList<>();
    DoubleStream.Builder values = DoubleStream.builder();
    while (words.hasNext()) {
      trees.add(read(words, values));
    }
    return new Forest(centre, trees, values.build().toArray());
  }

  private static Tree read(Iterator<String> words, DoubleStream.Builder values) {
    String[] parts = words.next().split(":", -1);
    if (parts.length == 1) {
      values.add(Double.parseDouble(parts[0]));
      return Tree.LEAF;
    }
    int variable = Integer.parseInt(parts[1]);
    SplitRule rule =
        switch (parts[0]) {
          case "m" -> new SplitRule.IsMissing(variable);
          case "s" -> new SplitRule.Subset(variable, new BigInteger(parts[2], HEXADECIMAL));
          default -> new SplitRule.Cut(variable, Integer.parseInt(parts[2]), parts[0].equals("l"));
        };
    return Tree.split(rule, read(words, values), read(words, values));
  }
}
