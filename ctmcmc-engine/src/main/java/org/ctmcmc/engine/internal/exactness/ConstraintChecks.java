package org.ctmcmc.engine.internal.exactness;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/** The checks of a constraint on leaf values, on every pair of leaves of some small trees. */
public final class ConstraintChecks {
  private static final int MOST_LEAVES = 4;

  private ConstraintChecks() {}

  /** The probes, in order. */
  public static List<Probe> of(LeafConstraint unprepared, Conditions conditions) {
    SmallProblem problem = conditions.problemOr(SmallProblem.NAMED);
    LeafConstraint constraint = problem.prepare(unprepared::preparedFor);
    Assembly parts = new Assembly();
    parts.problem = problem;
    parts.constraint = Optional.of(constraint);
    return List.of(
        Probe.prerequisite("limits", () -> limits(constraint, problem)),
        JointDistribution.probe(
            "", () -> parts, conditions, "the limits depend on more than the two regions."));
  }

  private static String limits(LeafConstraint constraint, SmallProblem problem) {
    List<Tree> trees =
        Enumeration.trees(problem.root(), Math.min(MOST_LEAVES, problem.mostLeaves()));
    boolean binds = false;
    for (Tree tree : trees) {
      List<Place> leaves = Place.leaves(tree, problem.root());
      for (Place leaf : leaves) {
        Region region = leaf.site().region();
        binds |=
            requireRoom(
                () -> constraint.lowest(region),
                () -> constraint.highest(region),
                "lowest() and highest() confine the leaf of A",
                () -> TreeDrawing.of(problem, leaf));
        for (Place other : leaves.subList(0, leaves.indexOf(leaf))) {
          Region second = other.site().region();
          binds |=
              requireRoom(
                  () -> 0 - constraint.mostExcess(second, region),
                  () -> constraint.mostExcess(region, second),
                  "mostExcess() confines the leaf of A less that of B",
                  () -> TreeDrawing.of(problem, leaf, other));
        }
      }
    }
    if (!binds) {
      throw new Impossible("it limits no leaf of the kit's trees, so nothing is known of it");
    }
    return Probe.text("each leaves room, and is the same each time, in %,d trees", trees.size());
  }

  /** Returns whether either end is finite. */
  private static boolean requireRoom(
      DoubleSupplier lower, DoubleSupplier upper, String what, Supplier<String> drawing) {
    double low = lower.getAsDouble();
    double high = upper.getAsDouble();
    if (!(low < high)) {
      throw new Violation(
          Probe.text(
              "%s to the range from %s to %s, which holds no probability.%s",
              what, low, high, drawing.get()),
          "a limit is NaN, or an order is imposed both ways, so that no such tree is ever drawn. No limit is infinity, not 0.");
    }
    if (low != lower.getAsDouble() || high != upper.getAsDouble()) {
      throw new Violation(
          what + " differently in two calls." + drawing.get(),
          "the constraint holds mutable state.");
    }
    return Double.isFinite(low) || Double.isFinite(high);
  }
}
