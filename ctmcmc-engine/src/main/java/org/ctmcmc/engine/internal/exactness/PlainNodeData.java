package org.ctmcmc.engine.internal.exactness;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Tree;

/** What a {@link PlainPosterior} of unit noise says at one node, for a move that asks. */
final class PlainNodeData implements NodeData {
  private final BinnedData data;
  private final double[] response;
  private final PlainPosterior posterior;
  private final Site site;
  private final BitSet rows;
  private final Map<Tree, Double> scores = new HashMap<>();

  PlainNodeData(BinnedData data, double[] response, PlainPosterior posterior, Place place) {
    this.data = data;
    this.response = response;
    this.posterior = posterior;
    site = place.site();
    rows = posterior.rowsAt(place.whole(), place.path());
  }

  @Override
  public BinnedData predictors() {
    return data;
  }

  @Override
  public int[] rows() {
    return rows.stream().toArray();
  }

  @Override
  public double residual(int row) {
    return response[row];
  }

  @Override
  public double precision(int row) {
    return 1;
  }

  @Override
  public double logScore(Tree subtree) {
    return scores.computeIfAbsent(
        subtree,
        absent -> {
          double log =
              site.region().allows(subtree) ? logDensity(subtree) : Double.NEGATIVE_INFINITY;
          return log == Double.NEGATIVE_INFINITY ? log : log - logDensity(Tree.LEAF);
        });
  }

  private double logDensity(Tree subtree) {
    return posterior.logDensity(new Site(subtree, site.region(), site.depth()), rows);
  }

  @Override
  public double[] birthScores(int variable) {
    return site.region().span(variable).rules().stream()
        .mapToDouble(rule -> logScore(Tree.split(rule, Tree.LEAF, Tree.LEAF)))
        .toArray();
  }
}
