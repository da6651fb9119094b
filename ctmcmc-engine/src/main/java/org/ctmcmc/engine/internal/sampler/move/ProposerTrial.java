package org.ctmcmc.engine.internal.sampler.move;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.move.Edit;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.move.Proposer;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.NodePool;
import org.jspecify.annotations.Nullable;

/** Draws a move's proposals through its proposer, as a chain would, for the exactness kit. */
public final class ProposerTrial {
  private final Proposer proposer;
  private final NodePool nodes;
  private final NodeDraft draft;
  private final Region root;
  private @Nullable NodeData data;

  /**
   * A drawn proposal.
   *
   * @param result the subtree that it makes
   * @param logRatio the log probability of its way back less its own
   * @param method the method of the draft that proposed it, or that the proposed edit is scored as
   */
  public record Drawn(Tree result, double logRatio, String method) {}

  /** A trial of a move that has been prepared for these predictors. */
  public ProposerTrial(MoveGenerator move, List<Predictor> predictors) {
    proposer = move.proposer();
    nodes = new NodePool(predictors);
    root = Region.of(predictors);
    draft =
        new NodeDraft("on trial", move, predictors, nodes, node -> Objects.requireNonNull(data));
  }

  /**
   * One proposal, or null for none or for one that a chain would pass over.
   *
   * @param path the turns from the tree's root to the node, as L and R
   */
  public @Nullable Drawn draw(Tree whole, String path, NodeData atNode, RandomGenerator random) {
    data = atNode;
    Node top = nodes.root(whole);
    Node at = top;
    for (int depth = 0; depth < path.length(); depth++) {
      at = path.charAt(depth) == 'L' ? at.left() : at.right();
    }
    draft.start(at);
    proposer.propose(draft, random);
    Tree result = result(at, random);
    boolean counts = result != null && at.site(root).region().allows(result);
    nodes.giveBack(top);
    return result != null && counts ? new Drawn(result, draft.logRatio, method()) : null;
  }

  private String method() {
    return switch (draft.kind) {
      case STEP -> "stepCut";
      case CUT -> "moveCut";
      case LEVEL -> "moveLevel";
      case EDIT ->
          Objects.requireNonNull(draft.proposal).edit() instanceof Edit.MoveCut
              ? "moveCut"
              : "replace";
      case SUBTREE, NOTHING -> "replace";
    };
  }

  private @Nullable Tree result(Node at, RandomGenerator random) {
    return switch (draft.kind) {
      case NOTHING -> null;
      case EDIT -> Objects.requireNonNull(draft.proposal).edit().applyTo(at.tree());
      case CUT -> withCut(at, draft.bin);
      case STEP -> withCut(at, at.cut() + (random.nextBoolean() ? draft.bin : -draft.bin));
      case LEVEL -> {
        Node candidate = nodes.candidate(at, at);
        candidate.rule.flip(draft.bin);
        yield treeOf(candidate);
      }
      case SUBTREE -> treeOf(nodes.candidate(at, draft.subtree));
    };
  }

  private static @Nullable Tree withCut(Node at, int cut) {
    return cut < 0 ? null : new Edit.MoveCut(cut).applyTo(at.tree());
  }

  private Tree treeOf(Node candidate) {
    Tree tree = candidate.tree();
    nodes.giveBack(candidate);
    return tree;
  }
}
