package org.ctmcmc.engine.internal.sampler.move;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.move.Draft;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.move.Proposal;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.move.Subtree;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.ctmcmc.engine.internal.sampler.tree.Reach;
import org.jspecify.annotations.Nullable;

/** Answers a plug-in move's questions about a node, and records what it proposes there. */
final class NodeDraft implements Draft {
  /** What has been proposed. */
  enum Kind {
    NOTHING,
    CUT,
    STEP,
    LEVEL,
    SUBTREE,
    EDIT
  }

  Kind kind = Kind.NOTHING;

  /** The new cut, the number of steps, or the level that changes sides. */
  int bin;

  Node subtree;
  @Nullable Proposal proposal;
  double logRatio;

  private final String name;
  private final MoveGenerator move;
  private final Function<Node, NodeData> data;
  private final Region root;
  private final NodePool nodes;
  private final Reach reach;
  private final Node leaf;
  private Node at;

  NodeDraft(
      String name,
      MoveGenerator move,
      List<Predictor> predictors,
      NodePool nodes,
      Function<Node, NodeData> data) {
    this.name = name;
    this.move = move;
    this.nodes = nodes;
    this.data = data;
    root = Region.of(predictors);
    reach = new Reach(predictors);
    leaf = nodes.root(Tree.LEAF);
    at = leaf;
    subtree = leaf;
  }

  /** Starts a proposal at a node. */
  void start(Node node) {
    at = node;
    kind = Kind.NOTHING;
    nodes.clearSketches();
  }

  @Override
  public Subtree tree() {
    return at;
  }

  @Override
  public Site site() {
    return at.site(root);
  }

  @Override
  public NodeData data() {
    return data.apply(at);
  }

  @Override
  public int variables() {
    return root.variables();
  }

  @Override
  public boolean canSplit(int variable) {
    return reach(variable).canSplit();
  }

  @Override
  public double logRuleCount(int variable) {
    return reach(variable).logRuleCount();
  }

  @Override
  public boolean reachesMissing(int variable) {
    return reach.hasMissing(known(variable)) && reach(variable).missing();
  }

  @Override
  public int levels(int variable) {
    return reach(variable).levelCount();
  }

  Reach reach(int variable) {
    return reach.find(at, known(variable));
  }

  private int known(int variable) {
    if (variable < 0 || variable >= root.variables()) {
      throw breach("named the variable " + variable + ", but there are " + root.variables());
    }
    return variable;
  }

  @Override
  public Subtree leaf() {
    return leaf;
  }

  @Override
  public Subtree split(Subtree ruleOf, Subtree left, Subtree right) {
    if (ruleOf.isLeaf()) {
      throw breach("asked for the rule of a leaf");
    }
    Node sketch = nodes.sketch((Node) left, (Node) right);
    sketch.rule.set(((Node) ruleOf).rule);
    return sketch;
  }

  @Override
  public Subtree split(int variable, int cut, boolean missingLeft, Subtree left, Subtree right) {
    Node sketch = nodes.sketch((Node) left, (Node) right);
    // No cut is as far out as this, whereas -1 would stand for another kind of rule.
    sketch.rule.set(known(variable), cut < 0 ? Predictor.MAX_VALUES : cut, missingLeft);
    return sketch;
  }

  @Override
  public Subtree randomSplit(int variable, RandomGenerator random, Subtree left, Subtree right) {
    if (!canSplit(variable)) {
      throw breach("asked for a rule on the variable " + variable + ", where none is available");
    }
    Node sketch = nodes.sketch((Node) left, (Node) right);
    reach.draw(sketch.rule, random);
    return sketch;
  }

  @Override
  public void moveCut(int cut, double logRatio) {
    requireCut();
    record(Kind.CUT, logRatio);
    bin = cut;
  }

  @Override
  public void stepCut(int steps) {
    requireCut();
    if (steps < 1) {
      throw breach("moved a cut by " + steps + " steps");
    }
    record(Kind.STEP, 0);
    bin = steps;
  }

  private void requireCut() {
    if (at.isLeaf() || at.cut() < 0) {
      throw breach("moved the cut of " + at.tree() + ", which has none");
    }
  }

  @Override
  public void moveLevel(int nth, double logRatio) {
    if (at.isLeaf() || nth < 0 || nth >= levels(at.variable())) {
      throw breach("moved level " + nth + " of " + at.tree() + ", which has no such level");
    }
    record(Kind.LEVEL, logRatio);
    bin = reach.level(nth);
  }

  @Override
  public void replace(Subtree replacement, double logRatio) {
    record(Kind.SUBTREE, logRatio);
    subtree = (Node) replacement;
  }

  @Override
  public void propose(Proposal edit) {
    if (edit.edit() == null) {
      throw breach("gave a proposal whose edit is null");
    }
    double ratio = edit.logReverse() - edit.logForward();
    if (!(ratio < Double.POSITIVE_INFINITY)) {
      throw breach(
          "gave the log probabilities "
              + edit.logForward()
              + " forward and "
              + edit.logReverse()
              + " back");
    }
    record(Kind.EDIT, ratio);
    proposal = edit;
  }

  private void record(Kind proposed, double ratio) {
    if (kind != Kind.NOTHING) {
      throw breach("made two proposals at once");
    }
    if (!(ratio < Double.POSITIVE_INFINITY)) {
      throw breach("gave the log ratio " + ratio);
    }
    kind = proposed;
    logRatio = ratio;
  }

  IllegalStateException breach(String problem) {
    return Contract.breach("move", name, Contract.proposingMethod(move), problem);
  }
}
