package org.ctmcmc.api.move;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.internal.Lottery;
import org.jspecify.annotations.Nullable;

/**
 * A move whose proposals depend on the data: on the residuals at a node, or on what edits would
 * score. The contract is that of {@link MoveGenerator}, for any one {@link NodeData}.
 */
public interface InformedMove extends MoveGenerator {
  /** All that the move can propose at a node, given what the rows say there. */
  List<Proposal> proposals(Site site, NodeData data);

  /** Never called, since the proposals depend on the data. */
  @Override
  default List<Proposal> proposals(Site site) {
    throw new UnsupportedOperationException(getClass().getName() + " needs the node's data");
  }

  /** One proposal at random, or null to do nothing. Override it where listing them all is slow. */
  default @Nullable Proposal sample(Site site, NodeData data, RandomGenerator random) {
    return Lottery.draw(this, proposals(site, data), Proposal::logForward, random);
  }

  @Override
  default Proposer proposer() {
    return (draft, random) -> {
      Proposal proposal = sample(draft.site(), draft.data(), random);
      if (proposal != null) {
        draft.propose(proposal);
      }
    };
  }
}
