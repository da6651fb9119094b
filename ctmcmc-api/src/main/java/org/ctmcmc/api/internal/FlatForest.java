package org.ctmcmc.api.internal;

import java.util.Arrays;
import java.util.List;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;

/** A forest whose numbers were stored in one array. */
public final class FlatForest {
  private FlatForest() {}

  /** The forest whose leaves take the first of some numbers, and its random intercepts the rest. */
  public static Forest of(double centre, List<Tree> trees, double[] numbers) {
    int leaves = 0;
    for (Tree tree : trees) {
      leaves += tree.leaves();
    }
    return leaves >= numbers.length
        ? new Forest(centre, trees, numbers)
        : new Forest(
            centre,
            trees,
            Arrays.copyOf(numbers, leaves),
            Arrays.copyOfRange(numbers, leaves, numbers.length));
  }
}
