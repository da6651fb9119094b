package org.ctmcmc.engine.internal.sampler.prior;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.Reach;
import org.ctmcmc.engine.internal.sampler.tree.Rule;

/** The prior on the shape and rules of the trees of one forest in one chain. */
public final class StructurePrior {
  private static final int MOST_REJECTIONS = 8;

  /** The part of it that depends on depth alone. */
  public final ShapePrior shapes;

  private final VariableChoice variables;
  private final Reach reach;

  /** The prior of a forest at its starting values. */
  public StructurePrior(Problem problem, ForestModel forest) {
    List<Predictor> predictors = problem.model().data().predictors();
    shapes = new ShapePrior(forest.treePrior());
    variables = new VariableChoice(predictors, problem.root());
    reach = new Reach(predictors);
    variables.use(forest.variablePrior());
  }

  /** Takes the present weights of the variable prior. Changes nothing if they are not valid. */
  public void use(VariablePrior prior) {
    variables.use(prior);
  }

  /** The log prior of a subtree given its ancestors; NaN when one of its rules is not available. */
  public double logDensity(Node top) {
    standAt(top);
    return logDensityBelow(top);
  }

  private double logDensityBelow(Node node) {
    if (node.isLeaf()) {
      return variables.available() > 0 ? shapes.logStop(node.depth()) : 0;
    }
    Rule rule = node.rule;
    if (!reach.find(node, rule.variable).allows(rule)) {
      return Double.NaN;
    }
    double own =
        shapes.logSplit(node.depth())
            + variables.logProbability(rule.variable)
            - reach.logRuleCount();
    boolean leftCanSplit = reach.canSplitAfter(rule, true);
    boolean rightCanSplit = reach.canSplitAfter(rule, false);
    return own
        + logDensityOfChild(node.left(), rule.variable, leftCanSplit)
        + logDensityOfChild(node.right(), rule.variable, rightCanSplit);
  }

  private double logDensityOfChild(Node child, int variable, boolean canSplit) {
    if (canSplit) {
      return logDensityBelow(child);
    }
    variables.useUp(variable);
    double logDensity = logDensityBelow(child);
    variables.reopen();
    return logDensity;
  }

  /** The log prior ratio of a birth at a node, but for the probability of its rule. */
  public double logGrowth(Node node, Rule rule) {
    // Each ancestor uses up at most one variable.
    if (variables.atRoot() - node.depth() > 1 || standAt(node) > 1) {
      return shapes.logOdds(node.depth());
    }
    reach.find(node, rule.variable);
    int splittable =
        (reach.canSplitAfter(rule, true) ? 1 : 0) + (reach.canSplitAfter(rule, false) ? 1 : 0);
    return shapes.logGrowth(node.depth(), splittable);
  }

  /** Makes a rule a draw from the prior at a node, unless none is available there. */
  public boolean draw(Node node, Rule rule, RandomGenerator random) {
    if (variables.atRoot() <= node.depth() && standAt(node) == 0) {
      return false;
    }
    for (int tries = 0; tries < MOST_REJECTIONS; tries++) {
      if (drawOn(variables.drawAny(random), node, rule, random)) {
        return true;
      }
    }
    standAt(node);
    return drawOn(variables.drawAvailable(random), node, rule, random);
  }

  /** The same, given the rule's variable. */
  public boolean drawOn(int variable, Node node, Rule rule, RandomGenerator random) {
    if (!reach.find(node, variable).canSplit()) {
      return false;
    }
    reach.draw(rule, random);
    return true;
  }

  /** The probability that the rule at a root is on a variable. */
  public double shareAtRoot(int variable) {
    return variables.shareAtRoot(variable);
  }

  /** Finds the variables that have a rule at a node, and returns their number. */
  public int standAt(Node node) {
    variables.reopenAll();
    for (Node child = node, above = node.parent();
        above != null;
        child = above, above = above.parent()) {
      if (!reach.find(above, above.variable()).canSplitAfter(above.rule, child.isLeftChild())) {
        variables.useUp(above.variable());
      }
    }
    return variables.available();
  }

  /**
   * The log probability of an available variable at the node of the last {@link #standAt}. Threads
   * may call this at once.
   */
  public double logProbability(int variable) {
    return variables.logProbability(variable);
  }
}
