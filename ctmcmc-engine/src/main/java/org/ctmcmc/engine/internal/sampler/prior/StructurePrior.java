package org.ctmcmc.engine.internal.sampler.prior;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.engine.internal.sampler.model.ForestModel;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.Reach;
import org.ctmcmc.engine.internal.sampler.tree.Rule;

/** The prior on the shape and rules of the trees of one forest in one chain. */
public sealed class StructurePrior permits PathPrior {
  private static final int MOST_REJECTIONS = 8;

  /** The part of it that depends on depth alone. */
  public final ShapePrior shapes;

  /** The choice of a variable where no rule prior weighs it. */
  final VariableChoice variables;

  final Reach reach;

  private final Region root;

  /** The choice at the node of the last {@link #selectNode}. */
  private VariableChoice here;

  StructurePrior(ForestModel forest) {
    this(forest.data().predictors(), forest.priors().trees(), forest.priors().variables());
  }

  private StructurePrior(
      List<Predictor> predictors, TreePrior ofShapes, VariablePrior ofVariables) {
    root = Region.of(predictors);
    shapes = new ShapePrior(ofShapes);
    variables = new VariableChoice(predictors, variable -> root.span(variable).canSplit());
    reach = new Reach(predictors);
    here = variables;
    variables.use(ofVariables);
  }

  /** The prior of a forest at its starting values. */
  public static StructurePrior of(ForestModel forest) {
    Optional<RulePrior> rules = forest.priors().rules();
    return rules.isPresent() ? new PathPrior(forest, rules.get()) : new StructurePrior(forest);
  }

  /** The prior under which all variables are equally likely. */
  public static StructurePrior uniform(List<Predictor> predictors, TreePrior shapes) {
    return new StructurePrior(predictors, shapes, all -> new double[all.size()]);
  }

  /** Whether the rules above a node bear on its own by more than what they leave available. */
  public boolean dependsOnPath() {
    return false;
  }

  /**
   * The log prior ratio of moving a node's cut, where that changes no rule's availability below;
   * NaN if the prior below changes all the same.
   */
  public double logRatioOfCuts(Node node, Rule moved) {
    return 0;
  }

  /** A node as the variable prior is to see it. */
  public Site siteOfChoice(Node node) {
    return node.site(root);
  }

  /** The choice of a variable at a node, but for those that its ancestors have used up. */
  VariableChoice choiceAt(Node node) {
    return variables;
  }

  /** Takes the present weights of the variable prior. Changes nothing if they are not valid. */
  public void use(VariablePrior prior) {
    variables.use(prior);
  }

  /** The log prior of a subtree given its ancestors; NaN when one of its rules is not available. */
  public double logDensity(Node top) {
    selectNode(top);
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
    if (variables.atRoot() - node.depth() > 1 || selectNode(node) > 1) {
      return shapes.logOdds(node.depth());
    }
    reach.find(node, rule.variable);
    int splittable =
        (reach.canSplitAfter(rule, true) ? 1 : 0) + (reach.canSplitAfter(rule, false) ? 1 : 0);
    return shapes.logGrowth(node.depth(), splittable);
  }

  /** The whole log prior ratio of a birth; NaN when its rule is not available. */
  public double logBirth(Node node, Rule rule) {
    double logRule = logRule(node, rule);
    return Double.isNaN(logRule) ? logRule : logRule + logGrowth(node, rule);
  }

  /** The log probability that a node which splits picks a rule; NaN when it is not available. */
  double logRule(Node node, Rule rule) {
    selectNode(node);
    return here.isOpen(rule.variable) && reach.find(node, rule.variable).allows(rule)
        ? here.logProbability(rule.variable) - reach.logRuleCount()
        : Double.NaN;
  }

  /** Makes a rule a draw from the prior at a node, unless none is available there. */
  public boolean draw(Node node, Rule rule, RandomGenerator random) {
    VariableChoice choice = choiceAt(node);
    if (choice.atRoot() <= node.depth() && selectNode(node) == 0) {
      return false;
    }
    for (int tries = 0; tries < MOST_REJECTIONS; tries++) {
      if (drawOn(choice.drawAny(random), node, rule, random)) {
        return true;
      }
    }
    selectNode(node);
    return drawOn(here.drawAvailable(random), node, rule, random);
  }

  /** Makes a rule a draw from the prior at a node, given the rule's variable. */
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
  public int selectNode(Node node) {
    here = choiceAt(node);
    here.reopenAll();
    for (Node child = node, above = node.parent();
        above != null;
        child = above, above = above.parent()) {
      if (!reach.find(above, above.variable()).canSplitAfter(above.rule, child.isLeftChild())
          && here.isOpen(above.variable())) {
        here.useUp(above.variable());
      }
    }
    return here.available();
  }

  /** Whether a variable has a rule at the node of the last {@link #selectNode}. */
  boolean isAvailable(int variable) {
    return here.isOpen(variable);
  }

  /**
   * The log probability of an available variable at the node of the last {@link #selectNode}.
   * Threads may call this at once.
   */
  public double logProbability(int variable) {
    return here.logProbability(variable);
  }
}
