package org.ctmcmc.engine.internal.sampler.leaf;

import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.tree.Node;

/** The range that a constraint leaves for one leaf's value, given those of some others. */
final class LeafBounds {
  private static final String PORT = "leaf constraint";

  double low;
  double high;

  private final LeafConstraint constraint;
  private final Region root;
  private Region region;

  LeafBounds(LeafConstraint constraint, Region root) {
    this.constraint = constraint;
    this.root = root;
    region = root;
  }

  /** Starts from the leaf's own limits. */
  void start(Node leaf) {
    region = leaf.region(root);
    low = checked(constraint.lowest(region), "lowest");
    high = checked(constraint.highest(region), "highest");
    if (low >= high) {
      throw Contract.breach(
          PORT, constraint, "lowest", "gave " + low + ", which is not below the highest, " + high);
    }
  }

  /** Narrows the range by another leaf's value. */
  void heed(Node other) {
    double above = mostAbove(other);
    double below = mostBelow(other);
    if (!(above + below > 0)) {
      throw Contract.breach(
          PORT,
          constraint,
          "mostExcess",
          "gave two leaves the limits " + above + " and " + below + ", which leave them no room");
    }
    high = Math.min(high, other.value + above);
    low = Math.max(low, other.value - below);
  }

  /** Narrows it by every leaf of a tree but those from one node down. */
  void heedAll(Node tree, Node excepted) {
    if (tree == excepted) {
      return;
    }
    if (tree.isLeaf()) {
      heed(tree);
    } else {
      heedAll(tree.left(), excepted);
      heedAll(tree.right(), excepted);
    }
  }

  /** The most by which the leaf's value may exceed another's. */
  double mostAbove(Node other) {
    return checked(constraint.mostExcess(region, other.region(root)), "mostExcess");
  }

  /** The most by which it may fall short of another's. */
  double mostBelow(Node other) {
    return checked(constraint.mostExcess(other.region(root), region), "mostExcess");
  }

  private double checked(double limit, String method) {
    if (Double.isNaN(limit)) {
      throw Contract.breach(PORT, constraint, method, "returned NaN");
    }
    return limit;
  }
}
