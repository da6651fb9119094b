package org.ctmcmc.engine.internal.exactness;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;

/** The checks of a move. */
public final class MoveChecks {
  private MoveChecks() {}

  /** The probes, in order. */
  public static List<Probe> of(MoveGenerator move, long seed) {
    Supplier<List<MoveGraph>> graphs =
        Suppliers.memoize(
            () -> SmallProblem.forMoves().stream().map(each -> new MoveGraph(each, move)).toList());
    Supplier<Balance> balance = Suppliers.memoize(() -> new Balance(graphs.get()));
    Assembly parts = new Assembly();
    parts.moves = Map.of("on trial", move.preparedFor(parts.problem.data()));
    return List.of(
        Probe.prerequisite("proposals", () -> proposals(graphs.get(), balance.get())),
        Probe.check("ways back", () -> balance.get().waysBack()),
        Probe.check("detailed balance", () -> balance.get().detailedBalance()),
        Probe.check("draws", () -> new ProposalDraws(new ChainRandom(seed, 2)).check(graphs.get())),
        JointDistribution.probe(
            "", parts, seed, "the move depends on more than the site that it is given."),
        new Probe("connectivity", Probe.Role.NOTE, () -> Connectivity.describe(graphs.get())));
  }

  private static String proposals(List<MoveGraph> graphs, Balance balance) {
    for (MoveGraph graph : graphs) {
      double rate = graph.move.rate();
      if (!(rate >= 0 && Double.isFinite(rate))) {
        throw new Violation("rate() is " + rate + ".", "a rate is finite and not negative.");
      }
    }
    int trees = graphs.stream().mapToInt(graph -> graph.trees.size()).sum();
    if (balance.changes() == 0) {
      throw new Impossible(
          Probe.text(
              "the move proposed no change to any of %,d trees, so nothing is known of it", trees));
    }
    return Probe.text(
        "%,d trees of %d problems; each result is possible and listed once", trees, graphs.size());
  }
}
