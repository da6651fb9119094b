package org.ctmcmc.engine.internal.sampler.edit;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.move.NodeData;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.leaf.LeafValues;
import org.ctmcmc.engine.internal.sampler.tree.Cell;
import org.ctmcmc.engine.internal.sampler.tree.Node;
import org.ctmcmc.engine.internal.sampler.tree.Rule;

/** What the rows say at a node of the open tree, for a move that asks. */
public final class NodeScores implements NodeData {
  private final BinnedData data;
  private final TreeEditor editor;
  private final Map<Integer, Histogram> histograms = new HashMap<>();
  private final Supplier<Histogram.LeafRows> gathered;
  private final Rule rule;
  private final Cell left = new Cell();
  private final Cell right = new Cell();
  private Node at;

  /** Scores in the trees of an editor. */
  public NodeScores(TreeEditor editor) {
    this.editor = editor;
    data = editor.forest.data();
    gathered = Suppliers.memoize(() -> new Histogram.LeafRows(data.rows()));
    rule = editor.nodes.rule();
    at = editor.root();
  }

  /** Answers for this node from now on. */
  public NodeData at(Node node) {
    at = node;
    return this;
  }

  @Override
  public BinnedData predictors() {
    return data;
  }

  @Override
  public int[] rows() {
    int[] rows = new int[RowSets.count(at.rows)];
    RowSets.list(at.rows, rows);
    return rows;
  }

  @Override
  public double residual(int row) {
    double precision = precision(row);
    return precision > 0 ? editor.likelihood().slope(cellOf(row)) / precision : 0;
  }

  @Override
  public double precision(int row) {
    return Math.max(0, editor.likelihood().curvature(cellOf(row)));
  }

  private Cell cellOf(int row) {
    left.a = editor.likelihood().a(Objects.checkIndex(row, data.rows()));
    left.b = editor.likelihood().b(row);
    return left;
  }

  @Override
  public double logScore(Tree subtree) {
    if (!at.region(editor.rootRegion).allows(subtree)) {
      return Double.NEGATIVE_INFINITY;
    }
    return logPosterior(subtree) - logPosterior(Tree.LEAF);
  }

  private double logPosterior(Tree subtree) {
    Node candidate = editor.nodes.candidate(at, subtree);
    double logPrior = editor.prior.logDensity(candidate);
    double logPosterior =
        editor.measureSums(at, candidate) && !Double.isNaN(logPrior)
            ? logPrior + logMarginal(candidate)
            : Double.NEGATIVE_INFINITY;
    editor.discard(candidate);
    return logPosterior;
  }

  private double logMarginal(Node node) {
    return node.isLeaf()
        ? editor.values().logMarginal(node)
        : logMarginal(node.left()) + logMarginal(node.right());
  }

  @Override
  public double[] birthScores(int variable) {
    List<SplitRule> rules = at.region(editor.rootRegion).span(variable).rules();
    double[] scores = new double[rules.size()];
    if (rules.isEmpty()) {
      return scores;
    }
    Histogram histogram = histograms.computeIfAbsent(variable, v -> new Histogram(data, v));
    gathered.get().gather(at, editor.likelihood());
    histogram.fill(gathered.get());
    Cell whole = new Cell();
    at.addTo(whole);
    LeafValues values = editor.values();
    double ofWhole = values.logMarginal(whole);
    for (int i = 0; i < scores.length; i++) {
      histogram.measureLeft(rules.get(i), left);
      right.combine(whole, -1, left);
      rule.set(rules.get(i));
      double logPrior = editor.prior.logBirth(at, rule);
      scores[i] =
          Math.min(left.count, right.count) < editor.minLeaf || Double.isNaN(logPrior)
              ? Double.NEGATIVE_INFINITY
              : logPrior + values.logMarginal(left) + values.logMarginal(right) - ofWhole;
    }
    return scores;
  }
}
